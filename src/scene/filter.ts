import type { Rect } from '../geometry/rect.js';
import type { BlendMode } from './blend.js';
import type { Color } from './paint.js';

/** A filter in the space of the group that it applies to. `Content` is what an image step draws. */
export interface Filter<Content> {
  /** One or more, each after its inputs. The last one is the result. */
  readonly steps: readonly FilterStep<Content>[];
}

export interface FilterStep<Content> {
  readonly operation: FilterOperation<Content>;
  /** Places in `steps`. Where images lie on each other, the lowest comes first. */
  readonly inputs: readonly number[];
  /** The result is transparent outside it. May be infinite. */
  readonly region: Rect;
  /** Whether colours are computed in linear light, not in sRGB. */
  readonly linear: boolean;
}

export type FilterOperation<Content> =
  /** The group's children, or in a list of filters the result of the one before. */
  | { readonly kind: 'source' }
  | { readonly kind: 'image'; readonly content: Content }
  | { readonly kind: 'flood'; readonly color: Color }
  /** Black, with the input's alpha. */
  | { readonly kind: 'alpha' }
  /** Any number of inputs, each over those before. */
  | { readonly kind: 'merge' }
  | { readonly kind: 'blend'; readonly mode: BlendMode }
  | Blur
  | ColorMatrix
  | Composite
  | Convolution
  | Displacement
  | Lighting
  | Morphology
  | Offset
  | Tile
  | Transfer
  | Turbulence;

/** A horizontal and a vertical value. */
export interface Pair {
  readonly x: number;
  readonly y: number;
}

export interface Blur {
  readonly kind: 'blur';
  readonly deviation: Pair;
}

export interface ColorMatrix {
  readonly kind: 'color-matrix';
  /** Rows for red, green, blue and alpha. Each has the factors of those four, then a constant. */
  readonly values: readonly number[];
}

/** Its inputs are the backdrop and the source. */
export interface Composite {
  readonly kind: 'composite';
  /** A Porter–Duff operator, or k1 to k4 of the arithmetic one. */
  readonly operator: 'in' | 'out' | 'atop' | 'xor' | readonly [number, number, number, number];
}

export interface Convolution {
  readonly kind: 'convolution';
  readonly columns: number;
  /** Row by row as they lie on the image, and already divided. */
  readonly weights: readonly number[];
  /** The cell that lies on the pixel being computed. */
  readonly target: Pair;
  readonly bias: number;
  readonly preserveAlpha: boolean;
  /** The distance between cells, where it is not one pixel. */
  readonly spacing: Pair | undefined;
}

/** Its inputs are the image and the map. */
export interface Displacement {
  readonly kind: 'displacement';
  readonly scale: Pair;
  /** The channels of the map, from 0 for red to 3 for alpha. */
  readonly channels: Pair;
}

export interface Lighting {
  readonly kind: 'lighting';
  readonly light: Light;
  readonly color: Color;
  readonly surfaceScale: number;
  readonly reflectance: number;
  /** The specular exponent. Without one, the surface is diffuse. */
  readonly shininess: number | undefined;
  /** The distance between the samples that give the slope, where it is not one pixel. */
  readonly spacing: Pair | undefined;
}

export interface Vector3 extends Pair {
  readonly z: number;
}

export type Light =
  /** `direction` is a unit vector towards the light. */
  | { readonly kind: 'distant'; readonly direction: Vector3 }
  | { readonly kind: 'point'; readonly position: Vector3; readonly spot?: Spot };

export interface Spot {
  /** A unit vector away from the light. */
  readonly axis: Vector3;
  readonly exponent: number;
  /** The cosine of the largest angle from the axis that is lit. */
  readonly cutoff: number;
}

export interface Morphology {
  readonly kind: 'morphology';
  readonly dilate: boolean;
  readonly radius: Pair;
}

export interface Offset {
  readonly kind: 'offset';
  readonly by: Pair;
}

/** Continues the input beyond its region: by repeating all of it, or its outermost pixels. */
export interface Tile {
  readonly kind: 'tile';
  readonly edges: 'wrap' | 'duplicate';
}

export interface Transfer {
  readonly kind: 'transfer';
  /** For red, green, blue and alpha. A channel without one is unchanged. */
  readonly functions: readonly (TransferFunction | undefined)[];
}

export type TransferFunction =
  | { readonly kind: 'table' | 'discrete'; readonly values: readonly number[] }
  | { readonly kind: 'gamma'; readonly amplitude: number; readonly exponent: number; readonly offset: number };

export interface Turbulence {
  readonly kind: 'turbulence';
  readonly fractal: boolean;
  readonly frequency: Pair;
  readonly octaves: number;
  readonly seed: number;
  /** The rectangle whose opposite sides are to match. */
  readonly stitch: Rect | undefined;
}
