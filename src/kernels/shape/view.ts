// Where geometry is headed. It decides how finely curves are cut, and which parts need no care at all.
import { anyBelow, plus, times, vector, xOf, yOf } from './vector';

let xAxis = f64x2(1, 0);
let yAxis = f64x2(0, 1);
let origin = f64x2(0, 0);

/** The part of device space in which the result has to be right. */
export let viewLow = f64x2(0, 0);
export let viewHigh = f64x2(0, 0);
/** How far, in device pixels, a polygon may stray from an arc that it stands for. */
export let tolerance: f64 = 1;

/** From the geometry's space to device space. */
export function setTransform(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  xAxis = vector(a, b);
  yAxis = vector(c, d);
  origin = vector(e, f);
}

export function setView(left: f64, top: f64, right: f64, bottom: f64, allowedError: f64): void {
  viewLow = vector(left, top);
  viewHigh = vector(right, bottom);
  tolerance = allowedError;
}

// @inline
export function vectorInDevice(a: v128): v128 {
  return plus(times(xAxis, xOf(a)), times(yAxis, yOf(a)));
}

// @inline
export function inDevice(point: v128): v128 {
  return plus(vectorInDevice(point), origin);
}

/** Cohen–Sutherland's trivial rejection: whether all between `low` and `high` lies beyond one side of the view. */
// @inline
export function isUnseen(low: v128, high: v128): bool {
  return anyBelow(high, viewLow) || anyBelow(viewHigh, low);
}
