// From HTML elements to boxes, with the anonymous ones that CSS puts between them.
import type { Style } from '../../css/style.js';
import type { WhiteSpace } from '../../css/values/text.js';
import type { ElementContext } from '../../svg/document/element-context.js';
import { decoratorsOf } from '../../svg/text/decorators.js';
import { embeddingOf, scopeAround, scopeWithin, textStyleOf } from '../../svg/text/styles.js';
import { textWithin } from '../../svg/text/text-within.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { XmlElement, XmlNode } from '../../xml/tree.js';
import { type BoxStyle, boxStyleOf } from '../style/box-style.js';
import { defaultsOf } from '../style/defaults.js';
import { anonymous, blockSpan, boxOf, linesOf } from './anonymous.js';
import {
  type Box,
  type InlineSpan,
  isOutOfFlow,
  isPseudoElement,
  isScrollable,
  pseudoElementOf,
  type Styled,
} from './boxes.js';
import { GeneratedContent } from './generated.js';
import { InlineContent } from './inline-content.js';
import { markerOf } from './markers.js';
import { Omissions } from './omissions.js';
import { htmlImage, inlineSvg, LEVELS_PER_BOX } from './replaced.js';
import { withTableParts } from './table-grid.js';
import { contentStyle, turned } from './turned.js';

/** Labels are a few levels deep. Layout recurses with several frames for each, so it must stop well short of SVG. */
const DEEPEST = 48;

const PRESERVED: WhiteSpace = { keepsSpaces: true, keepsNewlines: true, wraps: false, hangsSpaces: true };

const HAS_NO_BOX = /^(?:contents|table-(?:row|header|footer)-group)$/;

function kindOf({ display, stacksLines }: BoxStyle): Box['kind'] {
  if (display.endsWith('flex') || (display.startsWith('-webkit-') && !stacksLines)) return 'flex';
  if (display.endsWith('table')) return 'table';
  return display === 'table-row' ? 'row' : display === 'table-cell' ? 'cell' : 'flow';
}

/** The block that is being filled. */
interface Container {
  readonly styled: Styled;
  readonly kind: Box['kind'];
  readonly children: Box[];
  readonly inline: InlineContent;
}

/** What an element takes from those around it, besides their styles. */
interface Surroundings {
  /** Whether it lies in a vertical box. */
  readonly isTurned: boolean;
  /** The parent's style as its children inherit it, whether or not it is turned. */
  readonly box: BoxStyle;
}

export class BoxTree {
  readonly root: Box;
  readonly omissions: Omissions;
  readonly #generated: GeneratedContent;
  readonly #context: ElementContext;
  readonly #typesetter: Typesetter;

  constructor(foreignObject: XmlElement, style: Style, context: ElementContext, typesetter: Typesetter) {
    const { state } = context;
    this.#context = context;
    this.#typesetter = typesetter;
    this.omissions = new Omissions(state.budget);
    this.#generated = new GeneratedContent(state.budget, this.omissions);
    const box = boxStyleOf(style);
    const scope = scopeWithin(foreignObject, scopeAround(foreignObject, state));
    const textStyle = textStyleOf(style, scope.language, state);
    const decorators = decoratorsOf(foreignObject, style, undefined);
    const own = { element: foreignObject, style, box, textStyle, scope, decorators, depth: 0 };
    this.omissions.noteStyle(own);
    this.root = this.#boxOf(rootStyled(own), 'flow', { isTurned: false, box });
    this.omissions.noteUnits(style);
  }

  #boxOf(styled: Styled, kind: Box['kind'], around: Surroundings, marker?: string | Box): Box {
    if (styled.box.writingMode !== 'horizontal-tb' && !around.isTurned) {
      const plain = anonymous(styled);
      const inner = { ...plain, box: contentStyle(styled.box, plain.box) };
      const content = this.#boxOf(
        inner,
        kind === 'flex' || kind === 'table' ? kind : 'flow',
        { ...around, isTurned: true },
        marker,
      );
      return kind === 'cell'
        ? boxOf(styled, kind, [boxOf(plain, 'vertical', [content])])
        : boxOf(styled, 'vertical', [content]);
    }
    const container: Container = { styled, kind, children: [], inline: new InlineContent(this.#typesetter.meter) };
    const span = blockSpan(styled);
    if (marker) addMarker(marker, styled, container.inline);
    this.#addChildren(span, container, around);
    endInline(container);
    if (kind === 'flex') container.children.sort((a, b) => a.box.order - b.box.order);
    return withTableParts(styled, kind, container.children, this.#context.state.budget);
  }

  #addChildren(span: InlineSpan, container: Container, around: Surroundings): void {
    const { element } = span;
    const { instances, budget } = this.#context.state;
    const isTooDeep = span.depth >= DEEPEST;
    if (isTooDeep) this.omissions.noteLayout(`nesting of more than ${DEEPEST} levels`, element);
    for (const child of isTooDeep && !isPseudoElement(element)
      ? [textWithin(element, budget)]
      : this.#childrenOf(span)) {
      if (typeof child === 'string') {
        container.inline.addText(child, span);
        continue;
      }
      instances.enter(LEVELS_PER_BOX);
      this.#addElement(child, span, container, around);
      instances.leave(LEVELS_PER_BOX);
    }
  }

  *#childrenOf(parent: Styled): Generator<XmlNode> {
    const { element } = parent;
    if (element.parent && isPseudoElement(element)) {
      // Quotation marks belong to the text round the quotation.
      return yield* this.#generated.textOf(parent, scopeAround(element.parent, this.#context.state).language);
    }
    yield* this.#pseudoElement('::before', parent);
    yield* element.children;
    yield* this.#pseudoElement('::after', parent);
  }

  /** None, if it has no content. */
  #pseudoElement(name: string, { element: parent, style }: Styled): XmlElement[] {
    const { cascade } = this.#context.state;
    if (parent.namespace !== 'html' || !(parent.name === 'q' || cascade.rules?.styles(name))) return [];
    const element = pseudoElementOf(parent, name);
    const own = cascade.styleOf(element, style, defaultsOf(element, style, this.#context.state.budget));
    const box = boxStyleOf(own);
    if (box.content !== 'none') return [element];
    if (own.ignored?.some(({ declaration }) => declaration.name === 'content'))
      this.omissions.noteStyle({ element, style: own, box });
    return [];
  }

  #addElement(element: XmlElement, parent: InlineSpan, container: Container, outer: Surroundings): void {
    const name = element.name.toLowerCase();
    // SVG elements are drawn only inside an `svg`.
    if (element.namespace === 'svg' && name !== 'svg') return;
    const upright = this.#styledOf(element, parent);
    const { display } = upright.box;
    if (display === 'none' || !this.omissions.noteElement(upright, outer.box, outer.isTurned)) return;
    const styled = outer.isTurned ? { ...upright, box: turned(upright.box) } : upright;
    const around = { ...outer, box: upright.box };
    this.#generated.enter(upright);
    const { inline } = container;
    const isReplaced = element.namespace === 'svg' || name === 'img';
    const isBlockified = container.kind === 'flex' || isOutOfFlow(styled);
    const isInline = display === 'inline' && !isBlockified && styled.box.writingMode === outer.box.writingMode;
    if (name === 'br') inline.breakLine(parent);
    else if (name === 'wbr') inline.addText('\u200b', parent);
    else if (!isReplaced && (isInline || HAS_NO_BOX.test(display))) {
      const span = { ...styled, parent, embedding: embeddingOf(styled.style, parent.embedding) };
      this.omissions.noteSpan(span);
      inline.open(span);
      this.#addChildren(span, container, around);
      inline.close(span);
    } else {
      const box = isReplaced ? this.#replacedBox(styled) : this.#blockOf(styled, isBlockified, around);
      this.#addBox({ ...box, span: parent }, isBlockified, container);
    }
    this.#generated.leave(element);
  }

  #replacedBox(styled: Styled): Box {
    const read = styled.element.namespace === 'svg' ? inlineSvg : htmlImage;
    return { ...boxOf(styled, 'replaced'), replaced: read(styled, this.#context) };
  }

  #blockOf(styled: Styled, isBlockified: boolean, around: Surroundings): Box {
    const { display, listStylePosition, alignContent } = styled.box;
    const declared = kindOf(styled.box);
    const kind = isBlockified && (declared === 'row' || declared === 'cell') ? 'flow' : declared;
    const marker = display === 'list-item' ? markerOf(styled, this.#generated.listItem, this.#typesetter) : '';
    const isInside = listStylePosition === 'inside';
    const box = this.#boxOf(styled, kind, around, isInside ? marker : undefined);
    const isPlainBlock = (display === 'block' || display === 'list-item') && alignContent.to === 'stretch';
    const containsMargins = isBlockified || isScrollable(styled) || !isPlainBlock;
    if (!marker || isInside) return { ...box, containsMargins };
    const inline = new InlineContent(this.#typesetter.meter);
    addMarker(marker, styled, inline);
    return { ...box, containsMargins, marker: linesOf(anonymous(styled), inline.take().paragraphs, false) };
  }

  #addBox(box: Box & { span: InlineSpan }, isBlockified: boolean, container: Container): void {
    const { inline, kind } = container;
    if (isOutOfFlow(box)) {
      this.omissions.notePositioned(box);
      if (kind !== 'flex' && !inline.isEmpty) return void inline.addPositioned(box);
    } else if (!isBlockified && /^(?:-webkit-)?inline/.test(box.box.display)) {
      return void inline.addAtom(box, box.span);
    }
    endInline(container);
    container.children.push(box);
  }

  #styledOf(element: XmlElement, parent: Styled): Styled {
    const { state } = this.#context;
    this.#typesetter.meter.countElement('html');
    const defaults = element.namespace === 'other' ? '' : defaultsOf(element, parent.style, state.budget);
    const style = state.cascade.styleOf(element, parent.style, defaults);
    const box = boxStyleOf(style);
    const scope = scopeWithin(element, parent.scope);
    const textStyle = textStyleOf(style, scope.language, state);
    // Lines of `text-decoration` do not reach into a box that stands apart from the text around it.
    const standsApart = isOutOfFlow({ element, style, box }) || box.display.startsWith('inline-');
    const decorators = decoratorsOf(element, style, standsApart ? { ...parent, decorators: [] } : parent);
    return { element, style, box, textStyle, scope, decorators, depth: parent.depth + 1 };
  }
}

/** A `foreignObject` is a block with a background and a border. SVG does the rest: its place, size and effects. */
function rootStyled(own: Styled): Styled {
  const { background, padding, borderWidth, borderStyle, borderColor, radii, shadows, outline, textOverflow } = own.box;
  const overflow = own.style.overflow === 'visible' ? 'visible' : 'hidden';
  const frame = { background, padding, borderWidth, borderStyle, borderColor, radii, shadows, outline, textOverflow };
  return { ...own, box: { ...anonymous(own).box, ...frame, overflowX: overflow, overflowY: overflow } };
}

/** The space after a number is kept, and no line breaks in a marker. */
function addMarker(marker: string | Box, item: Styled, inline: InlineContent): void {
  const plain = anonymous(item);
  const span = blockSpan({ ...plain, decorators: [], box: { ...plain.box, whiteSpace: PRESERVED } });
  if (typeof marker === 'string') inline.addText(marker, span);
  else inline.addAtom(marker, span);
  inline.dropSpace();
}

/** Inline content between blocks gets a box of its own. In a table or flex container, mere white space gets none. */
function endInline({ styled, children, inline, kind }: Container): void {
  const { paragraphs, positioned } = inline.take();
  const ignoresSpace = kind === 'flex' || kind === 'table' || kind === 'row';
  if (paragraphs.some(({ text }) => !ignoresSpace || /[^ \t]/.test(text))) {
    children.push(
      linesOf(styled, paragraphs, kind === 'flex' || children.findLast((child) => !isOutOfFlow(child)) === undefined),
    );
  }
  for (const box of positioned) children.push(box);
}
