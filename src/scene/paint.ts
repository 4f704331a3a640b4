import { SRGB_GAMMA, SRGB_KNEE, SRGB_OFFSET, SRGB_SLOPE } from '../base/kernel-contract.js';
import type { Matrix } from '../geometry/matrix.js';

/** Straight sRGB and alpha, each from 0 to 1. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
}

export const BLACK: Color = { r: 0, g: 0, b: 0, a: 1 };
export const WHITE: Color = { r: 1, g: 1, b: 1, a: 1 };
export const TRANSPARENT: Color = { r: 0, g: 0, b: 0, a: 0 };

export interface SolidPaint {
  readonly kind: 'solid';
  readonly color: Color;
}

export interface GradientStop {
  readonly offset: number;
  readonly color: Color;
}

export type Spread = 'pad' | 'repeat' | 'reflect';

interface Gradient {
  /** Two or more, with offsets from 0 to 1 that never fall. Paints that share the array share a colour table. */
  readonly stops: readonly GradientStop[];
  readonly spread: Spread;
  /** Whether colours are mixed in linear light, not in sRGB. */
  readonly linearLight: boolean;
  /** From the gradient's space to the shape's. */
  readonly transform: Matrix;
}

/** Its two points differ. */
export interface LinearGradient extends Gradient {
  readonly kind: 'linear';
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

/** Runs from the focal circle to the end circle. A focal circle that is not inside the other makes a cone. */
export interface RadialGradient extends Gradient {
  readonly kind: 'radial';
  readonly cx: number;
  readonly cy: number;
  readonly r: number;
  readonly fx: number;
  readonly fy: number;
  readonly fr: number;
}

/** Goes round the origin, from the x axis towards the y axis. CSS calls it conic, and colour fonts a sweep. */
export interface AngularGradient extends Gradient {
  readonly kind: 'angular';
  /** The angles of the offsets 0 and 1, in turns. They differ. */
  readonly start: number;
  readonly end: number;
}

/** Beyond the gamut, the curve is mirrored for negative values. */
export function srgbToLinear(value: number): number {
  if (value < 0) return -srgbToLinear(-value);
  return value <= SRGB_KNEE ? value / SRGB_SLOPE : ((value + SRGB_OFFSET) / (1 + SRGB_OFFSET)) ** SRGB_GAMMA;
}

export function linearToSrgb(value: number): number {
  if (value < 0) return -linearToSrgb(-value);
  return value * SRGB_SLOPE <= SRGB_KNEE
    ? value * SRGB_SLOPE
    : (1 + SRGB_OFFSET) * value ** (1 / SRGB_GAMMA) - SRGB_OFFSET;
}
