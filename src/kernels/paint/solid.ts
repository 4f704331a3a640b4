// Runs of one colour. `source` is that colour four times.
import {
  alphaFactor,
  complement,
  divideBy255,
  greenAlpha,
  loadFactor,
  packProducts,
  redBlue,
  scalePixels,
  storeFirst,
} from '../lanes';

// @inline
export function paintSolid(address: usize, count: i32, source: v128): void {
  if (i8x16.extract_lane_u(source, 3) === 255 && count >= 4) {
    // The last store overlaps the one before it, which saves a tail.
    const last = address + ((count - 4) << 2);
    let at = address;
    for (; at + 48 < last; at += 64) {
      v128.store(at, source);
      v128.store(at, source, 16);
      v128.store(at, source, 32);
      v128.store(at, source, 48);
    }
    for (; at < last; at += 16) v128.store(at, source);
    v128.store(last, source);
    return;
  }
  const kept = complement(alphaFactor(source));
  let at = address;
  for (const end = address + ((count & ~3) << 2); at < end; at += 16) {
    v128.store(at, i8x16.add_sat_u(source, scalePixels(v128.load(at), kept)));
  }
  if ((count & 3) !== 0) storeFirst(at, i8x16.add_sat_u(source, scalePixels(v128.load(at), kept)), count & 3);
}

/** With one byte of coverage for each pixel. Its padding of zeros leaves the pixels after the run as they were. */
// @inline
export function paintSolidThrough(address: usize, count: i32, source: v128, coverage: usize): void {
  const alpha = alphaFactor(source);
  const sourceRedBlue = redBlue(source);
  const sourceGreenAlpha = greenAlpha(source);
  for (let done = 0; done < count; done += 4) {
    paintFour(address + (done << 2), sourceRedBlue, sourceGreenAlpha, alpha, coverage + done, false);
  }
}

/** Four pixels through the four bytes at `coverage`. The colour comes split, so that a loop splits it once. */
// @inline
export function paintFour(
  at: usize,
  sourceRedBlue: v128,
  sourceGreenAlpha: v128,
  alpha: v128,
  coverage: usize,
  isOpaque: bool,
): void {
  const factor = loadFactor(coverage);
  const kept = complement(isOpaque ? factor : divideBy255(i16x8.mul(alpha, factor)));
  const backdrop = v128.load(at);
  const mixedRedBlue = i16x8.add(i16x8.mul(sourceRedBlue, factor), i16x8.mul(redBlue(backdrop), kept));
  const mixedGreenAlpha = i16x8.add(i16x8.mul(sourceGreenAlpha, factor), i16x8.mul(greenAlpha(backdrop), kept));
  v128.store(at, packProducts(mixedRedBlue, mixedGreenAlpha));
}
