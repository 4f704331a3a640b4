// The selectors that look at one element: by its attributes, and by its place in the tree.
import type { AttributeSelector } from 'css-what';
import type { XmlElement } from '../../xml/tree.js';
import { splitOutside, unquote } from '../values/syntax.js';
import type { Place, Test, TreeWalker } from './tree-walker.js';

export const NEVER: Test = () => false;

export function wordsOf(list: string): string[] {
  return list.split(/[ \t\n\r\f]+/);
}

const COMPARISONS: Readonly<Record<string, (value: string, wanted: string) => boolean>> = {
  exists: () => true,
  equals: (value, wanted) => value === wanted,
  element: (value, wanted) => wanted !== '' && (value === wanted || wordsOf(value).includes(wanted)),
  hyphen: (value, wanted) => value === wanted || value.startsWith(`${wanted}-`),
  start: (value, wanted) => wanted !== '' && value.startsWith(wanted),
  end: (value, wanted) => wanted !== '' && value.endsWith(wanted),
  any: (value, wanted) => wanted !== '' && value.includes(wanted),
};

export function attributeTest(selector: AttributeSelector, walker: TreeWalker): Test {
  const { name, namespace, action, value } = selector;
  const compare = COMPARISONS[action] ?? (() => false);
  const fold = selector.ignoreCase === true ? (text: string) => text.toLowerCase() : String;
  const wanted = fold(value);
  const names =
    namespace === '*' ? [name, `xlink:${name}`, `xml:${name}`] : [namespace ? `${namespace}:${name}` : name];
  return (element) =>
    names.some((each) => {
      const actual = walker.attribute(element, each);
      return actual !== undefined && compare(fold(actual), wanted);
    });
}

/** An element's position, counted from 1, for each `:nth-…()`. */
const POSITIONS = new Map<string, (place: Place, element: XmlElement) => number>([
  ['nth-child', ({ index }) => index + 1],
  ['nth-last-child', ({ index, siblings }) => siblings.length - index],
  ['nth-of-type', ({ indexOfType }) => indexOfType + 1],
  ['nth-last-of-type', ({ indexOfType, typeCounts }, { name }) => (typeCounts.get(name) ?? 0) - indexOfType],
]);

/** The pseudo-classes that say that an element is number 1 by each of these counts. */
const FIRSTS = new Map([
  ['first-child', ['nth-child']],
  ['last-child', ['nth-last-child']],
  ['only-child', ['nth-child', 'nth-last-child']],
  ['first-of-type', ['nth-of-type']],
  ['last-of-type', ['nth-last-of-type']],
  ['only-of-type', ['nth-of-type', 'nth-last-of-type']],
]);

/** Undefined if the argument is invalid. States such as `:hover` never hold in a picture. */
export function pseudoClassTest(name: string, argument: string, walker: TreeWalker): Test | undefined {
  const position = POSITIONS.get(name);
  if (position) {
    const isListed = parseNth(argument);
    return isListed && ((element) => isListed(position(walker.placeOf(element), element)));
  }
  const firsts = FIRSTS.get(name)?.map((count) => pseudoClassTest(count, '1', walker) ?? NEVER);
  if (firsts) return (element) => firsts.every((test) => test(element));
  if (name === 'root' || name === 'scope') return (element) => !element.parent;
  if (name === 'empty') return (element) => element.children.length === 0;
  if (name === 'link' || name === 'any-link') return (element) => element.name === 'a';
  return name === 'lang' ? languageTest(argument, walker) : NEVER;
}

/** `An+B`: whether a position is A·n + B for some whole n from 0 up. */
export function parseNth(text: string): ((position: number) => boolean) | undefined {
  const formula = text.replace(/\s+/g, '').toLowerCase().replace('odd', '2n+1').replace('even', '2n');
  const match = /^(?:([+-]?)(\d*)n([+-]\d+)?|([+-]?\d+))$/.exec(formula);
  if (!match) return undefined;
  const step = match[4] === undefined ? Number(match[1] + (match[2] || '1')) : 0;
  const start = Number(match[4] ?? match[3] ?? 0);
  return (position) => position === start || ((position - start) / step > 0 && (position - start) % step === 0);
}

function languageTest(argument: string, walker: TreeWalker): Test {
  const ranges = splitOutside(argument, ',').map((range) => `${unquote(range).toLowerCase()}-`);
  return (element) => {
    for (let next: XmlElement | undefined = element; next; next = next.parent) {
      const language = (walker.attribute(next, 'xml:lang') ?? walker.attribute(next, 'lang'))?.toLowerCase();
      if (language !== undefined) return ranges.some((range) => `${language}-`.startsWith(range));
    }
    return false;
  };
}
