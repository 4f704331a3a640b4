// A weighted sum of neighbours. Taps are byte offsets, so the source must hold every sample that they reach.
import { mulAdd, ONE, storeUnit } from './samples';

/** A tap is a byte offset from `source` (i32) and a weight (f32). */
export function convolveLine(
  target: usize,
  source: usize,
  count: usize,
  taps: usize,
  tapCount: usize,
  bias: f32,
): void {
  const tapsEnd = taps + tapCount * 8;
  for (let at: usize = 0; at < count * 2; at += 8) {
    let sum = f32x4.splat(0);
    for (let tap = taps; tap < tapsEnd; tap += 8) {
      const samples = f32x4.convert_i32x4_s(v128.load16x4_u(source + at + load<i32>(tap)));
      sum = mulAdd(samples, v128.load32_splat(tap, 4), sum);
    }
    storeUnit(target + at, mulAdd(sum, f32x4.splat(1 / <f32>ONE), f32x4.splat(bias)));
  }
}
