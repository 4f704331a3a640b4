// Counters and quotation marks, which run through a tree in document order, and the text of `content`.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import { obtain } from '../../base/maps.js';
import { attribute, childElements, type XmlElement } from '../../xml/tree.js';
import type { ContentItem, CounterChanges } from '../style/content.js';
import type { Framed } from './boxes.js';
import { counterText, isKnownCounterStyle } from './markers.js';
import type { Omissions } from './omissions.js';

interface Counter {
  value: number;
  readonly creator: XmlElement;
  /** It ends with this element. */
  readonly scope: XmlElement | undefined;
  /** What a list item adds. */
  readonly step: number;
}

const LIST_ITEM = 'list-item';
/** Browsers count in 32 bits. */
const LARGEST = 2 ** 31 - 1;

/** The outer and the inner pair, by language. */
const QUOTES: ReadonlyMap<string, string> = new Map(
  Object.entries({ '': '“”‘’', en: '“”‘’', zh: '“”‘’', de: '„“‚‘', fr: '«»«»', ru: '«»„“', ja: '「」『』' }),
);

function integerIn(element: XmlElement, name: string): number | undefined {
  const value = Number.parseInt(attribute(element, name) ?? '', 10);
  return Math.abs(value) <= LARGEST ? value : undefined;
}

export class GeneratedContent {
  /** For each name, its counters from the outermost in. */
  readonly #counters = new Map<string, Counter[]>();
  /** For each element, the names of the counters that end with it. */
  readonly #endings = new Map<XmlElement | undefined, string[]>();
  readonly #budget: Budget;
  readonly #omissions: Omissions;
  #quoteDepth = 0;

  constructor(budget: Budget, omissions: Omissions) {
    this.#budget = budget;
    this.#omissions = omissions;
  }

  /** The number of the latest list item. */
  get listItem(): number {
    return this.#counters.get(LIST_ITEM)?.at(-1)?.value ?? 0;
  }

  /** CSS Lists §4: resets, then increments, then sets. HTML's lists do the same to `list-item`, unless CSS does. */
  enter({ element, box }: Framed): void {
    const { counterReset, counterIncrement, counterSet } = box;
    this.#budget.spend((counterReset.length + counterIncrement.length + counterSet.length) * COST.counterChange);
    const isListItem = box.display === 'list-item';
    const namesItems = (changes: CounterChanges): boolean => changes.some(([name]) => name === LIST_ITEM);
    if (/^(?:ol|ul|menu)$/i.test(element.name)) this.#startList(element);
    for (const [name, value] of counterReset) this.#create(name, value, element);
    if (isListItem && !namesItems(counterIncrement))
      this.#change(LIST_ITEM, element, ({ value, step }) => value + step);
    for (const [name, amount] of counterIncrement) this.#change(name, element, ({ value }) => value + amount);
    const given = isListItem ? integerIn(element, 'value') : undefined;
    if (given !== undefined) this.#change(LIST_ITEM, element, () => given);
    for (const [name, value] of counterSet) this.#change(name, element, () => value);
  }

  leave(element: XmlElement): void {
    for (const name of this.#endings.get(element) ?? []) this.#counters.get(name)?.pop();
    this.#endings.delete(element);
  }

  /** The pieces of a pseudo-element's text, one at a time, so that each is paid for before the next is made. */
  *textOf(pseudoElement: Framed, language: string): Generator<string> {
    const { content } = pseudoElement.box;
    for (const item of content === 'none' ? [] : content) {
      this.#budget.spend(COST.counterChange);
      yield* this.#piecesOf(item, pseudoElement, language);
    }
  }

  #piecesOf(item: ContentItem, framed: Framed, language: string): string[] {
    const { element } = framed;
    if ('text' in item) return [item.text];
    if ('attribute' in item) return [(element.parent && attribute(element.parent, item.attribute)) ?? item.fallback];
    if ('quote' in item) {
      const opens = item.quote.endsWith('open-quote');
      if (!opens && this.#quoteDepth === 0) return [];
      const depth = opens ? this.#quoteDepth++ : --this.#quoteDepth;
      if (item.quote.startsWith('no-')) return [];
      const marks = this.#quotesOf(framed, language);
      return [marks[Math.min(2 * depth, marks.length - 2) + Number(!opens)] ?? ''];
    }
    const { counter, style, separator } = item;
    if (!isKnownCounterStyle(style)) this.#omissions.noteDetail(`the counter style ${quote(style)}`, element);
    const all = this.#countersNamed(counter, element);
    if (separator === undefined) return [counterText(all[all.length - 1].value, style)];
    this.#budget.spend(all.length * COST.counterChange);
    return all.flatMap(({ value }, i) => [i > 0 ? separator : '', counterText(value, style)]);
  }

  #quotesOf({ box, element }: Framed, language: string): readonly string[] | string {
    if (box.quotes !== 'auto') return box.quotes;
    const marks = QUOTES.get(language.split('-')[0]);
    if (!marks) this.#omissions.noteDetail(`the form of quotation marks in ${quote(language)}`, element);
    return marks ?? QUOTES.get('') ?? '';
  }

  #startList(list: XmlElement): void {
    const step = list.name === 'ol' && attribute(list, 'reversed') !== undefined ? -1 : 1;
    const first = step > 0 ? 1 : childElements(list).filter(({ name }) => name === 'li').length;
    this.#create(LIST_ITEM, (integerIn(list, 'start') ?? first) - step, list, step);
  }

  /** A counter goes on through its element's later siblings, unless it hides one that their parent has. */
  #create(name: string, value: number, element: XmlElement, step = 1): void {
    const counters = obtain(this.#counters, name, () => []);
    const last = counters.at(-1);
    // That of an earlier sibling is replaced.
    if (last && last.creator.parent === element.parent) {
      counters[counters.length - 1] = { value, scope: last.scope, step, creator: element };
      return;
    }
    const scope = last ? element : element.parent;
    counters.push({ value, scope, step, creator: element });
    obtain(this.#endings, scope, () => []).push(name);
  }

  #countersNamed(name: string, element: XmlElement): Counter[] {
    if (!this.#counters.get(name)?.length) this.#create(name, 0, element);
    return this.#counters.get(name) ?? [];
  }

  #change(name: string, element: XmlElement, valueFor: (counter: Counter) => number): void {
    const counters = this.#countersNamed(name, element);
    const counter = counters[counters.length - 1];
    counter.value = Math.min(Math.max(valueFor(counter), -LARGEST - 1), LARGEST);
  }
}
