// A gradient without its table: each pixel's position in float64, and its colour from the stops on either side. That is
// right at any length, and has the colours before rounding, which dithering needs. `gradient` has the same formulas.

import { Dither, Shader, Spread, Stop } from '../../base/kernel-contract';
import { narrowToBytes } from '../lanes';
import { floorInt } from '../scalars';
import { scramble } from '../scan/points';
import { angleGain, centreX, focalRadius, radiusGain, STOP_BYTES, spread, startAngle } from './gradient';

let firstStop: usize = 0;
let stopCount = 0;
let dither = Dither.None;
/** Device pixels along one side of an output pixel, all of which get one threshold. */
let samples: f64 = 1;

/** The stops are read while it paints. */
export function setExactGradient(stops: usize, count: i32, kind: Dither, samplesAcross: i32): void {
  firstStop = stops;
  stopCount = count;
  dither = kind;
  samples = samplesAcross;
}

/** (x, y) is the first pixel's centre in device space, and (u, v) in the gradient's. */
export function shadeExactly(
  target: usize,
  count: i32,
  shape: Shader,
  x: f64,
  y: f64,
  u: f64,
  v: f64,
  du: f64,
  dv: f64,
): void {
  const row = floorInt(y / samples);
  for (let done = 0; done < count; done++) {
    const t = positionOf(shape, u + du * done, v + dv * done);
    const threshold = f32x4.splat(thresholdAt(floorInt((x + done) / samples), row));
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.add(colorAt(t), threshold));
    store<u32>(target + (done << 2), t === -Infinity ? 0 : i32x4.extract_lane(narrowToBytes(levels), 0));
  }
}

/** Minus infinity where a cone does not paint. */
// @inline
function positionOf(shape: Shader, u: f64, v: f64): f64 {
  if (shape === Shader.Linear) return u;
  if (shape === Shader.Radial) return (sqrt(u * u + v * v) - focalRadius) / radiusGain;
  if (shape === Shader.Angular) {
    const turns = Math.atan2(v, u) / (2 * Math.PI);
    return (turns - floor(turns) - startAngle) / angleGain;
  }
  const a = centreX * centreX - radiusGain * radiusGain;
  const b = u * centreX + focalRadius * radiusGain;
  const c = u * u + v * v - focalRadius * focalRadius;
  const q = b + copysign(sqrt(b * b - a * c), b);
  return max(usable(q / a), usable(c / q));
}

// @inline
function usable(t: f64): f64 {
  return focalRadius + t * radiusGain >= 0 && abs(t) < Infinity ? t : -Infinity;
}

// @inline
function offsetOf(stop: usize): f64 {
  return load<f64>(stop, Stop.Offset * 4);
}

/** Premultiplied, from 0 to 255. */
// @inline
function colorAt(position: f64): v128 {
  let t = position;
  if (spread === Spread.Repeat) t -= floor(t);
  if (spread === Spread.Reflect) t = abs(t - 2 * nearest(t / 2));
  let passed = 0;
  for (let end = stopCount; passed < end; ) {
    const middle = (passed + end) >> 1;
    if (offsetOf(firstStop + middle * STOP_BYTES) <= t) passed = middle + 1;
    else end = middle;
  }
  const lower = firstStop + max(passed - 1, 0) * STOP_BYTES;
  const upper = firstStop + min(passed, stopCount - 1) * STOP_BYTES;
  const share = lower === upper ? 0 : (t - offsetOf(lower)) / (offsetOf(upper) - offsetOf(lower));
  const from = v128.load(lower);
  const straight = f32x4.add(from, f32x4.mul(f32x4.sub(v128.load(upper), from), f32x4.splat(share as f32)));
  const alpha = f32x4.mul(v128.shuffle<f32>(straight, straight, 3, 3, 3, 3), f32x4.splat(255));
  return f32x4.mul(f32x4.replace_lane(straight, 3, 1), alpha);
}

/** What is added to a level before its fraction is dropped. It is never so near 0 or 1 that a whole level would change. */
// @inline
function thresholdAt(x: i32, y: i32): f32 {
  if (dither === Dither.None) return 0.5;
  let rank = 0;
  if (dither === Dither.Noise) {
    rank = scramble(x, y) >>> 26;
  } else if (dither === Dither.Ordered) {
    // The 8 x 8 Bayer matrix: the bits of x ^ y and of y, interleaved and reversed.
    for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  } else {
    // The R2 sequence, whose steps are the first two powers of one over the plastic number.
    rank = ((x as u32) * 0xc13fa9a9 + (y as u32) * 0x91e10da5) >>> 26;
  }
  return ((rank as f32) + 0.5) / 64;
}
