// Between the 8-bit pixels of surfaces and lines of samples.
import { alphaFactor, loadFactor, scalePixels } from '../lanes';

/** The byte at bit `shift` of eight pixels, as samples. */
// @inline
function channel(low: v128, high: v128, shift: i32): v128 {
  const byte = i32x4.splat(255);
  const words = i16x8.narrow_i32x4_s(v128.and(i32x4.shr_u(low, shift), byte), v128.and(i32x4.shr_u(high, shift), byte));
  return i16x8.shl(words, 7);
}

// @inline
function toBytes(samples: v128): v128 {
  return i16x8.shr_u(i16x8.add(samples, i16x8.splat(64)), 7);
}

export function splitPixels(row: usize, lineBytes: usize, pixels: usize, count: usize): void {
  for (const end = row + count * 2; row < end; row += 16, pixels += 32) {
    const low = v128.load(pixels);
    const high = v128.load(pixels, 16);
    v128.store(row, channel(low, high, 24));
    v128.store(row + lineBytes, channel(low, high, 0));
    v128.store(row + lineBytes * 2, channel(low, high, 8));
    v128.store(row + lineBytes * 3, channel(low, high, 16));
  }
}

/** The samples are premultiplied. A colour above its alpha is brought down to it. */
export function joinPixels(pixels: usize, row: usize, lineBytes: usize, count: usize): void {
  for (const end = row + count * 2; row < end; row += 16, pixels += 32) {
    const a = toBytes(v128.load(row));
    const r = i16x8.min_s(toBytes(v128.load(row + lineBytes)), a);
    const g = i16x8.min_s(toBytes(v128.load(row + lineBytes * 2)), a);
    const b = i16x8.min_s(toBytes(v128.load(row + lineBytes * 3)), a);
    const rg = v128.or(r, i16x8.shl(g, 8));
    const ba = v128.or(b, i16x8.shl(a, 8));
    v128.store(pixels, i16x8.shuffle(rg, ba, 0, 8, 1, 9, 2, 10, 3, 11));
    v128.store(pixels, i16x8.shuffle(rg, ba, 4, 12, 5, 13, 6, 14, 7, 15), 16);
  }
}

export function splitAlpha(line: usize, pixels: usize, channels: usize, count: usize): void {
  const end = line + count * 2;
  if (channels === 1) {
    for (; line < end; line += 16, pixels += 8) v128.store(line, i16x8.shl(v128.load8x8_u(pixels), 7));
  } else {
    for (; line < end; line += 16, pixels += 32)
      v128.store(line, channel(v128.load(pixels), v128.load(pixels, 16), 24));
  }
}

export function joinAlpha(pixels: usize, line: usize, count: usize): void {
  for (const end = pixels + count; pixels < end; pixels += 16, line += 32) {
    v128.store(pixels, i8x16.narrow_i16x8_u(toBytes(v128.load(line)), toBytes(v128.load(line, 16))));
  }
}

/** Writes the premultiplied pixel `color` times the alpha of each source pixel. */
export function tintPixels(target: usize, source: usize, channels: usize, count: usize, color: u32): void {
  const pixels = i32x4.splat(color);
  for (const end = target + count * 4; target < end; target += 16, source += channels * 4) {
    v128.store(target, scalePixels(pixels, channels === 1 ? loadFactor(source) : alphaFactor(v128.load(source))));
  }
}

/** Copies the pixels at the byte offsets in `columns`. A negative offset gives a transparent pixel. */
export function gatherPixels(target: usize, source: usize, channels: usize, columns: usize, count: usize): void {
  for (const end = columns + count * 4; columns < end; columns += 4, target += channels) {
    const offset = load<i32>(columns);
    if (channels === 1) store<u8>(target, offset < 0 ? 0 : load<u8>(source + offset));
    else store<u32>(target, offset < 0 ? 0 : load<u32>(source + offset));
  }
}
