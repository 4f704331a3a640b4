// Weighted means of premultiplied pixels, for the parts of one pixel. In linear light the mean has the light of its parts.
// Alpha is a share of area either way, and comes out the same.
import { fromLinear, toLinear } from '../filters/color-space';
import { loadPixel, narrowToBytes, roundLanes } from '../lanes';

export let mixesLight = false;

export function setLinearLight(isOn: bool): void {
  mixesLight = isOn;
}

// @inline
function alphaOf(channels: v128): v128 {
  return v128.shuffle<f32>(channels, channels, 3, 3, 3, 3);
}

// @inline
function straightened(channels: v128): v128 {
  return f32x4.pmin(f32x4.div(channels, f32x4.pmax(alphaOf(channels), f32x4.splat(1e-6))), f32x4.splat(1));
}

/** The channels of the pixel at an address, from 0 to 255, in the space in which they are summed. */
// @inline
export function summand(pixel: usize): v128 {
  const channels = loadPixel(pixel);
  return mixesLight ? toLight(channels) : channels;
}

/** The pixel for a mean of `summand`s. */
// @inline
export function pixelOf(mean: v128): u32 {
  return i32x4.extract_lane(narrowToBytes(roundLanes(mixesLight ? fromLight(mean) : mean)), 0);
}

function toLight(channels: v128): v128 {
  return f32x4.mul(f32x4.replace_lane(toLinear(straightened(channels)), 3, 1), alphaOf(channels));
}

function fromLight(channels: v128): v128 {
  const color = f32x4.pmin(fromLinear(straightened(channels)), f32x4.splat(1));
  return f32x4.mul(f32x4.replace_lane(color, 3, 1), alphaOf(channels));
}

const PAIR = memory.data(8, 8);

/** `share` is that of the second. */
// @inline
export function mixPixels(first: u32, second: u32, share: f32): u32 {
  store<u32>(PAIR, first);
  store<u32>(PAIR, second, 4);
  const from = summand(PAIR);
  return pixelOf(f32x4.add(from, f32x4.mul(f32x4.sub(summand(PAIR + 4), from), f32x4.splat(share))));
}
