import type { Percentage, PhysicalLength } from './lengths.js';

export const ANTIALIAS_MODES = ['area', 'supersample', 'gupta-sproull', 'none'] as const;
export const SAMPLINGS = ['adaptive', 'box', 'weighted', 'jitter'] as const;
export const FITS = ['contain', 'cover', 'fill', 'inside'] as const;
export const DITHERS = ['none', 'ordered', 'noise', 'floyd-steinberg'] as const;

export const ROTATIONS = [0, 90, 180, 270] as const;
/** sharp's words, and its corners in either order. */
export const POSITIONS = [
  ...(['center', 'centre', 'top', 'right', 'bottom', 'left'] as const),
  ...(['left top', 'right top', 'left bottom', 'right bottom'] as const),
  ...(['top left', 'top right', 'bottom left', 'bottom right'] as const),
  ...(['north', 'northeast', 'east', 'southeast', 'south', 'southwest', 'west', 'northwest'] as const),
] as const;

export type Position = (typeof POSITIONS)[number];
export type Antialias = (typeof ANTIALIAS_MODES)[number];
export type Sampling = (typeof SAMPLINGS)[number];
export type Fit = (typeof FITS)[number];
export type Dither = (typeof DITHERS)[number];

/** A rectangle of whole pixels. */
export interface Region {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Which part of a scene is drawn, and how large. */
export interface Framing {
  /** The output's width in pixels, or on paper, such as `10cm`. Without `height`, the aspect ratio is kept. */
  readonly width?: number | PhysicalLength;
  /** The output's height, likewise. Without `width`, the aspect ratio is kept. */
  readonly height?: number | PhysicalLength;
  /** A border around the drawing, inside `width` and `height`. A percentage is of the shorter side. */
  readonly padding?: number | PhysicalLength | Percentage;
  /** Pixels per inch, for sizes on paper. It is also written to the file. Default: 96. */
  readonly dpi?: number;
  /** Multiplies the size, whether that is the document's own or comes from `width` and `height`. */
  readonly zoom?: number;
  /** How the drawing fills `width` by `height` when both are given. Default: `contain`. */
  readonly fit?: Fit;
  /** Where the drawing sits under `contain`, or what stays of it under `cover`. Default: `center`. */
  readonly position?: Position;
  /** Turns the page clockwise. The size, the position and the region are those of the turned image. */
  readonly rotate?: (typeof ROTATIONS)[number];
  /** Draws only the symbol, the view or the element with this id. An element is framed by its own bounds. */
  readonly id?: string;
  /** Draws the element of `id` where it stands on the page, under its ancestors' clips and effects. */
  readonly keepPage?: boolean;
  /** Frames what is drawn, not the document's viewport. */
  readonly trim?: boolean;
  /** Draws only this tile of the output. */
  readonly region?: Region;
}

/** How geometry becomes pixels. */
export interface Quality {
  /** Default: `area`. */
  readonly antialias?: Antialias;
  /** Samples along each side of a pixel in `supersample`, from 2 to 16. Default: 4. */
  readonly samples?: number;
  /** Where `supersample` puts its samples and how it weighs them. Default: `adaptive`, or `box` if `samples` is given. */
  readonly sampling?: Sampling;
  /** Mixes coverage in linear light, not in sRGB values, and has `levels` dither by light. */
  readonly linearLight?: boolean;
  /** No stroke is drawn thinner than this many pixels. */
  readonly minStroke?: number;
  /** Reduces the image to this many greys, from 2 to 256, on white unless there is a background. */
  readonly levels?: number;
  /** Where two levels or inks part: the darkest grey, from 1 to 255, that becomes the lighter one. Default: 128. */
  readonly cutoff?: number;
  /** How `levels` or `inks` hide their steps, or without those how gradients hide theirs. Default: `none`. */
  readonly dither?: Dither;
}
