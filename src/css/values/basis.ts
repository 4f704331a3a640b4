import { BLACK, type Color } from '../../scene/paint.js';

export type ColorScheme = 'light' | 'dark';

/** In ems. */
export interface FontProportions {
  readonly xHeight: number;
  readonly capHeight: number;
  readonly zeroWidth: number;
  readonly ideographWidth: number;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
}

/** What is the same for every element of a document. The sizes are filled in as the root element gives them. */
export interface Media {
  width: number;
  height: number;
  /** The style of the root element, for `rem` and its kin. */
  root?: Basis;
  /** Whether a length has been given in units such as `cqw`. */
  usesContainerUnits?: boolean;
  readonly colorScheme: ColorScheme;
  /** Without it, the units that are measured in a font have typical sizes. */
  measureFont: ((style: Basis) => FontProportions) | undefined;
}

/** What relative values are relative to. Every computed style is one. */
export interface Basis {
  readonly fontSize: number;
  readonly lineHeight?: 'normal' | number | { readonly factor: number };
  readonly color: Color;
  /** A scheme that the element insists on, whichever the user prefers. */
  readonly colorScheme: ColorScheme | 'either';
  readonly media: Media;
}

export const DEFAULT_FONT_SIZE = 16;

/** Until the root says otherwise, a document has the size that CSS gives an image without one. */
export function createMedia(colorScheme: ColorScheme = 'light'): Media {
  return { width: 300, height: 150, colorScheme, measureFont: undefined };
}

/** For telling what kind of value a text is, where no element is at hand. */
export const PLAIN_BASIS: Basis = {
  fontSize: DEFAULT_FONT_SIZE,
  color: BLACK,
  colorScheme: 'either',
  media: createMedia(),
};
