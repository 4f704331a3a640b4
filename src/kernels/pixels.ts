// Whole-surface conversions.
import {
  alphaFactor,
  channelOf,
  loadFactor,
  narrowToBytes,
  packChannels,
  roundLanes,
  scalePixels,
  storeFirst,
} from './lanes';

export function premultiplyPixels(address: usize, count: i32): void {
  const alphaBits = i32x4.splat(0xff000000);
  for (let done = 0; done < count; done += 4) {
    const at = address + (done << 2);
    const pixels = v128.load(at);
    storeFirst(at, scalePixels(v128.or(pixels, alphaBits), alphaFactor(pixels)), count - done);
  }
}

/** Returns whether any pixel may be other than transparent. */
export function unpremultiplyPixels(address: usize, count: i32): bool {
  const one = i32x4.splat(0x01000000);
  const translucentBits = i32x4.splat(0xfe000000);
  const colorBits = i32x4.splat(0x00ffffff);
  let painted = i32x4.splat(0);
  for (let done = 0; done < count; done += 16) {
    const at = address + (done << 2);
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const bits = v128.or(v128.or(a, b), v128.or(c, d));
    painted = v128.or(painted, bits);
    // Black is the same either way, and most icons, text and shadows are black.
    if (!v128.any_true(v128.and(bits, colorBits))) continue;
    // Alpha 255 and alpha 0 need nothing, and adding one takes just those two to 0 and 1.
    const raised = v128.or(
      v128.or(i32x4.add(a, one), i32x4.add(b, one)),
      v128.or(i32x4.add(c, one), i32x4.add(d, one)),
    );
    if (v128.any_true(v128.and(raised, translucentBits))) divideByAlpha(at, min(count - done, 16));
  }
  return v128.any_true(painted);
}

// @inline
function divideByAlpha(address: usize, count: i32): void {
  for (let done = 0; done < count; done += 4) {
    const at = address + (done << 2);
    const pixels = v128.load(at);
    const alpha = channelOf(pixels, 24);
    const gain = f32x4.div(f32x4.splat(255), f32x4.pmax(alpha, f32x4.splat(1)));
    const red = f32x4.mul(channelOf(pixels, 0), gain);
    const green = f32x4.mul(channelOf(pixels, 8), gain);
    const blue = f32x4.mul(channelOf(pixels, 16), gain);
    storeFirst(at, packChannels(red, green, blue, alpha), count - done);
  }
}

/** Writes each pixel's alpha as one byte. */
export function alphaMask(target: usize, source: usize, count: i32): void {
  for (let done = 0; done < count; done += 4) {
    v128.store32_lane(target + done, narrowToBytes(i32x4.shr_u(v128.load(source + (done << 2)), 24)), 0);
  }
}

/** Writes each pixel's luminance times its alpha as one byte. The pixels are premultiplied, so that is one sum. */
export function luminanceMask(target: usize, source: usize, count: i32): void {
  for (let done = 0; done < count; done += 4) {
    const pixels = v128.load(source + (done << 2));
    const red = f32x4.mul(channelOf(pixels, 0), f32x4.splat(0.2125));
    const green = f32x4.mul(channelOf(pixels, 8), f32x4.splat(0.7154));
    const blue = f32x4.mul(channelOf(pixels, 16), f32x4.splat(0.0721));
    v128.store32_lane(target + done, narrowToBytes(roundLanes(f32x4.add(f32x4.add(red, green), blue))), 0);
  }
}

/** Replaces red, green and blue by their entries in a table of 256 bytes. */
export function mapColors(address: usize, count: i32, table: usize): void {
  for (let at = address, end = address + (count << 2); at < end; at += 4) {
    store<u8>(at, load<u8>(table + load<u8>(at)));
    store<u8>(at, load<u8>(table + load<u8>(at, 1)), 1);
    store<u8>(at, load<u8>(table + load<u8>(at, 2)), 2);
  }
}

export function fillPixels(address: usize, count: i32, color: u32): void {
  const pixels = i32x4.splat(color);
  for (let done = 0; done < count; done += 4) storeFirst(address + (done << 2), pixels, count - done);
}

/** Multiplies each pixel by a byte of `mask`. */
export function maskPixels(address: usize, mask: usize, count: i32): void {
  for (let done = 0; done < count; done += 4) {
    const at = address + (done << 2);
    if (load<i32>(mask + done) !== -1)
      storeFirst(at, scalePixels(v128.load(at), loadFactor(mask + done)), count - done);
  }
}

export function areOpaque(address: usize, count: i32): bool {
  const end = address + (count << 2);
  const colorBits = i32x4.splat(0x00ffffff);
  let common = i32x4.splat(-1);
  let at = address;
  for (; at + 16 <= end; at += 16) common = v128.and(common, v128.load(at));
  for (; at < end; at += 4) common = v128.and(common, v128.load32_splat(at));
  return !v128.any_true(v128.not(v128.or(common, colorBits)));
}

/** Closes pixels up to three bytes each, in place. A store never reaches the pixels that are still to be loaded. */
export function dropAlpha(address: usize, count: i32): void {
  for (let from = address, to = address, end = address + (count << 2); from < end; from += 16, to += 12) {
    const pixels = v128.load(from);
    v128.store(to, v128.shuffle<u8>(pixels, pixels, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
  }
}
