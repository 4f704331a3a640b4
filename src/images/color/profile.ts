import { adapt, chromaticity, D50, D65, primaries, type Triple, times } from '../../base/colorimetry.js';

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
