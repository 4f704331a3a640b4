// Samples a premultiplied image, whose pixel (i, j) covers [i, i + 1) x [j, j + 1) of the shader's space.

import { LINKS_START } from '../../base/kernel-contract';
import { loadPixel, storePixel } from '../lanes';
import { clampInt, floorInt, nearestInt } from '../scalars';

let image: usize = 0;
let width = 1;
let height = 1;
let repeats = false;
/** From the address of a pixel to that of its link, or zero if the image keeps no fragments. */
export let layerLinks: usize = 0;

/** Beyond its sides an image repeats, or else its outermost pixels go on. */
export function setImage(address: usize, columns: i32, rows: i32, isRepeated: bool, fragments: usize): void {
  layerLinks = fragments === 0 ? 0 : fragments + LINKS_START - address;
  image = address;
  width = columns;
  height = rows;
  repeats = isRepeated;
}

// @inline
export function pixelAt(x: i32, y: i32): usize {
  return image + ((y * width + x) << 2);
}

/** Any index at all, brought inside the image. */
// @inline
function wrap(index: i32, size: i32): i32 {
  if ((index as u32) < (size as u32)) return index;
  if (!repeats) return clampInt(index, 0, size - 1);
  const rest = index % size;
  return rest < 0 ? rest + size : rest;
}

/** Drops whole periods from the start of a run, so that few indices need a division. */
// @inline
function reduced(position: f64, size: i32): f64 {
  return repeats ? position - floor(position / size) * size : position;
}

export function shadeNearest(target: usize, count: i32, u: f64, v: f64, du: f64, dv: f64): void {
  // A sample on the line between two pixels must not flicker between them with rounding error.
  let x = reduced(u, width) + 1e-7;
  let y = reduced(v, height) + 1e-7;
  for (let done = 0; done < count; done++, x += du, y += dv) {
    store<u32>(target + (done << 2), load<u32>(pixelAt(wrap(floorInt(x), width), wrap(floorInt(y), height))));
  }
}

/** Weights have eight bits, so both columns fit one vector of 16-bit lanes. */
export function shadeBilinear(target: usize, count: i32, u: f64, v: f64, du: f64, dv: f64): void {
  const half = i16x8.splat(128);
  let x = reduced(u - 0.5, width) + 1.0 / 512;
  let y = reduced(v - 0.5, height) + 1.0 / 512;
  for (let done = 0; done < count; done++, x += du, y += dv) {
    const column = floorInt(x);
    const row = floorInt(y);
    const rightShare = i16x8.splat(nearestInt((x - floor(x)) * 256 - 0.5) as i16);
    const lowerShare = i16x8.splat(nearestInt((y - floor(y)) * 256 - 0.5) as i16);
    const left = wrap(column, width) << 2;
    const right = wrap(column + 1, width) << 2;
    const upper = pixelPair(pixelAt(0, wrap(row, height)), left, right);
    const lower = pixelPair(pixelAt(0, wrap(row + 1, height)), left, right);
    const columns = mix(upper, lower, lowerShare, half);
    const color = mix(columns, v128.shuffle<i64>(columns, columns, 1, 1), rightShare, half);
    v128.store32_lane(target + (done << 2), i8x16.narrow_i16x8_u(color, color), 0);
  }
}

// @inline
function pixelPair(row: usize, left: i32, right: i32): v128 {
  return i16x8.extend_low_i8x16_u(v128.load32_lane(row + right, v128.load32_zero(row + left), 1));
}

// @inline
function mix(from: v128, to: v128, share: v128, half: v128): v128 {
  return i16x8.shr_u(i16x8.add(i16x8.add(i16x8.shl(from, 8), i16x8.mul(i16x8.sub(to, from), share)), half), 8);
}

export function shadeBicubic(target: usize, count: i32, u: f64, v: f64, du: f64, dv: f64): void {
  let x = u - 0.5;
  let y = v - 0.5;
  for (let done = 0; done < count; done++, x += du, y += dv) {
    const column = floorInt(x);
    const row = floorInt(y);
    const across = mitchellWeights((x - floor(x)) as f32);
    const down = mitchellWeights((y - floor(y)) as f32);
    const color = weigh(
      cubicRow(column, row - 1, across),
      cubicRow(column, row, across),
      cubicRow(column, row + 1, across),
      cubicRow(column, row + 2, across),
      down,
    );
    // The filter overshoots, and a premultiplied colour may not exceed its alpha.
    storePixel(target + (done << 2), f32x4.pmin(color, v128.shuffle<f32>(color, color, 3, 3, 3, 3)));
  }
}

/** The Mitchell–Netravali filter with B = C = 1/3, at the four pixels round a point `t` past the second. */
// @inline
function mitchellWeights(t: f32): v128 {
  const at = f32x4.splat(t);
  let sum = f32x4.add(f32x4.mul(f32x4(-7, 21, -21, 7), at), f32x4(15, -36, 27, -6));
  sum = f32x4.add(f32x4.mul(sum, at), f32x4(-9, 0, 9, 0));
  return f32x4.mul(f32x4.add(f32x4.mul(sum, at), f32x4(1, 16, 1, 0)), f32x4.splat(1.0 / 18));
}

// @inline
function cubicRow(column: i32, row: i32, weights: v128): v128 {
  const start = pixelAt(0, wrap(row, height));
  return weigh(
    loadPixel(start + (wrap(column - 1, width) << 2)),
    loadPixel(start + (wrap(column, width) << 2)),
    loadPixel(start + (wrap(column + 1, width) << 2)),
    loadPixel(start + (wrap(column + 2, width) << 2)),
    weights,
  );
}

// @inline
function weigh(first: v128, second: v128, third: v128, fourth: v128, weights: v128): v128 {
  let sum = f32x4.mul(first, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0));
  sum = f32x4.add(sum, f32x4.mul(second, v128.shuffle<f32>(weights, weights, 1, 1, 1, 1)));
  sum = f32x4.add(sum, f32x4.mul(third, v128.shuffle<f32>(weights, weights, 2, 2, 2, 2)));
  return f32x4.add(sum, f32x4.mul(fourth, v128.shuffle<f32>(weights, weights, 3, 3, 3, 3)));
}
