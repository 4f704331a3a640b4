// Between premultiplied sRGB, which surfaces hold, and the encoding that a filter step computes in.
// The curved parts of the sRGB transfer function are minimax polynomials, good to a tenth of an 8-bit level.

import { SRGB_KNEE, SRGB_SLOPE } from '../../base/kernel-contract';
import { clampUnit, loadUnit, mulAdd, storeUnit } from './samples';

// @inline
function quintic(x: v128, c0: f32, c1: f32, c2: f32, c3: f32, c4: f32, c5: f32): v128 {
  const high = mulAdd(mulAdd(f32x4.splat(c5), x, f32x4.splat(c4)), x, f32x4.splat(c3));
  return mulAdd(mulAdd(mulAdd(high, x, f32x4.splat(c2)), x, f32x4.splat(c1)), x, f32x4.splat(c0));
}

// @inline
export function toLinear(x: v128): v128 {
  const curve = quintic(x, 0.0009168889, 0.03274612, 0.5193818, 0.667161, -0.3073778, 0.08728239);
  return v128.bitselect(
    curve,
    f32x4.mul(x, f32x4.splat((1 / SRGB_SLOPE) as f32)),
    f32x4.gt(x, f32x4.splat(SRGB_KNEE as f32)),
  );
}

// @inline
export function fromLinear(x: v128): v128 {
  const curve = quintic(f32x4.sqrt(x), -0.04010966, 1.517951, -1.402739, 2.03158, -1.623663, 0.5173043);
  return v128.bitselect(
    curve,
    f32x4.mul(x, f32x4.splat(SRGB_SLOPE as f32)),
    f32x4.gt(x, f32x4.splat((SRGB_KNEE / SRGB_SLOPE) as f32)),
  );
}

/** 1 / alpha, or 0 where there is none. */
// @inline
function reciprocal(alpha: v128): v128 {
  return v128.and(f32x4.div(f32x4.splat(1), alpha), f32x4.gt(alpha, f32x4.splat(0)));
}

const NO_CURVE = 0;
const TO_LINEAR = 1;
const FROM_LINEAR = 2;

// @inline
function curved(color: v128, curve: i32): v128 {
  if (curve === NO_CURVE) return color;
  return curve === TO_LINEAR ? toLinear(color) : fromLinear(clampUnit(color));
}

// @inline
function loadTwoLines(line: usize, lineBytes: usize): v128 {
  return v128.load64_lane(line + lineBytes, v128.load64_zero(line), 1);
}

/**
 * Inlined with a constant `curve`, each copy has the three colours in one block without branches.
 * V8 builds vector constants anew in every block that uses them, which otherwise takes half the time.
 */
// @inline
function convertRow(row: usize, lineBytes: usize, count: usize, divides: bool, curve: i32, multiplies: bool): void {
  let lastAlphaRed = i32x4.splat(0);
  let lastGreenBlue = lastAlphaRed;
  for (const end = row + count * 2; row < end; row += 8) {
    const alphaRed = loadTwoLines(row, lineBytes);
    const greenBlue = loadTwoLines(row + lineBytes * 2, lineBytes);
    const differs = v128.any_true(v128.or(v128.xor(alphaRed, lastAlphaRed), v128.xor(greenBlue, lastGreenBlue)));
    lastAlphaRed = alphaRed;
    lastGreenBlue = greenBlue;
    if (load<u64>(row) === 0) continue;
    if (!differs) {
      // Drawings are mostly flat: these four pixels are like the last four.
      for (let at = row + lineBytes * 3; at > row; at -= lineBytes) store<u64>(at, load<u64>(at - 8));
      continue;
    }
    const alpha = loadUnit(row);
    const before = divides ? reciprocal(alpha) : f32x4.splat(1);
    const after = multiplies ? alpha : f32x4.splat(1);
    const r = curved(f32x4.mul(loadUnit(row + lineBytes), before), curve);
    const g = curved(f32x4.mul(loadUnit(row + lineBytes * 2), before), curve);
    const b = curved(f32x4.mul(loadUnit(row + lineBytes * 3), before), curve);
    storeUnit(row + lineBytes, f32x4.mul(r, after));
    storeUnit(row + lineBytes * 2, f32x4.mul(g, after));
    storeUnit(row + lineBytes * 3, f32x4.mul(b, after));
  }
}

export function decodeRow(row: usize, lineBytes: usize, count: usize, linear: bool, straight: bool): void {
  if (linear) convertRow(row, lineBytes, count, true, TO_LINEAR, !straight);
  else convertRow(row, lineBytes, count, true, NO_CURVE, !straight);
}

/** Leaves the colours of transparent pixels for `joinPixels` to drop. */
export function encodeRow(row: usize, lineBytes: usize, count: usize, linear: bool, straight: bool): void {
  if (linear) convertRow(row, lineBytes, count, !straight, FROM_LINEAR, true);
  else convertRow(row, lineBytes, count, !straight, NO_CURVE, true);
}
