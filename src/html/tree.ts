// From HTML elements to boxes, with the anonymous ones that CSS puts between them.
import { quote } from '../base/errors.js';
import type { Style } from '../css/style.js';
import type { DocumentState } from '../svg/document/state.js';
import { decoratorsOf } from '../svg/text/decorators.js';
import { embeddingOf, scopeAround, scopeWithin, textStyleOf } from '../svg/text/styles.js';
import { textWithin } from '../svg/text/text-within.js';
import type { TextMeter } from '../text/meter.js';
import { attribute, type XmlElement } from '../xml/tree.js';
import { anonymous, blockSpan, boxOf, linesOf, withinTables } from './anonymous.js';
import { type BoxStyle, computeBoxStyle, initialBoxStyle } from './box-style.js';
import type { Box, InlineSpan, Styled } from './boxes.js';
import { defaultsOf, REPLACED_ELEMENTS } from './defaults.js';
import { InlineContent } from './inline-content.js';

/** Labels are a few levels deep. Layout recurses with several frames for each, so it must stop well short of SVG. */
const DEEPEST = 48;

/** By the value of `display`. */
const KINDS: ReadonlyMap<string, Box['kind']> = new Map([
  ...['block', 'inline-block', 'flow-root', 'list-item'].map((display) => [display, 'flow'] as const),
  ...['flex', 'inline-flex'].map((display) => [display, 'flex'] as const),
  ...['table', 'inline-table'].map((display) => [display, 'table'] as const),
  ['table-row', 'row'],
  ['table-cell', 'cell'],
]);
const HAS_NO_BOX = /^(?:contents|table-(?:row|header|footer)-group)$/;

/** The block that is being filled. */
interface Container {
  readonly styled: Styled;
  readonly isFlex: boolean;
  readonly children: Box[];
  readonly inline: InlineContent;
  itemCount: number;
}

const boxStyles = new WeakMap<Style, BoxStyle>();

export class BoxTree {
  readonly root: Box;
  /** What could not be laid out as a browser would, with the element that asked for it. */
  readonly beyond = new Map<string, XmlElement>();
  readonly #state: DocumentState;
  readonly #meter: TextMeter;

  constructor(foreignObject: XmlElement, style: Style, state: DocumentState, meter: TextMeter) {
    this.#state = state;
    this.#meter = meter;
    const scope = scopeWithin(foreignObject, scopeAround(foreignObject, state));
    const textStyle = textStyleOf(style, scope.language, style.fontSize, state);
    const decorators = decoratorsOf(foreignObject, style, undefined);
    const styled = anonymous({ style, box: initialBoxStyle(), textStyle, scope, decorators, depth: 0 });
    this.root = { ...this.#boxOf(foreignObject, styled, 'flow'), containsMargins: true };
  }

  #boxOf(element: XmlElement, styled: Styled, kind: Box['kind']): Box {
    const itemCount = (Number(attribute(element, 'start')) || 1) - 1;
    const container = {
      styled,
      isFlex: kind === 'flex',
      children: [],
      inline: new InlineContent(this.#meter),
      itemCount,
    };
    this.#addChildren(element, blockSpan(styled), container);
    endInline(container);
    return boxOf(styled, kind, withinTables(container.children, styled, kind));
  }

  #addChildren(element: XmlElement, span: InlineSpan, container: Container): void {
    const isTooDeep = span.depth >= DEEPEST;
    if (isTooDeep) this.beyond.set(`nesting of more than ${DEEPEST} levels`, element);
    for (const child of isTooDeep ? [textWithin(element, this.#state.budget)] : element.children) {
      if (typeof child === 'string') {
        container.inline.addText(child, span);
        continue;
      }
      this.#state.instances.enter();
      this.#addElement(child, span, container);
      this.#state.instances.leave();
    }
  }

  #addElement(element: XmlElement, parent: InlineSpan, container: Container): void {
    const name = element.name.toLowerCase();
    const styled = this.#styledOf(element, parent);
    const { display } = styled.style;
    if (display === 'none' || !this.#hasContent(element, name, styled)) return;
    const { inline } = container;
    if (name === 'br') inline.breakLine();
    else if (name === 'wbr') inline.addText('\u200b', parent);
    else if (HAS_NO_BOX.test(display) || (display === 'inline' && !container.isFlex)) {
      const span = { ...styled, parent, embedding: embeddingOf(styled.style, parent.embedding) };
      inline.open(span);
      this.#addChildren(element, span, container);
      inline.close(span);
    } else {
      this.#addBox(element, styled, parent, container);
    }
  }

  #addBox(element: XmlElement, styled: Styled, parent: InlineSpan, container: Container): void {
    const { display, overflow } = styled.style;
    if (!KINDS.has(display) && display !== 'inline') this.beyond.set(`display: ${quote(display)}`, element);
    const box = this.#boxOf(element, styled, KINDS.get(display) ?? 'flow');
    const containsMargins =
      container.isFlex || overflow !== 'visible' || (display !== 'block' && display !== 'list-item');
    const marker = display === 'list-item' ? this.#markerOf(styled, container) : undefined;
    if (display.startsWith('inline-') && !container.isFlex) {
      container.inline.addAtom({ ...box, containsMargins }, parent);
      return;
    }
    endInline(container);
    container.children.push({ ...box, containsMargins, marker });
  }

  #markerOf(item: Styled, list: Container): Box | undefined {
    const kind = item.box.listStyle ?? list.styled.box.listStyle ?? 'disc';
    if (kind === 'none') return undefined;
    const inline = new InlineContent(this.#meter);
    inline.addText(kind === 'decimal' ? `${++list.itemCount}.\u00a0` : '•\u00a0\u00a0', blockSpan(item));
    return linesOf(item, inline.take());
  }

  #styledOf(element: XmlElement, parent: Styled): Styled {
    const { cascade } = this.#state;
    this.#meter.countElement('html');
    const defaults = defaultsOf(element);
    const style = cascade.styleOf(element, parent.style, defaults);
    const box =
      boxStyles.get(style) ??
      computeBoxStyle(cascade.declarationsOf(element, defaults), style, (text) => cascade.substitute(text, style));
    boxStyles.set(style, box);
    const scope = scopeWithin(element, parent.scope);
    const textStyle = textStyleOf(style, scope.language, style.fontSize, this.#state);
    return { style, box, textStyle, scope, decorators: decoratorsOf(element, style, parent), depth: parent.depth + 1 };
  }

  /** Notes all that is beyond us in an element, and tells whether it has text worth drawing anyway. */
  #hasContent(element: XmlElement, name: string, { style, box }: Styled): boolean {
    const note = (what: string): unknown => this.beyond.has(what) || this.beyond.set(what, element);
    const isReplaced = REPLACED_ELEMENTS.has(name);
    if (isReplaced || (element.namespace !== 'html' && element.parent?.namespace !== element.namespace))
      note(`<${name}>`);
    for (const [property, value] of box.beyond) note(`${property}: ${quote(value)}`);
    if (style.transform ?? style.rotate ?? style.scale ?? style.translate) note('a transform');
    if (style.writingMode === 'vertical') note('vertical writing');
    if (['colspan', 'rowspan'].some((span) => Number(attribute(element, span)) > 1)) note('a cell that spans others');
    return !isReplaced || name === 'button' || name === 'textarea';
  }
}

/** Inline content between blocks gets a box of its own. In a table or flex container, mere white space gets none. */
function endInline({ styled, children, inline, isFlex }: Container): void {
  const paragraphs = inline.take();
  const ignoresSpace = isFlex || /^table(?:-row)?$/.test(styled.style.display);
  if (paragraphs.some(({ text }) => !ignoresSpace || /[^ ]/.test(text))) children.push(linesOf(styled, paragraphs));
}
