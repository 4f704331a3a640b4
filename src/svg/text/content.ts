// Gathers the characters of a `text` element, and the tree of spans that they stand in.
import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import type { Typesetter } from '../../text/typesetter.js';
import { hrefOf, type XmlElement } from '../../xml/tree.js';
import { meetsConditions } from '../document/conditions.js';
import type { ElementContext } from '../document/element-context.js';
import { UNRENDERED_ELEMENTS } from '../elements/table.js';
import { createSpan, type Span, type SpanRun } from './span.js';
import { transformCase } from './styles.js';
import { readTextPath } from './text-path.js';
import { textWithin } from './text-within.js';

const SPAN_ELEMENTS = new Set(['tspan', 'a', 'tref', 'textPath', 'altGlyph']);
const BREAKS = /[\t\n\r\u2028\u2029]/g;
const BREAKS_AND_RUNS_OF_SPACE = /[ \t\n\r]{2,}|[\t\n\r\u2028\u2029]/g;

export class TextContent {
  text = '';
  readonly runs: SpanRun[] = [];
  /** In document order, so the first is the `text` element's. */
  readonly spans: Span[] = [];
  readonly #context: ElementContext;
  readonly #typesetter: Typesetter;
  #lastCharacter = ' ';
  #endsInCollapsibleSpace = false;

  constructor(element: XmlElement, style: Style, context: ElementContext, typesetter: Typesetter) {
    this.#context = context;
    this.#typesetter = typesetter;
    this.#gather(createSpan(element, style, undefined, context, typesetter));
    if (this.#endsInCollapsibleSpace) this.#dropLastCharacter();
  }

  #gather(span: Span): void {
    const { element } = span;
    const { state } = this.#context;
    if (this.spans.push(span) > 1) this.#typesetter.meter.countElement('svg');
    span.start = this.text.length;
    state.budget.spend(element.children.length * COST.collectedCharacter);
    for (const child of element.name === 'tref' ? [referencedText(element, this.#context)] : element.children) {
      if (typeof child === 'string') {
        this.#append(child, span);
        continue;
      }
      state.instances.enter();
      const inner = this.#spanFor(child, span);
      if (inner) span.children.push(inner);
      if (inner) this.#gather(inner);
      state.instances.leave();
    }
    span.end = this.text.length;
  }

  #spanFor(element: XmlElement, parent: Span): Span | undefined {
    const context = this.#context;
    const { state } = context;
    const { name, namespace } = element;
    if (namespace === 'other' || UNRENDERED_ELEMENTS.has(name)) return undefined;
    if (namespace !== 'svg' || !SPAN_ELEMENTS.has(name) || (name === 'textPath' && parent.path)) {
      state.warn('unsupported-element', `<${name}> is not drawn inside <${parent.element.name}>`, element);
      return undefined;
    }
    const style = state.cascade.styleOf(element, parent.style);
    if (style.display === 'none' || !meetsConditions(element, state)) return undefined;
    const span = createSpan(element, style, parent, context, this.#typesetter);
    if (name !== 'textPath') return span;
    span.path = readTextPath(element, style, context);
    return span.path && span;
  }

  /** Line ends and tabs become spaces. A collapsible space is dropped after another space, and at both ends. */
  #append(source: string, span: Span): void {
    const { style, textStyle, embedding, baselineOffset, path } = span;
    const keepsSpaces = span.scope.keepsSpaces || style.whiteSpace.keepsSpaces;
    this.#context.state.budget.spend(source.length * COST.collectedCharacter);
    let piece = source.replace(keepsSpaces ? BREAKS : BREAKS_AND_RUNS_OF_SPACE, ' ');
    if (!keepsSpaces && piece[0] === ' ' && this.#lastCharacter === ' ') piece = piece.slice(1);
    if (piece === '') return;
    this.#typesetter.meter.countCharacters(piece.length);
    piece = transformCase(piece, style, this.#lastCharacter, textStyle.language);

    const start = this.text.length;
    this.text += piece;
    this.#lastCharacter = piece[piece.length - 1];
    this.#endsInCollapsibleSpace = !keepsSpaces && this.#lastCharacter === ' ';
    const { direction, textAnchor: anchor } = style;
    const run = {
      start,
      end: this.text.length,
      style: textStyle,
      embedding,
      direction,
      anchor,
      baselineOffset,
      path,
      isHorizontal: style.writingMode === 'horizontal',
      clusters: [],
    };
    this.runs.push(run);
    span.children.push(run);
  }

  #dropLastCharacter(): void {
    this.text = this.text.slice(0, -1);
    const last = this.runs[this.runs.length - 1];
    if (--last.end === last.start) this.runs.pop();
  }
}

/** All the text inside the element that a `tref` points to. */
function referencedText(tref: XmlElement, { state }: ElementContext): string {
  const target = state.follow(hrefOf(tref) ?? '', tref);
  if (!target) return '';
  const isKnown = SPAN_ELEMENTS.has(target.name) || UNRENDERED_ELEMENTS.has(target.name);
  if (target.namespace !== 'svg' || !(isKnown || state.lowering.readerOf(target, state))) {
    state.warn('broken-reference', `<tref> refers to <${target.name}>, which is not an SVG element`, tref);
    return '';
  }
  return textWithin(target, state.budget);
}
