// What goes into shaping, and what comes out. Offsets count UTF-16 units.

import type { TagSettings } from '../../base/typography.js';
import type { OpenFont } from '../font.js';
import type { FontRequest } from '../fonts/match.js';
import type { FontMetrics } from '../harfbuzz/metrics.js';
import type { ShapedGlyph } from '../harfbuzz/shape.js';

export type Direction = 'ltr' | 'rtl';

export interface TextStyle {
  readonly font: FontRequest;
  readonly size: number;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  /** OpenType features. Of two settings for one tag, the later wins. */
  readonly features: TagSettings;
  /** Which letters get faked small capitals where the font lacks the feature. */
  readonly smallCaps: 'lower-case' | 'all' | undefined;
  /** A BCP 47 tag in lower case, or empty. */
  readonly language: string;
  /** How characters stand in vertical text. */
  readonly orientation: 'mixed' | 'upright' | 'sideways';
}

/** A stretch of text with a direction of its own, as `unicode-bidi` makes one. */
export interface Embedding {
  readonly parent: Embedding | undefined;
  readonly kind: 'embed' | 'bidi-override' | 'isolate' | 'isolate-override' | 'plaintext';
  readonly direction: Direction;
}

export interface Run {
  readonly start: number;
  readonly end: number;
  readonly style: TextStyle;
  readonly embedding: Embedding | undefined;
}

/** Text that is shaped and reordered as a whole. It is the part of `text` that the runs cover, back to back. */
export interface Paragraph<R extends Run = Run> {
  readonly text: string;
  readonly runs: readonly R[];
  readonly direction: Direction;
  readonly isVertical: boolean;
  /** Whether a character is placed by itself, so that no ligature may swallow it. */
  readonly standsAlone?: (index: number) => boolean;
  /** Whether layout will move its characters only as a whole, as in most labels. It must have one run. */
  readonly movesAsOne?: boolean;
}

/**
 * Glyphs that stay together: a letter with its marks, a ligature, a syllable, or all that a font has of a paragraph
 * that `movesAsOne`. Its own space has the origin on the alphabetic baseline at its left edge, and x along the line, also in
 * vertical text.
 */
export interface Cluster<R extends Run = Run> {
  readonly run: R;
  readonly start: number;
  /** Its bidi embedding level: odd for right to left. */
  readonly level: number;
  readonly font: OpenFont;
  /** Those of the style's primary font, whichever font has the glyphs. */
  readonly metrics: FontMetrics;
  /** The size of its glyphs: the style's, but for faked small capitals and a font's own `scale`. */
  readonly size: number;
  readonly glyphs: readonly ShapedGlyph[];
  /** Whether it stands upright in vertical text, and so is turned against the line. */
  readonly isUpright: boolean;

  // Layout fills in the rest.
  advance: number;
  /** Extra room after it. */
  spacing: number;
  /** How much it is stretched along the line. `advance` includes this. */
  stretch: number;
  x: number;
  y: number;
  /** In degrees, clockwise about its origin. */
  angle: number;
}

export function widthOfClusters(clusters: readonly Cluster[]): number {
  let width = 0;
  for (const { advance, spacing } of clusters) width += advance + spacing;
  return width;
}
