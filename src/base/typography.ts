// The words that styles and typesetting share.

export type FontStyle = 'normal' | 'italic' | 'oblique';

/** Tags with their values, as in `font-variation-settings` and `font-feature-settings`. */
export type TagSettings = readonly (readonly [tag: string, value: number])[];

/** CSS's angle for a bare `oblique`, in degrees clockwise. */
export const OBLIQUE_DEGREES = 14;

/** What may be faked when a family has no such face. */
export interface Synthesis {
  readonly weight: boolean;
  readonly style: boolean;
}

/** `font-size-adjust`: each font is scaled until this metric is `aspect` times the font size. */
export interface SizeAdjust {
  readonly metric: 'xHeight' | 'capHeight' | 'zeroWidth' | 'ideographWidth';
  readonly aspect: number | 'from-font';
}

export type Baseline = 'alphabetic' | 'middle' | 'central' | 'hanging' | 'mathematical' | 'text-top' | 'text-bottom';

export type DecorationLine = 'underline' | 'overline' | 'line-through';

export type DecorationStyle = 'solid' | 'double' | 'dotted' | 'dashed' | 'wavy';

/** One line of `text-decoration`. Lengths are in user units. */
export interface Decoration {
  readonly line: DecorationLine;
  readonly style: DecorationStyle;
  readonly thickness: number | 'auto' | 'from-font';
  /** From the baseline down to the top of an underline. */
  readonly offset: number | undefined;
  readonly skipsInk: boolean;
  readonly snapsToPixels: boolean;
  readonly isVertical: boolean;
}
