// Gradients: four pixels' positions along the gradient at a time, then a table of premultiplied colours.
import { MOST_RAMP_STEPS, Spread, Stop } from '../../base/kernel-contract';
import { roundLanes, storePixel } from '../lanes';

export const STOP_BYTES = Stop.Size * 4;

/** Entry i + 1 is the colour in the middle of step i. The first and the last entry are the colours beyond the ends. */
const RAMP = memory.data((MOST_RAMP_STEPS + 2) * 4, 16);

/** Loaded, since V8 would build them anew for every four pixels. */
const ONES = memory.data<f32>([1, 1, 1, 1], 16);
const FOURS = memory.data<f32>([4, 4, 4, 4], 16);

let steps = 1;
export let spread = Spread.Pad;
// The focal circle is at the origin, and the end circle's centre on the x axis.
export let focalRadius: f64 = 0;
export let radiusGain: f64 = 1;
export let centreX: f64 = 0;
// In turns.
export let startAngle: f64 = 0;
export let angleGain: f64 = 1;

export function setGradient(stepCount: i32, spreadMethod: Spread): void {
  steps = min(stepCount, MOST_RAMP_STEPS);
  spread = spreadMethod;
}

export function setAngles(start: f64, end: f64): void {
  startAngle = start;
  angleGain = end - start;
}

export function setCircles(startRadius: f64, endRadius: f64, endX: f64): void {
  focalRadius = startRadius;
  radiusGain = endRadius - startRadius;
  centreX = endX;
}

/** Fills the table from a list of `Stop`s. */
export function fillRamp(stops: usize, stopCount: i32): void {
  const stepCount = steps as f32;
  const last = stops + (stopCount - 1) * STOP_BYTES;
  let entry = 0;
  for (let from = stops - STOP_BYTES; from <= last; from += STOP_BYTES) {
    const lower = max(from as isize, stops as isize) as usize;
    const upper = min(from + STOP_BYTES, last);
    const start = (load<f64>(lower, Stop.Offset * 4) as f32) * stepCount;
    const end = (load<f64>(upper, Stop.Offset * 4) as f32) * stepCount;
    const color = v128.load(lower);
    const change = f32x4.mul(f32x4.sub(v128.load(upper), color), f32x4.splat(end > start ? 1 / (end - start) : 0));
    for (const endEntry = from === last ? steps + 2 : (ceil(end + 0.5) as i32); entry < endEntry; entry++) {
      const straight = f32x4.add(color, f32x4.mul(change, f32x4.splat((entry as f32) - 0.5 - start)));
      const alpha = f32x4.mul(v128.shuffle<f32>(straight, straight, 3, 3, 3, 3), f32x4.splat(255));
      storePixel(RAMP + (entry << 2), f32x4.mul(f32x4.replace_lane(straight, 3, 1), alpha));
    }
  }
}

// @inline
function colorsAt(position: v128, method: Spread, stepCount: v128): v128 {
  const one = v128.load(ONES);
  let t = position;
  if (method === Spread.Repeat) t = f32x4.sub(t, f32x4.floor(t));
  if (method === Spread.Reflect) {
    const turns = f32x4.nearest(f32x4.mul(t, f32x4.splat(0.5)));
    t = f32x4.abs(f32x4.sub(t, f32x4.add(turns, turns)));
  }
  // In this order of operands a NaN becomes zero.
  const place = f32x4.pmax(f32x4.splat(0), f32x4.add(f32x4.floor(f32x4.mul(t, stepCount)), one));
  const offsets = i32x4.shl(roundLanes(f32x4.pmin(place, f32x4.add(stepCount, one))), 2);
  let colors = v128.load32_zero(RAMP + i32x4.extract_lane(offsets, 0));
  colors = v128.load32_lane(RAMP + i32x4.extract_lane(offsets, 1), colors, 1);
  colors = v128.load32_lane(RAMP + i32x4.extract_lane(offsets, 2), colors, 2);
  return v128.load32_lane(RAMP + i32x4.extract_lane(offsets, 3), colors, 3);
}

// @inline
function walk(start: f64, step: f64, indices: v128): v128 {
  return f32x4.add(f32x4.splat(start as f32), f32x4.mul(f32x4.splat(step as f32), indices));
}

// @inline
function nextFour(indices: v128): v128 {
  return f32x4.add(indices, v128.load(FOURS));
}

export function shadeLinear(target: usize, count: i32, u: f64, du: f64): void {
  const method = spread;
  const stepCount = f32x4.splat(steps as f32);
  // Whole periods go before float32 can lose the fraction.
  const start = method === Spread.Pad ? u : u - 2 * floor(u * 0.5);
  for (let done = 0, indices = f32x4(0, 1, 2, 3); done < count; done += 4, indices = nextFour(indices)) {
    v128.store(target + (done << 2), colorsAt(walk(start, du, indices), method, stepCount));
  }
}

/** For circles with one centre. */
export function shadeRadial(target: usize, count: i32, u: f64, v: f64, du: f64, dv: f64): void {
  const method = spread;
  const stepCount = f32x4.splat(steps as f32);
  const inner = f32x4.splat(focalRadius as f32);
  const perRadius = f32x4.splat(1 / (radiusGain as f32));
  for (let done = 0, indices = f32x4(0, 1, 2, 3); done < count; done += 4, indices = nextFour(indices)) {
    const x = walk(u, du, indices);
    const y = walk(v, dv, indices);
    const radius = f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
    v128.store(target + (done << 2), colorsAt(f32x4.mul(f32x4.sub(radius, inner), perRadius), method, stepCount));
  }
}

/**
 * For any two circles. The circle at t passes through a point where at² − 2bt + c = 0. The point takes the
 * greatest such t whose radius is not negative, and is transparent if there is none.
 */
export function shadeConical(target: usize, count: i32, u: f64, v: f64, du: f64, dv: f64): void {
  const method = spread;
  const stepCount = f32x4.splat(steps as f32);
  const inner = f32x4.splat(focalRadius as f32);
  const gain = f32x4.splat(radiusGain as f32);
  const centre = f32x4.splat(centreX as f32);
  const a = f32x4.sub(f32x4.mul(centre, centre), f32x4.mul(gain, gain));
  const none = f32x4.splat(-Infinity);
  for (let done = 0, indices = f32x4(0, 1, 2, 3); done < count; done += 4, indices = nextFour(indices)) {
    const x = walk(u, du, indices);
    const y = walk(v, dv, indices);
    const b = f32x4.add(f32x4.mul(x, centre), f32x4.mul(inner, gain));
    const c = f32x4.sub(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(inner, inner));
    const root = f32x4.sqrt(f32x4.sub(f32x4.mul(b, b), f32x4.mul(a, c)));
    // The roots are q / a and c / q, which stays accurate when `a` is near zero.
    const q = f32x4.add(b, v128.or(root, v128.and(b, f32x4.splat(-0.0))));
    const t = f32x4.pmax(usable(f32x4.div(q, a), inner, gain), usable(f32x4.div(c, q), inner, gain));
    v128.store(target + (done << 2), v128.and(colorsAt(t, method, stepCount), f32x4.gt(t, none)));
  }
}

/** By the angle from the x axis towards the y axis, which is found in the first octant and mirrored into the others. */
export function shadeAngular(target: usize, count: i32, u: f64, v: f64, du: f64, dv: f64): void {
  const method = spread;
  const stepCount = f32x4.splat(steps as f32);
  const start = f32x4.splat(startAngle as f32);
  const perTurn = f32x4.splat(1 / (angleGain as f32));
  const zero = f32x4.splat(0);
  for (let done = 0, indices = f32x4(0, 1, 2, 3); done < count; done += 4, indices = nextFour(indices)) {
    const x = walk(u, du, indices);
    const y = walk(v, dv, indices);
    const across = f32x4.abs(x);
    const down = f32x4.abs(y);
    let angle = arcTangent(f32x4.div(f32x4.pmin(across, down), f32x4.pmax(across, down)));
    angle = v128.bitselect(f32x4.sub(f32x4.splat(0.25), angle), angle, f32x4.gt(down, across));
    angle = v128.bitselect(f32x4.sub(f32x4.splat(0.5), angle), angle, f32x4.lt(x, zero));
    angle = v128.bitselect(f32x4.sub(f32x4.splat(1), angle), angle, f32x4.lt(y, zero));
    v128.store(target + (done << 2), colorsAt(f32x4.mul(f32x4.sub(angle, start), perTurn), method, stepCount));
  }
}

/** In turns, for slopes from 0 to 1. Hastings' polynomial is within 0.00001 radians there. */
// @inline
function arcTangent(slope: v128): v128 {
  const square = f32x4.mul(slope, slope);
  let sum = f32x4.add(f32x4.mul(square, f32x4.splat(0.0208351)), f32x4.splat(-0.085133));
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(0.180141));
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(-0.3302995));
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(0.999866));
  return f32x4.mul(f32x4.mul(slope, sum), f32x4.splat(0.5 / Mathf.PI));
}

/** A root that is finite and has a radius, or else minus infinity. */
// @inline
function usable(t: v128, inner: v128, gain: v128): v128 {
  const hasRadius = f32x4.ge(f32x4.add(inner, f32x4.mul(t, gain)), f32x4.splat(0));
  const isBounded = f32x4.lt(f32x4.abs(t), f32x4.splat(Infinity));
  return v128.bitselect(t, f32x4.splat(-Infinity), v128.and(hasRadius, isBounded));
}
