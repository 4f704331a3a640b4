// Filters compute on lines of 16-bit samples, one channel to a line. A row of an image is its alpha line,
// then perhaps its red, green and blue lines, `lineBytes` apart. Kernels write whole vectors,
// so a line has room for 16 samples past its end.
import { roundLanes } from '../lanes';

/** The sample for 1: a byte with seven more bits. It is positive as an i16. */
export const ONE: i32 = 255 << 7;

/** Four samples, from 0 to 1. */
// @inline
export function loadUnit(address: usize): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_u(address)), f32x4.splat(1 / <f32>ONE));
}

/** NaN becomes 0. */
// @inline
export function clampUnit(values: v128): v128 {
  return f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), values));
}

/** Four values from 0 to 1 as samples, in the first four 16-bit lanes. */
// @inline
export function toSamples(values: v128): v128 {
  const whole = roundLanes(f32x4.mul(clampUnit(values), f32x4.splat(<f32>ONE)));
  return i16x8.narrow_i32x4_s(whole, whole);
}

// @inline
export function storeUnit(address: usize, values: v128): void {
  v128.store64_lane(address, toSamples(values), 0);
}

/** a · b + c */
// @inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** Zeroes `bytes` bytes of each of `lines` lines. */
export function clearLines(target: usize, lineBytes: usize, lines: i32, bytes: usize): void {
  for (let line = 0; line < lines; line++, target += lineBytes) {
    let at: usize = 0;
    for (; at + 16 <= bytes; at += 16) v128.store(target + at, i32x4.splat(0));
    for (; at < bytes; at += 2) store<u16>(target + at, 0);
  }
}

/** `factor` is from 0 to 1. */
export function scaleLine(target: usize, source: usize, count: usize, factor: f32): void {
  const fixed = i16x8.splat(<i16>min<f32>(factor * 32768 + 0.5, 32767));
  for (let at: usize = 0; at < count * 2; at += 16) {
    v128.store(target + at, i16x8.q15mulr_sat_s(v128.load(source + at), fixed));
  }
}

export function fillLine(target: usize, count: usize, value: f32): void {
  const samples = toSamples(f32x4.splat(value));
  for (let at: usize = 0; at < count * 2; at += 16) v128.store(target + at, samples);
}
