// What layout makes of boxes. Nothing here changes once it is made, so a box can be tried at several sizes.
import type { Cluster } from '../../text/shaping/paragraph.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { Sides } from '../style/properties.js';
import type { Box, InlineRun, InlineSpan } from '../tree/boxes.js';

/** The narrowest that content can be, and how wide it is without wrapping. */
export interface Widths {
  readonly least: number;
  readonly most: number;
}

/** Sizes along one axis, all of the border box. `given` is undefined for `auto`. */
export interface Constraint extends Widths {
  readonly given: number | undefined;
}

/** The size of a content box. Its height is unknown where it depends on the content. */
export interface Space {
  readonly width: number;
  readonly height: number | undefined;
  /** The bounds of a height that is unknown. */
  readonly heights?: Widths;
  /** How many more lines are shown, and whether anything follows this box. */
  readonly lineClamp?: { readonly lines: number; readonly isFollowed: boolean };
}

/** A cluster or an inline block, as line breaking sees it. */
export interface Piece {
  readonly cluster: Cluster<InlineRun>;
  readonly level: number;
  /** The spans that start and end with it, and the room that their sides take. */
  readonly opens: readonly InlineSpan[];
  readonly closes: readonly InlineSpan[];
  readonly sides: number;
  /** Whether justified text may widen after it. */
  readonly stretches: boolean;
  readonly isSpace: boolean;
  /** Whether it takes no room at the end of a line that wraps. */
  readonly hangs: boolean;
  /** Whether a line may start with it: freely, only to keep a word from overflowing, or not at all. */
  readonly breaks: 'freely' | 'if-needed' | 'never';
  /** What ends the line before, if one starts with it. */
  readonly hyphen: Piece | undefined;
}

/** The part of a span on one line. Its sides are those of the border box, and either may be on another line. */
export interface InlineFragment {
  readonly span: InlineSpan;
  readonly left: number;
  right: number;
  readonly hasLeft: boolean;
  hasRight: boolean;
  readonly baseline: number;
}

export interface Line {
  /** From left to right, with their `x` and `y`. */
  readonly clusters: readonly Cluster<InlineRun>[];
  /** Each before those inside it. */
  readonly fragments: readonly InlineFragment[];
  readonly baseline: number;
  readonly top: number;
  readonly bottom: number;
}

/** At the corner of its border box. */
export interface Placed {
  readonly fragment: BoxFragment;
  readonly x: number;
  readonly y: number;
  /** Whether it is painted in one go, as a word is, and not with its background beneath the text of others. */
  readonly isAtomic?: boolean;
}

/**
 * Where a box that is out of the flow goes if nothing else places it. `anchorX` and `anchorY` say which point of the
 * box goes there: 0 is its left or top edge, and 1 its right or bottom edge.
 */
export interface StaticPosition {
  readonly positioned: Box;
  readonly x: number;
  readonly y: number;
  readonly anchorX: number;
  readonly anchorY: number;
}

export type Part = Placed | Line | StaticPosition;

/** Margins that adjoin come to the sum of the largest, or zero, and the most negative. */
export interface Collapsed {
  readonly most: number;
  readonly least: number;
}

/** A box's laid-out content, measured from the top left of its content box. */
export interface Content {
  readonly height: number;
  readonly parts: readonly Part[];
  /** The baselines of its first and last lines. */
  readonly baselines?: readonly [first: number, last: number];
  /** Those of its first and last children that collapse with its own. */
  readonly margins?: readonly [top: Collapsed, bottom: Collapsed];
  readonly lineCount?: number;
}

/** A laid-out box. The size is that of its border box. */
export interface BoxFragment {
  readonly box: Box;
  readonly width: number;
  readonly height: number;
  /** Border and padding. */
  readonly inset: Sides<number>;
  /** With `auto` as zero. */
  readonly margin: Sides<number>;
  readonly content: Content;
  /** How far the content is from its top. */
  readonly contentTop: number;
  /** How far `position: relative` moves it. */
  readonly shift: { readonly x: number; readonly y: number };
}

/** Sizes of a border box that its parent has decided. */
export interface Imposed {
  readonly width?: number;
  readonly height?: number;
  /** Whether the height still counts as unknown for the percentages inside. */
  readonly isHeightIndefinite?: boolean;
}

/** How the code for each kind of box reaches the others. All sizes are those of the border box. */
export interface Layout {
  readonly typesetter: Typesetter;
  /** What a box adds to the widths of its parent, without its margins. */
  widthsOf(box: Box): Widths;
  /** Those that it has if its `width` is `auto`. */
  autoWidthsOf(box: Box, within?: Space, height?: number): Widths;
  widthConstraintOf(box: Box, within?: Space): Constraint;
  /** The width of a box that is only as wide as its content needs. */
  shrunkWidth(box: Box, within: Space): number;
  /** The height that it has if that is `auto` and unbounded. */
  autoHeightOf(box: Box, within: Space, width: number): number;
  layOut(box: Box, within: Space, imposed?: Imposed): BoxFragment;
}

/** One kind of box. */
export interface Formatter {
  /** Of its content. */
  widths(box: Box, layout: Layout): Widths;
  layOut(box: Box, space: Space, layout: Layout): Content;
}
