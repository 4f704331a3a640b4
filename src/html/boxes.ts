// The box tree of an HTML label, and what layout makes of it.

import type { Style } from '../css/style.js';
import type { Decorator } from '../svg/text/decorators.js';
import type { XmlScope } from '../svg/text/styles.js';
import type { Cluster, Run, TextStyle } from '../text/shaping/paragraph.js';
import type { Typesetter } from '../text/typesetter.js';
import type { BoxStyle } from './box-style.js';

/** What an element, or the anonymous box that stands in for one, gives to its content. */
export interface Styled {
  readonly style: Style;
  readonly box: BoxStyle;
  readonly textStyle: TextStyle;
  readonly scope: XmlScope;
  readonly decorators: readonly Decorator[];
  readonly depth: number;
  readonly isAnonymous?: boolean;
}

export interface Box extends Styled {
  /** How it lays out its content. One with `lines` has paragraphs, and any other has children. */
  readonly kind: 'flow' | 'lines' | 'flex' | 'table' | 'row' | 'cell';
  readonly children: readonly Box[];
  readonly paragraphs: readonly InlineParagraph[];
  /** Whether its children's margins stay inside it. */
  readonly containsMargins: boolean;
  /** A list item's bullet or number. */
  readonly marker?: Box;
}

/** An inline element. The outermost one of a line stands for the block itself. */
export interface InlineSpan extends Styled {
  readonly parent: InlineSpan | undefined;
  readonly embedding: Run['embedding'];
}

export interface InlineRun extends Run {
  end: number;
  readonly span: InlineSpan;
  /** An inline block. The run is then one character that holds its place. */
  readonly atom: Box | undefined;
  /** The margins, borders and padding of the spans that open before it and close after it. */
  readonly lead: number;
  trail: number;
}

/** Inline content up to a forced break. It has no runs if it is an empty line. */
export interface InlineParagraph {
  readonly text: string;
  readonly runs: readonly InlineRun[];
}

/** The narrowest that content can be, and how wide it is without wrapping. */
export interface Widths {
  readonly least: number;
  readonly most: number;
}

/** The size of a content box. Its height is unknown where it depends on the content. */
export interface Space {
  readonly width: number;
  readonly height: number | undefined;
}

/** A cluster or an inline block, as line breaking sees it. */
export interface Piece {
  readonly cluster: Cluster<InlineRun>;
  readonly level: number;
  /** The room that the edges of spans take before and after it. */
  readonly lead: number;
  readonly trail: number;
  readonly isSpace: boolean;
  /** Whether it takes no room at the end of a line that wraps. */
  readonly hangs: boolean;
  /** Whether a line may start with it: freely, only to keep a word from overflowing, or not at all. */
  readonly breaks: 'freely' | 'if-needed' | 'never';
}

/** A child box, or a line whose pieces are in visual order and have their `x`. */
export type Part =
  | { readonly laid: Laid; readonly x: number; readonly y: number }
  | { readonly pieces: readonly Piece[]; readonly baseline: number };

/** A box's laid-out content, measured from the top left of its content box. */
export interface Content {
  readonly height: number;
  readonly parts: readonly Part[];
  /** The baselines of its first and last lines. */
  readonly baselines?: readonly [first: number, last: number];
  /** Those of its first and last children that collapse with its own. */
  readonly margins?: readonly [top: number, bottom: number];
}

/** A laid-out box. The size is that of its border box; a flex container or a table row may still make it taller. */
export interface Laid {
  readonly box: Box;
  readonly width: number;
  height: number;
  /** Border and padding. */
  readonly inset: readonly number[];
  /** With `auto` as zero. */
  readonly margin: readonly number[];
  readonly content: Content;
}

/** Boxes of each kind hold boxes of the others, so the code for each reaches the rest through this. */
export interface Layout {
  readonly typesetter: Typesetter;
  /** Of its border box, going by its content alone. */
  contentWidthsOf(box: Box): Widths;
  /** Of its border box. */
  widthsOf(box: Box): Widths;
  /** `width` and `height` are those of the border box, where the parent decides them. */
  layOut(box: Box, within: Space, width?: number, height?: number): Laid;
  /** The border-box width of a box that is only as wide as its content needs. */
  shrunkWidth(box: Box, within: Space): number;
}

/** One kind of box. */
export interface Formatter {
  /** Of its content. */
  widths(box: Box, layout: Layout): Widths;
  layOut(box: Box, space: Space, layout: Layout): Content;
}
