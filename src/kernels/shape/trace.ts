// Flattens a path into a spine. It stays in the path's own space, where the pen is round, but the number of
// steps comes from device space.

import { CLOSE, CUBIC, LINE, MOVE, Role } from '../../base/kernel-contract';
import { ceilInt } from '../scalars';
import {
  CURVE_BYTES,
  CURVES,
  choose,
  controlPoint,
  denominatorAt,
  halve,
  headingAt,
  isCurveUnseen,
  loadCurve,
  MOST_HALVINGS,
  MOST_STEPS,
  pointAt,
  removeHooks,
  squaredSteps,
} from './curve';
import { bytesOfVerb } from './path';
import { greatestScale, penRadius, relativeTolerance } from './pen';
import { addVertex, endRun, lastVertex, leave, POINT, TANGENT_OUT } from './spine';
import { dot, lengthOf, minus, over } from './vector';
import { firstFree, isFull } from './workspace';

/** A piece that still turns sharply after this many bisections holds a cusp. */
const MOST_BISECTIONS = 10;
/** An unseen curve is measured in this many parts, so that the dashes after it fall where they should. */
const UNSEEN_PARTS = 16;
/** A segment shorter than this many pixels is rounding error, and its direction would make a false join. */
const NEGLIGIBLE_PIXELS: f64 = 1e-7;

let measures = false;
let negligible: f64 = 0;
/** The cosine of the most that one piece may turn. */
let leastAlignment: f64 = 0;

/** Writes a spine at the end of the workspace. Its lengths are along the curves if `isDashed`, and else of chords. */
export function tracePath(verbs: usize, verbCount: i32, coords: usize, isDashed: bool): void {
  measures = isDashed;
  negligible = NEGLIGIBLE_PIXELS / greatestScale;
  leastAlignment = max(1 - 8 * relativeTolerance, 0);
  let run = firstFree;
  let subpath = coords;
  for (let i = 0, at = coords; i < verbCount; at += bytesOfVerb(load<u8>(verbs + i++))) {
    const verb = load<u8>(verbs + i) as i32;
    if (verb === MOVE) {
      endRun(run, false);
      run = firstFree;
      subpath = at;
      if (i + 1 < verbCount && load<u8>(verbs + i + 1) !== MOVE) addVertex(v128.load(at), f64x2(1, 0), 0);
    } else if (verb === LINE) {
      traceLine(v128.load(at));
    } else if (verb === CLOSE) {
      traceLine(v128.load(subpath));
      endRun(run, true);
      run = firstFree;
    } else {
      loadCurve(verb, at);
      if (verb === CUBIC) removeHooks(CURVES, penRadius / 8);
      if (beginCurve()) traceCurve(CURVES, 0);
    }
  }
  endRun(run, false);
}

// @inline
function traceLine(to: v128): void {
  const chord = minus(to, v128.load(lastVertex(), POINT));
  const length = lengthOf(chord);
  if (!(length > negligible && length < Infinity)) return;
  const tangent = over(chord, length);
  leave(tangent, Role.Corner);
  addVertex(to, tangent, length);
}

/** A curve leaves towards its first control point that is elsewhere. Fails if there is none. */
// @inline
function beginCurve(): bool {
  for (let index = 1; index <= 3; index++) {
    const towards = minus(controlPoint(CURVES, index), controlPoint(CURVES, 0));
    const length = lengthOf(towards);
    if (length > negligible && length < Infinity) {
      leave(over(towards, length), Role.Corner);
      return true;
    }
  }
  return false;
}

function traceCurve(curve: usize, halvings: i32): void {
  if (isFull()) return;
  choose(curve);
  const lastTangent = tangentAt(1);
  // The stroke's outer edge strays more than the curve does: by the radius times an eighth of the turn squared.
  const squared =
    squaredSteps(curve) + ((1 - dot(lastTangent, v128.load(lastVertex(), TANGENT_OUT))) * 0.31) / relativeTolerance;
  if (
    !(squared < Infinity) ||
    halvings === MOST_HALVINGS ||
    isCurveUnseen(curve, penRadius * greatestScale * Math.SQRT2)
  ) {
    // Such a piece is no guide to how the curve bends beside it, so its ends do not count as inside the curve.
    leave(v128.load(lastVertex(), TANGENT_OUT), Role.Corner);
    addVertex(controlPoint(curve, 3), lastTangent, unseenLength(curve));
    leave(lastTangent, Role.Corner);
  } else if (squared > MOST_STEPS * MOST_STEPS) {
    halve(curve);
    traceCurve(curve + CURVE_BYTES, halvings + 1);
    traceCurve(curve, halvings + 1);
  } else {
    const steps = squared > 1 ? ceilInt(sqrt(squared)) : 1;
    const step = 1 / (steps as f64);
    for (let i = 1; i <= steps; i++) {
      const to = i === steps ? 1 : (i as f64) * step;
      if (!addPiece(to - step, to)) bisect(to - step, to, 1);
    }
  }
}

/** Fails if the piece turns more than the pen allows. */
// @inline
function addPiece(from: f64, to: f64): bool {
  const tangent = tangentAt(to);
  if (dot(tangent, v128.load(lastVertex(), TANGENT_OUT)) < leastAlignment) return false;
  const point = pointAt(to);
  addVertex(point, tangent, measures ? arcLength(from, to) : lengthOf(minus(point, v128.load(lastVertex(), POINT))));
  return true;
}

function bisect(from: f64, to: f64, bisections: i32): void {
  if (bisections <= MOST_BISECTIONS && !isFull()) {
    const middle = (from + to) / 2;
    if (!addPiece(from, middle)) bisect(from, middle, bisections + 1);
    if (!addPiece(middle, to)) bisect(middle, to, bisections + 1);
    return;
  }
  // A cusp: arrive as before and turn on the spot.
  addVertex(pointAt(to), v128.load(lastVertex(), TANGENT_OUT), 0);
  leave(tangentAt(to), Role.Smooth);
  addVertex(pointAt(to), tangentAt(to), 0);
}

// @inline
function tangentAt(t: f64): v128 {
  const heading = headingAt(t);
  const speed = lengthOf(heading);
  return speed > negligible ? over(heading, speed) : tangentBefore(t);
}

/** Where the derivative vanishes, as at a doubled control point, the direction is that of a point close by. */
function tangentBefore(t: f64): v128 {
  const heading = headingAt(t - 1e-5);
  const speed = lengthOf(heading);
  return speed > 0 ? over(heading, speed) : v128.load(lastVertex(), TANGENT_OUT);
}

/** By three-point Gauss–Legendre quadrature. */
function arcLength(from: f64, to: f64): f64 {
  const middle = (from + to) / 2;
  const node = ((to - from) / 2) * sqrt(0.6);
  return ((to - from) / 18) * (5 * speedAt(middle - node) + 8 * speedAt(middle) + 5 * speedAt(middle + node));
}

// @inline
function speedAt(t: f64): f64 {
  return lengthOf(headingAt(t)) / (denominatorAt(t) * denominatorAt(t));
}

function unseenLength(curve: usize): f64 {
  if (!measures) return lengthOf(minus(controlPoint(curve, 3), controlPoint(curve, 0)));
  let length: f64 = 0;
  for (let part: f64 = 0; part < UNSEEN_PARTS; part++)
    length += arcLength(part / UNSEEN_PARTS, (part + 1) / UNSEEN_PARTS);
  return length;
}
