import type { Budget } from '../../base/budget.js';
import {
  adapt,
  chromaticity,
  D50,
  D65,
  primaries,
  SRGB_CURVE,
  SRGB_PRIMARIES,
  solve,
  type Triple,
  times,
} from '../../base/colorimetry.js';
import { COST } from '../../base/costs.js';

/** From a stored value to light, both between 0 and 1. */
export type ToneCurve = (value: number) => number;

/** A colour space of the matrix kind: a curve for each channel, and the colour of each at full strength. */
export interface ColorProfile {
  readonly curves: readonly ToneCurve[];
  /** Red, green and blue in XYZ, adapted to the D50 white as in ICC profiles. */
  readonly colorants: readonly Triple[];
}

const FULL_CHANNELS: readonly Triple[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The primaries and the white are chromaticities, x and y in turn. */
export function profileOf(curve: ToneCurve, primariesXy: readonly number[], whiteXy?: readonly number[]): ColorProfile {
  const white = whiteXy ? chromaticity(whiteXy[0], whiteXy[1]) : D65;
  const toXyz = primaries(primariesXy, white);
  return { curves: [curve, curve, curve], colorants: FULL_CHANNELS.map((rgb) => adapt(times(toXyz, rgb), white, D50)) };
}

// From a file's colours to sRGB: to light through a table, across by a matrix, and back through a table. Colours outside
// sRGB are clipped, as in browsers.

/** Steps of light. The darkest level of sRGB spans five. */
const STEPS = 2 ** 14;
/** Published sRGB profiles differ from each other by less than this, in light. */
const SAME_LIGHT = 0.002;

let levelOfLight: Uint8Array | undefined;

export function convertToSrgb(rgba: Uint8ClampedArray, { curves, colorants }: ColorProfile, budget: Budget): void {
  budget.spend(COST.colorProfile);
  const lights = curves.map((curve) => Float32Array.from({ length: 256 }, (_, level) => curve(level / 255)));
  const srgb = primaries(SRGB_PRIMARIES, D65);
  const columns = colorants.map((xyz) => solve(srgb, adapt(xyz, D50, D65)));
  const isSrgb =
    columns.every((column, channel) => column.every((share, i) => isSame(share, i === channel ? 1 : 0))) &&
    lights.every((table) => table.every((light, level) => isSame(light, SRGB_CURVE.decode(level / 255))));
  if (isSrgb) return;

  budget.spend((rgba.length / 4) * COST.convertedPixel);
  levelOfLight ??= Uint8Array.from({ length: STEPS + 1 }, (_, step) => 255 * SRGB_CURVE.encode(step / STEPS) + 0.5);
  const levels = levelOfLight;
  const levelOf = (light: number): number => (light > 0 ? (light < 1 ? levels[(light * STEPS + 0.5) | 0] : 255) : 0);
  const [reds, greens, blues] = lights;
  const [[rr, rg, rb], [gr, gg, gb], [br, bg, bb]] = columns;
  for (let i = 0; i < rgba.length; i += 4) {
    const r = reds[rgba[i]];
    const g = greens[rgba[i + 1]];
    const b = blues[rgba[i + 2]];
    rgba[i] = levelOf(rr * r + gr * g + br * b);
    rgba[i + 1] = levelOf(rg * r + gg * g + bg * b);
    rgba[i + 2] = levelOf(rb * r + gb * g + bb * b);
  }
}

function isSame(light: number, other: number): boolean {
  return Math.abs(light - other) < SAME_LIGHT;
}
