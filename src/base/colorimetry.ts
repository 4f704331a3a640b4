// The arithmetic of RGB colour spaces, which CSS colours and the profiles of images share.

export type Triple = readonly [number, number, number];
export type Matrix3 = readonly [Triple, Triple, Triple];

export function triple(channel: (index: number) => number): Triple {
  return [channel(0), channel(1), channel(2)];
}

const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Triple, b: Triple): Triple =>
  triple((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
export const times = (m: Matrix3, v: Triple): Triple => triple((row) => dot(m[row], v));

/** The x for which m·x = v, by Cramer's rule. */
export function solve([a, b, c]: Matrix3, v: Triple): Triple {
  const [bc, ca, ab] = [cross(b, c), cross(c, a), cross(a, b)];
  return triple((i) => (bc[i] * v[0] + ca[i] * v[1] + ab[i] * v[2]) / dot(a, bc));
}

export const chromaticity = (x: number, y: number): Triple => [x / y, 1, (1 - x - y) / y];
export const D65 = chromaticity(0.3127, 0.329);
export const D50 = chromaticity(0.3457, 0.3585);

const BRADFORD_CONES: Matrix3 = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];

/** The XYZ that looks under one white as `xyz` does under another. */
export function adapt(xyz: Triple, from: Triple, to: Triple): Triple {
  const [cones, source, target] = [xyz, from, to].map((color) => times(BRADFORD_CONES, color));
  const scaled = triple((i) => (cones[i] * target[i]) / source[i]);
  return solve(BRADFORD_CONES, scaled);
}

/** From linear RGB to XYZ: the primaries (x and y in turn), each so bright that together they make the white. */
export function primaries(xy: readonly number[], white: Triple): Matrix3 {
  const columns = [0, 2, 4].map((at) => chromaticity(xy[at], xy[at + 1]));
  const rows = (scale: Triple): Matrix3 => {
    const row = (r: number): Triple => triple((c) => columns[c][r] * scale[c]);
    return [row(0), row(1), row(2)];
  };
  return rows(solve(rows([1, 1, 1]), white));
}

/** A power curve with a straight start, mirrored for negative values. */
export function transfer(
  gamma: number,
  offset = 0,
  slope = 1,
  knee = 0,
): Record<'decode' | 'encode', (v: number) => number> {
  return {
    decode: (v) => (Math.abs(v) <= knee ? v / slope : Math.sign(v) * ((Math.abs(v) + offset) / (1 + offset)) ** gamma),
    encode: (v) =>
      Math.abs(v) * slope <= knee ? v * slope : Math.sign(v) * ((1 + offset) * Math.abs(v) ** (1 / gamma) - offset),
  };
}

export const SRGB_CURVE = transfer(2.4, 0.055, 12.92, 0.04045);
export const SRGB_PRIMARIES = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
export const P3_PRIMARIES = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06];
export const REC2020_PRIMARIES = [0.708, 0.292, 0.17, 0.797, 0.131, 0.046];
