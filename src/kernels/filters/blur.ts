// The passes of a Gaussian pyramid. Integer arithmetic, with no running sums:
// a sample depends on its neighbours alone, never on where the line starts.
import { PyramidPass } from '../../base/kernel-contract';

let weights: usize = 0;
let weightsEnd: usize = 0;

/** For smoothing: an even number of 16-bit weights that add up to 2¹⁵. Weight k is for the mean of the two samples at distance k. */
export function setWeights(address: usize, count: usize): void {
  weights = address;
  weightsEnd = address + count * 2;
}

/**
 * Makes `rows` rows of `channels` lines of `count` samples. `source` is the sample that the first one is centred on,
 * or for resampling the first that it reads, and `startsOdd` is the parity of the first along the pass's axis.
 */
export function runPass(
  pass: PyramidPass,
  target: usize,
  targetLineBytes: usize,
  source: usize,
  sourceLineBytes: usize,
  channels: i32,
  rows: i32,
  count: usize,
  startsOdd: bool,
): void {
  const step = sourceLineBytes * channels;
  for (let row = 0; row < rows; row++) {
    const isOdd = (row & 1) !== (startsOdd as i32);
    const sourceRow =
      pass === PyramidPass.HalveDown
        ? 2 * row
        : pass === PyramidPass.DoubleDown
          ? (row + (startsOdd ? 1 : 2)) >> 1
          : row;
    let line = source + (sourceRow as usize) * step;
    for (let channel = 0; channel < channels; channel++, line += sourceLineBytes, target += targetLineBytes) {
      if (pass <= PyramidPass.SmoothDown) smoothLine(target, line, pass === PyramidPass.SmoothDown ? step : 2, count);
      else if (pass === PyramidPass.HalveAcross) halveAcross(target, line, count);
      else if (pass === PyramidPass.HalveDown) halveDown(target, line, step, count);
      else if (pass === PyramidPass.DoubleAcross) doubleAcross(target, line, count, startsOdd);
      else doubleDown(target, line, isOdd ? line + step : line - step, count);
    }
  }
}

/** ¾ near + ¼ far */
// @inline
function mix(near: v128, far: v128): v128 {
  return i16x8.avgr_u(near, i16x8.avgr_u(near, far));
}

/** Weighs four lines, `step` bytes apart, by 1 3 3 1. */
// @inline
function halveDown(target: usize, source: usize, step: usize, count: usize): void {
  for (const end = target + count * 2; target < end; target += 16, source += 16) {
    const inner = i16x8.avgr_u(v128.load(source + step), v128.load(source + step * 2));
    v128.store(target, mix(inner, i16x8.avgr_u(v128.load(source), v128.load(source + step * 3))));
  }
}

// @inline
function halveFour(source: usize): v128 {
  const rising = i32x4.dot_i16x8_s(v128.load(source), i16x8(1, 3, 1, 3, 1, 3, 1, 3));
  const falling = i32x4.dot_i16x8_s(v128.load(source, 4), i16x8(3, 1, 3, 1, 3, 1, 3, 1));
  return i32x4.shr_u(i32x4.add(i32x4.add(rising, falling), i32x4.splat(4)), 3);
}

/** Sample i weighs the source's samples 2i to 2i + 3 by 1 3 3 1. */
// @inline
function halveAcross(target: usize, source: usize, count: usize): void {
  for (const end = target + count * 2; target < end; target += 16, source += 32) {
    v128.store(target, i16x8.narrow_i32x4_s(halveFour(source), halveFour(source + 16)));
  }
}

// @inline
function doubleDown(target: usize, near: usize, far: usize, count: usize): void {
  for (let at: usize = 0; at < count * 2; at += 16) {
    v128.store(target + at, mix(v128.load(near + at), v128.load(far + at)));
  }
}

/** The first sample lies between the source's first two: nearer to the first if it is `odd`, else to the second. */
// @inline
function doubleAcross(target: usize, source: usize, count: usize, odd: bool): void {
  const nearOfFirst: usize = odd ? 0 : 2;
  const farOfFirst: usize = odd ? 2 : 0;
  const farOfSecond: usize = odd ? 0 : 4;
  for (const end = target + count * 2; target < end; target += 32, source += 16) {
    const first = mix(v128.load(source + nearOfFirst), v128.load(source + farOfFirst));
    const second = mix(v128.load(source, 2), v128.load(source + farOfSecond));
    v128.store(target, i16x8.shuffle(first, second, 0, 8, 1, 9, 2, 10, 3, 11));
    v128.store(target, i16x8.shuffle(first, second, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  }
}

/** A symmetric convolution whose taps are `step` bytes apart. */
// @inline
function smoothLine(target: usize, source: usize, step: usize, count: usize): void {
  for (const end = target + count * 2; target < end; target += 16, source += 16) {
    let low = i32x4.splat(1 << 14);
    let high = low;
    let before = source;
    let after = source;
    let at = weights;
    do {
      const inner = i16x8.avgr_u(v128.load(before), v128.load(after));
      const outer = i16x8.avgr_u(v128.load(before - step), v128.load(after + step));
      const both = v128.load32_splat(at);
      low = i32x4.add(low, i32x4.dot_i16x8_s(i16x8.shuffle(inner, outer, 0, 8, 1, 9, 2, 10, 3, 11), both));
      high = i32x4.add(high, i32x4.dot_i16x8_s(i16x8.shuffle(inner, outer, 4, 12, 5, 13, 6, 14, 7, 15), both));
      before -= step * 2;
      after += step * 2;
      at += 4;
    } while (at < weightsEnd);
    v128.store(target, i16x8.narrow_i32x4_s(i32x4.shr_u(low, 15), i32x4.shr_u(high, 15)));
  }
}
