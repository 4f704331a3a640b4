// Expands a spine into the outline of its stroke, to be filled by the nonzero rule. The outline goes out along
// the left side and back along the right, which is the left side of the reversed run. Each point is found in user
// space and transformed last, so the pen is skewed and stretched with the path.

import { Cap, Join, Role } from '../../base/kernel-contract';
import { greater, lesser } from '../scalars';
import { ARC_ALLOWANCE } from './curve';
import { addPoint, beginContour, endContour } from './outline';
import { greatestScale, miterLimit, penCap, penJoin, penRadius, relativeTolerance } from './pen';
import { LENGTH, POINT, ROLE, TANGENT_IN, TANGENT_OUT, VERTEX_BYTES } from './spine';
import { cross, dot, leftOf, minus, over, plus, times } from './vector';
import { inDevice, isUnseen, tolerance } from './view';
import { isFull } from './workspace';

/** One step round the pen. */
let stepCos: f64 = 0;
let stepSin: f64 = 1;
/** In radii: the corners of an arc stand this far out, so that its chords keep its area. */
let arcReach: f64 = 1;
/** Where the cosine of a turn is above this, no join can be told from a miter, which takes one point. */
let slightTurn: f64 = 1;

/** Adds the stroke of the spine between two addresses to the outline. */
export function expandSpine(start: usize, end: usize): void {
  const halfStepCos = max(1 - relativeTolerance * ARC_ALLOWANCE, 0.866);
  stepCos = 2 * halfStepCos * halfStepCos - 1;
  stepSin = sqrt(1 - stepCos * stepCos);
  arcReach = 1 + (1 - halfStepCos) / 1.5;
  slightTurn =
    penJoin === Join.Round ? min(stepCos, unseenTurn(penRadius * greatestScale)) : max(1 - relativeTolerance, 0.866);
  let first = start;
  for (let last = start; last < end; last += VERTEX_BYTES) {
    const role = load<f64>(last, ROLE);
    if (role < Role.OpenEnd) continue;
    if (role === Role.LoopEnd) addLoop(first, last);
    else addOpenRun(first, last);
    first = last + VERTEX_BYTES;
  }
}

/**
 * A join within one pixel shows only by its area. For a radius of r pixels and a turn of 2a, a miter has about
 * r² a³ / 3 more than an arc. This is the cosine of the turn, up to a right angle, at which that is 1/100 pixel.
 */
function unseenTurn(pixels: f64): f64 {
  return pixels < 1 ? Math.cos(min(2 * Math.cbrt(0.03 / (pixels * pixels)), Math.PI / 2)) : 1;
}

function addLoop(first: usize, last: usize): void {
  const point = v128.load(last, POINT);
  const before = v128.load(last, TANGENT_IN);
  const after = v128.load(last, TANGENT_OUT);
  const shortest = min(load<f64>(first + VERTEX_BYTES, LENGTH), load<f64>(last, LENGTH));
  beginContour();
  addSide(first, last, true);
  addJoin(point, before, after, shortest, penJoin, true);
  endContour();
  beginContour();
  addSide(last, first, false);
  addJoin(point, f64x2.neg(after), f64x2.neg(before), shortest, penJoin, false);
  endContour();
}

function addOpenRun(first: usize, last: usize): void {
  beginContour();
  addSide(first, last, true);
  addCap(v128.load(last, POINT), v128.load(last, TANGENT_IN));
  addSide(last, first, false);
  addCap(v128.load(first, POINT), f64x2.neg(v128.load(first, TANGENT_OUT)));
  endContour();
}

/** The left side between two vertices, without the points at either end. */
function addSide(start: usize, end: usize, isWayOut: bool): void {
  const step = isWayOut ? VERTEX_BYTES : -VERTEX_BYTES;
  const sign = f64x2.splat(isWayOut ? 0 : -0.0);
  const arriving = isWayOut ? TANGENT_IN : TANGENT_OUT;
  const leaving = isWayOut ? TANGENT_OUT : TANGENT_IN;
  const mostShift = tolerance / greatestScale;
  let point = v128.load(start, POINT);
  let after = v128.xor(v128.load(start + leaving), sign);
  for (let at = start; at !== end; ) {
    at += step;
    const from = point;
    const departure = after;
    const before = v128.xor(v128.load(at + arriving), sign);
    point = v128.load(at, POINT);
    after = v128.xor(v128.load(at + leaving), sign);
    // Where the piece bends left, the normals at its ends meet on this side, `advance / bend` from the curve.
    const bend = cross(before, departure);
    const advance = dot(minus(point, from), before);
    if (advance < bend * penRadius && bend > 0) addFold(from, departure, point, before, max(advance / bend, 0));
    if (at === end) return;
    if (v128.any_true(v128.xor(before, after))) {
      const shortest = lesser(load<f64>(at, LENGTH), load<f64>(at + VERTEX_BYTES, LENGTH));
      addJoin(point, before, after, shortest, load<f64>(at, ROLE) === Role.Smooth ? Join.Round : penJoin, isWayOut);
    } else {
      // As in a fill, a point inside a curve moves outwards by two thirds of what the chords cut off.
      const cutOff = load<f64>(at, ROLE) === Role.Smooth ? (bend * (advance - bend * penRadius)) / 12 : 0;
      const shift = greater(lesser(cutOff, mostShift), -mostShift);
      addPoint(inDevice(plus(point, times(leftOf(before), penRadius - shift))));
    }
  }
}

/** Adds the point one radius to the left, as seen along a unit vector. A longer one reaches farther. */
// @inline
function addOffset(point: v128, along: v128): void {
  addPoint(inDevice(plus(point, times(leftOf(along), penRadius))));
}

/**
 * A pen wider than the curve's radius sweeps backwards beyond the focus. Left alone, that triangle would
 * wind the wrong way and cut a hole, so it is traced in the other direction.
 */
function addFold(from: v128, departure: v128, to: v128, arrival: v128, focalLength: f64): void {
  const focus = inDevice(plus(from, times(leftOf(departure), focalLength)));
  addPoint(focus);
  addOffset(to, arrival);
  addOffset(from, departure);
  addPoint(focus);
}

/** `shortest` is the length of the shorter piece. A full reversal is the outer side for the way out alone. */
function addJoin(point: v128, before: v128, after: v128, shortest: f64, style: Join, isWayOut: bool): void {
  const sin = cross(before, after);
  const cos = dot(before, after);
  const isOuter = sin > 0 || (sin === 0 && isWayOut);
  // The two sides meet at 1 / cos(turn / 2) radii from the vertex, and tan(turn / 2) radii along each piece.
  const sidesMeet = isOuter
    ? cos > slightTurn || (style <= Join.MiterClip && miterLimit * miterLimit * (1 + cos) >= 2)
    : -2 * sin * penRadius < shortest * (1 + cos);
  if (sidesMeet && cos > -1) {
    addOffset(point, over(plus(before, after), 1 + cos));
    return;
  }
  addOffset(point, before);
  if (!isOuter) {
    // Where the inner sides do not meet, going through the vertex keeps both pieces whole.
    addPoint(inDevice(point));
  } else if (style === Join.Round) {
    addArc(point, before, after);
  } else if (style === Join.MiterClip) {
    const along = (miterLimit - sqrt(max(1 + cos, 0) / 2)) / sqrt((1 - cos) / 2);
    addOffset(point, minus(before, times(leftOf(before), along)));
    addOffset(point, plus(after, times(leftOf(after), along)));
  }
  addOffset(point, after);
}

function addCap(point: v128, tangent: v128): void {
  const end = penCap === Cap.Square ? plus(point, times(tangent, penRadius)) : point;
  addOffset(end, tangent);
  if (penCap === Cap.Round) addArc(point, tangent, f64x2.neg(tangent));
  addOffset(end, f64x2.neg(tangent));
}

/** The points strictly between the offsets of two tangents, clockwise round the vertex. Out of view, the chord will do. */
function addArc(point: v128, from: v128, to: v128): void {
  const centre = inDevice(point);
  const reach = f64x2.splat(penRadius * greatestScale * arcReach);
  if (isUnseen(minus(centre, reach), plus(centre, reach))) return;
  for (let tangent = from; dot(tangent, to) < stepCos && !isFull(); ) {
    tangent = minus(times(tangent, stepCos), times(leftOf(tangent), stepSin));
    addOffset(point, times(tangent, arcReach));
  }
}
