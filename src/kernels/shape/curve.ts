// A curve in memory: four control points and a weight. A conic holds its one control point twice, and a cubic has
// weight zero. Both are evaluated as one rational cubic.
import { CONIC } from '../../base/kernel-contract';
import { between, dot, highest, lowest, minus, plus, times } from './vector';
import { inDevice, isUnseen, tolerance, vectorInDevice } from './view';

/** A curve that needs more steps is halved first, so that the halves outside the view can be skipped. */
export const MOST_STEPS = 48;
/** Each halving quarters the error, so this is enough for any curve that float64 can place to a pixel. */
export const MOST_HALVINGS = 40;

/** The first half of a curve is put in the record after it. */
export const CURVE_BYTES = 80;
export const CURVES = memory.data(CURVE_BYTES * (MOST_HALVINGS + 2), 16);

/** Wang's bound is tight for a circle, but on a Bézier curve it is about twice the true error. */
const BEZIER_ALLOWANCE: f64 = 2;
/** The eye knows a circle, so arcs are held closer than the tolerance. */
export const ARC_ALLOWANCE: f64 = 0.5;
/** An arc of less than about 50° has few inner points to make up for what its chords cut off. */
const SHORT_ARC_WEIGHT: f64 = 0.9;
const SHORT_ARC_ALLOWANCE: f64 = 0.25;

// @inline
export function controlPoint(curve: usize, index: i32): v128 {
  return v128.load(curve + (index << 4));
}

// @inline
function weightOf(curve: usize): f64 {
  return load<f64>(curve, 64);
}

// @inline
function setCurve(curve: usize, p0: v128, p1: v128, p2: v128, p3: v128, weight: f64): void {
  v128.store(curve, p0);
  v128.store(curve, p1, 16);
  v128.store(curve, p2, 32);
  v128.store(curve, p3, 48);
  store<f64>(curve, weight, 64);
}

/** Puts the segment whose numbers are at `at` into the first record. */
// @inline
export function loadCurve(verb: i32, at: usize): void {
  const from = v128.load(at - 16);
  if (verb === CONIC) setCurve(CURVES, from, v128.load(at, 8), v128.load(at, 8), v128.load(at, 24), load<f64>(at));
  else setCurve(CURVES, from, v128.load(at), v128.load(at, 16), v128.load(at, 32), 0);
}

// @inline
function squaredBend(a: v128, b: v128, c: v128): f64 {
  const bend = vectorInDevice(minus(minus(a, b), minus(b, c)));
  return dot(bend, bend);
}

// @inline
function conicAllowance(weight: f64): f64 {
  return weight === 1 ? BEZIER_ALLOWANCE : weight > SHORT_ARC_WEIGHT ? SHORT_ARC_ALLOWANCE : ARC_ALLOWANCE;
}

/** Wang's bound: the square of the number of equal steps that keep within the tolerance. */
// @inline
export function squaredSteps(curve: usize): f64 {
  const p0 = controlPoint(curve, 0);
  const p1 = controlPoint(curve, 1);
  const p2 = controlPoint(curve, 2);
  const p3 = controlPoint(curve, 3);
  const weight = weightOf(curve);
  if (weight > 0) return sqrt(squaredBend(p0, p1, p3)) / (4 * tolerance * conicAllowance(weight));
  return (sqrt(max(squaredBend(p0, p1, p2), squaredBend(p1, p2, p3))) * (0.75 / BEZIER_ALLOWANCE)) / tolerance;
}

/** Whether all control points, and so the curve, are more than `margin` beyond one side of the view. */
// @inline
export function isCurveUnseen(curve: usize, margin: f64): bool {
  const p0 = inDevice(controlPoint(curve, 0));
  const p1 = inDevice(controlPoint(curve, 1));
  const p2 = inDevice(controlPoint(curve, 2));
  const p3 = inDevice(controlPoint(curve, 3));
  const low = minus(lowest(lowest(p0, p1), lowest(p2, p3)), f64x2.splat(margin));
  return isUnseen(low, plus(highest(highest(p0, p1), highest(p2, p3)), f64x2.splat(margin)));
}

/** De Casteljau's split at the middle: the next record gets the first half, and this one becomes the second. */
export function halve(curve: usize): void {
  const p0 = controlPoint(curve, 0);
  const p3 = controlPoint(curve, 3);
  const weight = weightOf(curve);
  const isConic = weight > 0;
  const pull = isConic ? weight / (1 + weight) : 0.5;
  const early = between(p0, controlPoint(curve, 1), pull);
  const late = between(p3, controlPoint(curve, 2), pull);
  const inner = between(controlPoint(curve, 1), controlPoint(curve, 2), 0.5);
  const before = isConic ? early : between(early, inner, 0.5);
  const after = isConic ? late : between(late, inner, 0.5);
  const middle = between(before, after, 0.5);
  const halfWeight = isConic ? sqrt((1 + weight) / 2) : 0;
  setCurve(curve + CURVE_BYTES, p0, early, before, middle, halfWeight);
  setCurve(curve, middle, after, late, p3, halfWeight);
}

/**
 * A control point that was meant to be on its end point is often rounded to just beside it. The cubic then ends in
 * a hook too small to see, round which a wide pen would swing. Such a point is put back.
 */
// @inline
export function removeHooks(curve: usize, longest: f64): void {
  const p0 = controlPoint(curve, 0);
  const p3 = controlPoint(curve, 3);
  const share = times(minus(p3, p0), 0.002);
  const most = min(longest * longest, dot(share, share));
  const first = minus(controlPoint(curve, 1), p0);
  const last = minus(controlPoint(curve, 2), p3);
  if (dot(first, first) < most) v128.store(curve, p0, 16);
  if (dot(last, last) < most) v128.store(curve, p3, 32);
}

// The chosen curve: start + (linear t + square t² + cube t³) / (1 + sag · t (1 − t)).
export let curveStart = f64x2(0, 0);
export let linearTerm = f64x2(0, 0);
export let squareTerm = f64x2(0, 0);
export let cubeTerm = f64x2(0, 0);
export let conicSag: f64 = 0;

// @inline
export function choose(curve: usize): void {
  const p0 = controlPoint(curve, 0);
  const p1 = controlPoint(curve, 1);
  const weight = weightOf(curve);
  const chord = minus(controlPoint(curve, 3), p0);
  const first = times(minus(p1, p0), weight > 0 ? 2 * weight : 3);
  const second = minus(weight > 0 ? chord : times(minus(controlPoint(curve, 2), p1), 3), first);
  curveStart = p0;
  linearTerm = first;
  squareTerm = second;
  cubeTerm = minus(minus(chord, first), second);
  conicSag = weight > 0 ? 2 * weight - 2 : 0;
}

// @inline
export function denominatorAt(t: f64): f64 {
  return 1 + conicSag * t * (1 - t);
}

// @inline
function numeratorAt(t: f64): v128 {
  return times(plus(times(plus(times(cubeTerm, t), squareTerm), t), linearTerm), t);
}

// @inline
export function pointAt(t: f64): v128 {
  return plus(curveStart, times(numeratorAt(t), 1 / denominatorAt(t)));
}

/** The derivative, times the square of the denominator. */
// @inline
export function headingAt(t: f64): v128 {
  const growth = plus(times(plus(times(cubeTerm, 3 * t), plus(squareTerm, squareTerm)), t), linearTerm);
  return minus(times(growth, denominatorAt(t)), times(numeratorAt(t), conicSag * (1 - 2 * t)));
}
