// Reduces N x N samples to a pixel.
import { greenAlpha, redBlue, storeFirst, storePixel } from './lanes';
import { mixesLight, pixelOf, summand } from './paint/mix';

/** Writes one row of pixels from `size` rows of samples, each `pitch` bytes after the last. */
export function resolveRow(target: usize, count: i32, samples: usize, pitch: i32, size: i32, isTent: bool): void {
  if (size === 4 && !mixesLight && !isTent) {
    resolveFourByFour(target, count, samples, pitch);
    return;
  }
  let total = 0;
  for (let i = 0; i < size; i++) total += weightOf(i, size, isTent);
  const scale = f32x4.splat(1 / ((total * total) as f32));
  for (let pixel = 0; pixel < count; pixel++) {
    if (mixesLight && !isUniform(samples + ((pixel * size) << 2), pitch, size)) {
      store<u32>(target + (pixel << 2), meanLight(samples + ((pixel * size) << 2), pitch, size, isTent, scale));
      continue;
    }
    let sum = i32x4.splat(0);
    // Two columns at a time. Past an odd size, the second has weight zero.
    for (let column = 0; column < size; column += 2) {
      let at = samples + ((pixel * size + column) << 2);
      let pair = i16x8.splat(0);
      for (let row = 0; row < size; row++, at += pitch) {
        pair = i16x8.add(pair, i16x8.mul(v128.load8x8_u(at), i16x8.splat(weightOf(row, size, isTent) as i16)));
      }
      sum = i32x4.add(sum, i32x4.extmul_low_i16x8_u(pair, i16x8.splat(weightOf(column, size, isTent) as i16)));
      sum = i32x4.add(sum, i32x4.extmul_high_i16x8_u(pair, i16x8.splat(weightOf(column + 1, size, isTent) as i16)));
    }
    storePixel(target + (pixel << 2), f32x4.mul(f32x4.convert_i32x4_s(sum), scale));
  }
}

function isUniform(first: usize, pitch: i32, size: i32): bool {
  let differences = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++)
      differences |= load<i32>(first + row * pitch + (column << 2)) ^ load<i32>(first);
  }
  return differences === 0;
}

function meanLight(first: usize, pitch: i32, size: i32, isTent: bool, scale: v128): u32 {
  let sum = f32x4.splat(0);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const weight = (weightOf(row, size, isTent) * weightOf(column, size, isTent)) as f32;
      sum = f32x4.add(sum, f32x4.mul(summand(first + row * pitch + (column << 2)), f32x4.splat(weight)));
    }
  }
  return pixelOf(f32x4.mul(sum, scale));
}

/** A tent rises by one towards the middle: 1 2 1, or 1 2 2 1. */
// @inline
function weightOf(index: i32, size: i32, isTent: bool): i32 {
  return min(isTent ? index + 1 : 1, size - index);
}

/** The default case, four pixels at a time: one vector holds a pixel's samples in one row. */
function resolveFourByFour(target: usize, count: i32, samples: usize, pitch: i32): void {
  const half = i16x8.splat(8);
  for (let done = 0; done < count; done += 4) {
    const at = samples + (done << 4);
    const first = addHalves(sumRows(at, pitch), sumRows(at + 16, pitch));
    const second = addHalves(sumRows(at + 32, pitch), sumRows(at + 48, pitch));
    const sumRedBlue = i16x8.add(v128.shuffle<i32>(first, second, 0, 2, 4, 6), half);
    const sumGreenAlpha = i16x8.add(v128.shuffle<i32>(first, second, 1, 3, 5, 7), half);
    const pixels = v128.or(i16x8.shr_u(sumRedBlue, 4), i16x8.shl(i16x8.shr_u(sumGreenAlpha, 4), 8));
    storeFirst(target + (done << 2), pixels, count - done);
  }
}

/** One pixel's samples as two partial sums, each of red, blue, green and alpha. */
// @inline
function sumRows(at: usize, pitch: i32): v128 {
  const a = v128.load(at);
  const b = v128.load(at + pitch);
  const c = v128.load(at + 2 * pitch);
  const d = v128.load(at + 3 * pitch);
  const low = i16x8.add(i16x8.add(redBlue(a), redBlue(b)), i16x8.add(redBlue(c), redBlue(d)));
  const high = i16x8.add(i16x8.add(greenAlpha(a), greenAlpha(b)), i16x8.add(greenAlpha(c), greenAlpha(d)));
  return i16x8.add(v128.shuffle<i32>(low, high, 0, 4, 1, 5), v128.shuffle<i32>(low, high, 2, 6, 3, 7));
}

/** Two pixels' whole sums from their partial ones. */
// @inline
function addHalves(a: v128, b: v128): v128 {
  return i16x8.add(v128.shuffle<i64>(a, b, 0, 2), v128.shuffle<i64>(a, b, 1, 3));
}
