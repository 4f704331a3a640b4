// The colour matrices that Filter Effects defines, for `feColorMatrix` and for the filter functions.
import { toRadians } from '../../geometry/matrix.js';

/** Three rows of three, which mix red, green and blue. */
type Mix = readonly number[];

const UNCHANGED: Mix = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const LUMINANCE = [0.213, 0.715, 0.072];
const GREY: Mix = [...LUMINANCE, ...LUMINANCE, ...LUMINANCE];
const SEPIA: Mix = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const QUARTER_TURN: Mix = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

export const IDENTITY_MATRIX = widened(UNCHANGED);
export const LUMINANCE_TO_ALPHA = [...new Array<number>(15).fill(0), 0.2125, 0.7154, 0.0721, 0, 0];

/** The whole matrix for a mix, with `constant` added to each colour. */
function widened(mix: Mix, constant = 0, alpha = 1): number[] {
  const row = (start: number): number[] => [...mix.slice(start, start + 3), 0, constant];
  return [...row(0), ...row(3), ...row(6), 0, 0, 0, alpha, 0];
}

function between(from: Mix, to: Mix, amount: number): Mix {
  return from.map((value, i) => value + (to[i] - value) * amount);
}

export function saturation(amount: number): number[] {
  return widened(between(GREY, UNCHANGED, amount));
}

export function sepia(amount: number): number[] {
  return widened(between(UNCHANGED, SEPIA, amount));
}

export function hueRotation(degrees: number): number[] {
  const angle = toRadians(degrees % 360);
  return widened(
    between(GREY, UNCHANGED, Math.cos(angle)).map((value, i) => value + QUARTER_TURN[i] * Math.sin(angle)),
  );
}

/** Each colour becomes `slope` times itself plus `intercept`. */
export function levels(slope: number, intercept: number): number[] {
  return widened(
    UNCHANGED.map((value) => value * slope),
    intercept,
  );
}

export function fading(alpha: number): number[] {
  return widened(UNCHANGED, 0, alpha);
}
