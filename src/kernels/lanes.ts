// Arithmetic on four premultiplied RGBA pixels in one vector. Red and blue are worked on in the low bytes of
// 16-bit lanes, and green and alpha after a shift into them, so nothing has to be widened or narrowed.
import { FLOAT32_ROUNDER } from './scalars';

// V8 builds a constant vector from scalars each time that a loop uses it. Loading it is several times cheaper.
const LOW_BYTES = memory.data<u16>([255, 255, 255, 255, 255, 255, 255, 255], 16);
const HALVES = memory.data<u16>([128, 128, 128, 128, 128, 128, 128, 128], 16);
const CHANNEL_BITS = memory.data<u32>([255, 255, 255, 255], 16);
export const LANE_NUMBERS = memory.data<u32>([0, 1, 2, 3], 16);
const ROUNDERS = memory.data<f32>([FLOAT32_ROUNDER, FLOAT32_ROUNDER, FLOAT32_ROUNDER, FLOAT32_ROUNDER], 16);

// @inline
export function redBlue(pixels: v128): v128 {
  return v128.and(pixels, v128.load(LOW_BYTES));
}

// @inline
export function greenAlpha(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** Each pixel's alpha in both of its 16-bit lanes: the form of a factor. */
// @inline
export function alphaFactor(pixels: v128): v128 {
  const high = greenAlpha(pixels);
  return v128.shuffle<u16>(high, high, 1, 1, 3, 3, 5, 5, 7, 7);
}

/** Four bytes from memory as a factor for four pixels. */
// @inline
export function loadFactor(address: usize): v128 {
  const factors = v128.load8x8_u(address);
  return v128.shuffle<u16>(factors, factors, 0, 0, 1, 1, 2, 2, 3, 3);
}

/** 255 minus a factor. */
// @inline
export function complement(factor: v128): v128 {
  return v128.xor(factor, v128.load(LOW_BYTES));
}

/** Each 16-bit product divided by 255 and rounded, in the lane's high byte. */
// @inline
function quotientInHighByte(product: v128): v128 {
  const rounded = i16x8.add(product, v128.load(HALVES));
  return i16x8.add(rounded, i16x8.shr_u(rounded, 8));
}

// @inline
export function divideBy255(product: v128): v128 {
  return i16x8.shr_u(quotientInHighByte(product), 8);
}

/** Pixels from products of their channels with factors. */
// @inline
export function packProducts(redBlueProduct: v128, greenAlphaProduct: v128): v128 {
  return v128.or(divideBy255(redBlueProduct), v128.andnot(quotientInHighByte(greenAlphaProduct), v128.load(LOW_BYTES)));
}

// @inline
export function scalePixels(pixels: v128, factor: v128): v128 {
  return packProducts(i16x8.mul(redBlue(pixels), factor), i16x8.mul(greenAlpha(pixels), factor));
}

// @inline
export function sourceOver(source: v128, backdrop: v128): v128 {
  return i8x16.add_sat_u(source, scalePixels(backdrop, complement(alphaFactor(source))));
}

/** Stores the first `count` of four pixels, or all if it is more, and leaves the others as they were. */
// @inline
export function storeFirst(address: usize, pixels: v128, count: i32): void {
  if (count >= 4) v128.store(address, pixels);
  else
    v128.store(
      address,
      v128.bitselect(pixels, v128.load(address), i32x4.gt_s(i32x4.splat(count), v128.load(LANE_NUMBERS))),
    );
}

/** One channel of four pixels, from 0 to 255. */
// @inline
export function channelOf(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), v128.load(CHANNEL_BITS)));
}

/** Rounds numbers below 2²² to integers. */
// @inline
export function roundLanes(values: v128): v128 {
  const rounders = v128.load(ROUNDERS);
  return i32x4.sub(f32x4.add(values, rounders), rounders);
}

/** Four pixels from four channels, each from 0 to 255. */
// @inline
export function packChannels(red: v128, green: v128, blue: v128, alpha: v128): v128 {
  const redGreen = i16x8.narrow_i32x4_s(roundLanes(red), roundLanes(green));
  const planes = i8x16.narrow_i16x8_u(redGreen, i16x8.narrow_i32x4_s(roundLanes(blue), roundLanes(alpha)));
  return i8x16.swizzle(planes, i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
}

/** The four channels of one pixel. */
// @inline
export function loadPixel(address: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(address))));
}

/** The low byte of each 32-bit lane, saturated, as the first four bytes. */
// @inline
export function narrowToBytes(lanes: v128): v128 {
  const halves = i16x8.narrow_i32x4_s(lanes, lanes);
  return i8x16.narrow_i16x8_u(halves, halves);
}

// @inline
export function storePixel(address: usize, channels: v128): void {
  v128.store32_lane(address, narrowToBytes(roundLanes(channels)), 0);
}
