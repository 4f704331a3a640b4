// Between premultiplied sRGB, which surfaces hold, and the encoding that a filter step computes in.
// The curved parts of the sRGB transfer function are minimax polynomials, good to a tenth of an 8-bit level.
import { clampUnit, loadUnit, mulAdd, storeUnit } from './samples';

// @inline
function quintic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32, c4: f32, c5: f32): v128 {
  const high = mulAdd(mulAdd(f32x4.splat(c5), x, f32x4.splat(c4)), x, f32x4.splat(c3));
  return mulAdd(mulAdd(mulAdd(high, x, f32x4.splat(c2)), x, f32x4.splat(c1)), x, f32x4.splat(c0));
}

// @inline
function toLinear(x: v128): v128 {
  const curve = quintic(x, 0.0009168889, 0.03274612, 0.5193818, 0.667161, -0.3073778, 0.08728239);
  return v128.bitselect(curve, f32x4.mul(x, f32x4.splat(1 / 12.92)), f32x4.gt(x, f32x4.splat(0.04045)));
}

// @inline
function fromLinear(x: v128): v128 {
  const curve = quintic(f32x4.sqrt(x), -0.04010966, 1.517951, -1.402739, 2.03158, -1.623663, 0.5173043);
  return v128.bitselect(curve, f32x4.mul(x, f32x4.splat(12.92)), f32x4.gt(x, f32x4.splat(0.0031308)));
}

/** 1 / alpha, or 0 where there is none. */
// @inline
function reciprocal(alpha: v128): v128 {
  return v128.and(f32x4.div(f32x4.splat(1), alpha), f32x4.gt(alpha, f32x4.splat(0)));
}

export function decodeRow(row: usize, lineBytes: usize, count: usize, linear: bool, straight: bool): void {
  for (const end = row + count * 2; row < end; row += 8) {
    if (load<u64>(row) === 0) continue;
    const alpha = loadUnit(row);
    const inverse = reciprocal(alpha);
    const factor = straight ? f32x4.splat(1) : alpha;
    for (let at = row + lineBytes * 3; at > row; at -= lineBytes) {
      const color = f32x4.mul(loadUnit(at), inverse);
      storeUnit(at, f32x4.mul(linear ? toLinear(color) : color, factor));
    }
  }
}

/** Leaves the colours of transparent pixels for `joinPixels` to drop. */
export function encodeRow(row: usize, lineBytes: usize, count: usize, linear: bool, straight: bool): void {
  for (const end = row + count * 2; row < end; row += 8) {
    if (load<u64>(row) === 0) continue;
    const alpha = loadUnit(row);
    const factor = straight ? f32x4.splat(1) : reciprocal(alpha);
    for (let at = row + lineBytes * 3; at > row; at -= lineBytes) {
      const color = clampUnit(f32x4.mul(loadUnit(at), factor));
      storeUnit(at, f32x4.mul(linear ? fromLinear(color) : color, alpha));
    }
  }
}
