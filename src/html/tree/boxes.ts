// The box tree: what is to be laid out.
import type { Style } from '../../css/style.js';
import { NO_TRANSFORM } from '../../css/values/css-transform.js';
import type { Rect } from '../../geometry/rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import type { NaturalSize } from '../../svg/images/image.js';
import type { Decorator } from '../../svg/text/decorators.js';
import type { XmlScope } from '../../svg/text/styles.js';
import type { Run, TextStyle } from '../../text/shaping/paragraph.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { BoxStyle } from '../style/box-style.js';
import type { Sides } from '../style/properties.js';
import type { BorderStyle } from '../style/values.js';

/** All that a background or a border depends on. An anonymous box has the element of its parent. */
export interface Framed {
  readonly element: XmlElement;
  readonly style: Style;
  readonly box: BoxStyle;
}

/** What an element, or the anonymous box that stands in for one, gives to its content. */
export interface Styled extends Framed {
  readonly textStyle: TextStyle;
  readonly scope: XmlScope;
  readonly decorators: readonly Decorator[];
  readonly depth: number;
}

export interface Box extends Styled {
  /** How it lays out its content. One with `lines` has paragraphs. A `vertical` one has one child, which is turned. */
  readonly kind: 'flow' | 'lines' | 'flex' | 'table' | 'row' | 'cell' | 'replaced' | 'vertical';
  readonly children: readonly Box[];
  readonly paragraphs: readonly InlineParagraph[];
  /** Whether its children's margins stay inside it. */
  readonly containsMargins: boolean;
  /** The innermost of the elements around it that have no box: inline ones, and groups of rows. */
  readonly span?: InlineSpan;
  /** A list item's bullet or number, if that stands outside. */
  readonly marker?: Box;
  readonly replaced?: Replaced;
  readonly grid?: TableGrid;
  /** In a table whose borders collapse, those that a cell draws, each centred on a side of its border box. */
  readonly sharedEdges?: Sides<Edge>;
}

/** Content that is not laid out as boxes. */
export interface Replaced extends NaturalSize {
  draw(area: Rect): SceneNode | undefined;
}

/** One side of a border. */
export interface Edge {
  readonly width: number;
  readonly style: BorderStyle;
  readonly color: Color;
}

/** A cell with its first row and column, and how many of each it spans. */
export interface GridCell {
  readonly cell: Box;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export interface TableGrid {
  /** Row by row. */
  readonly cells: readonly GridCell[];
  readonly columnCount: number;
  /** What `col` elements say, from the first column on. */
  readonly columnStyles: readonly BoxStyle[];
}

/** An inline element. The outermost one of a line stands for the block itself. */
export interface InlineSpan extends Styled {
  readonly parent: InlineSpan | undefined;
  readonly embedding: Run['embedding'];
}

export interface InlineRun extends Run {
  end: number;
  readonly span: InlineSpan;
  /** An inline block or an image. The run is then one character that holds its place. */
  readonly atom: Box | undefined;
  /** The spans that start just before it, and those that end just after it. */
  readonly opens: readonly InlineSpan[];
  readonly closes: InlineSpan[];
}

/** Inline content up to a forced break. It has no runs if it is an empty line. */
export interface InlineParagraph {
  readonly text: string;
  readonly runs: readonly InlineRun[];
  /** The span that holds the break, which has its say in the height of the line. */
  readonly lastSpan: InlineSpan | undefined;
  /** The boxes that are out of the flow, and where in the text each would have stood. */
  readonly positioned: readonly { readonly box: Box; readonly at: number }[];
}

export const PSEUDO_ELEMENTS = ['::before', '::after'] as const;

/** The cascade and the tree take it as one more child. Warnings place it where its parent stands. */
export function pseudoElementOf(parent: XmlElement, name: string): XmlElement {
  return { ...parent, name, attributes: [], children: [], parent };
}

export function isPseudoElement({ name }: XmlElement): boolean {
  return name.startsWith('::');
}

export function isOutOfFlow({ box }: Framed): boolean {
  return box.position === 'absolute' || box.position === 'fixed';
}

/** Whether a box could scroll, which also keeps its content from propping it open. */
export function isScrollable({ box }: Framed): boolean {
  return box.overflowX === 'hidden' || box.overflowY === 'hidden';
}

export function hasTransform({ element, style }: Framed): boolean {
  const steps = [style.transform, style.translate, style.rotate, style.scale];
  const hasAttribute = element.name === 'svg' && attribute(element, 'transform') !== undefined;
  return (
    hasAttribute || style.offsetPath !== 'none' || steps.some((step) => step !== undefined && step !== NO_TRANSFORM)
  );
}

const CONTAINING_PROPERTY =
  /^(?:transform|translate|rotate|scale|offset-path|perspective|(?:backdrop-)?filter|contain)$/;

/** Whether even the fixed boxes inside it are placed in it. To announce a property in `will-change` is enough. */
export function containsFixed(framed: Framed): boolean {
  const { filter, willChange } = framed.style;
  return hasTransform(framed) || filter.length > 0 || willChange.some((name) => CONTAINING_PROPERTY.test(name));
}
