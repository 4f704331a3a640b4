// Flattens a path into the outline of its fill. Each subpath becomes one contour, closed or not, in device space.

import { CLOSE, LINE, MOVE } from '../../base/kernel-contract';
import { ceilInt } from '../scalars';
import {
  CURVE_BYTES,
  CURVES,
  choose,
  conicSag,
  controlPoint,
  cubeTerm,
  curveStart,
  halve,
  isCurveUnseen,
  linearTerm,
  loadCurve,
  MOST_HALVINGS,
  MOST_STEPS,
  squaredSteps,
  squareTerm,
} from './curve';
import { addPoint, beginContour, endContour } from './outline';
import { bytesOfVerb } from './path';
import { minus, over, plus, times } from './vector';
import { inDevice, vectorInDevice } from './view';
import { isFull } from './workspace';

/** Adds a path to the outline. A curve beyond one side of the view becomes its chord, which changes no winding inside. */
export function flattenPath(verbs: usize, verbCount: i32, coords: usize): void {
  let at = coords;
  beginContour();
  for (let i = 0; i < verbCount; i++) {
    const verb = load<u8>(verbs + i) as i32;
    if (verb === MOVE) {
      endContour();
      beginContour();
    }
    if (verb <= LINE) {
      addPoint(inDevice(v128.load(at)));
    } else if (verb !== CLOSE) {
      loadCurve(verb, at);
      flattenCurve(CURVES, 0);
    }
    at += bytesOfVerb(verb);
  }
  endContour();
}

function flattenCurve(curve: usize, halvings: i32): void {
  const squared = squaredSteps(curve);
  if (squared > 1 && squared < Infinity && halvings < MOST_HALVINGS && !isFull() && !isCurveUnseen(curve, 0)) {
    if (squared > MOST_STEPS * MOST_STEPS) {
      halve(curve);
      flattenCurve(curve + CURVE_BYTES, halvings + 1);
      flattenCurve(curve, halvings + 1);
      return;
    }
    choose(curve);
    addInnerPoints(ceilInt(sqrt(squared)));
  }
  addPoint(inDevice(controlPoint(curve, 3)));
}

/**
 * Chords all cut inside a curve, which would shave every round shape. So each point is moved out by a twelfth of the
 * second difference there, and the polygon has the curve's area.
 */
// @inline
function addInnerPoints(steps: i32): void {
  const step = 1 / (steps as f64);
  const bulge = conicSag;
  const c3 = vectorInDevice(cubeTerm);
  const c2 = vectorInDevice(squareTerm);
  const c1 = vectorInDevice(linearTerm);
  const c0 = inDevice(curveStart);
  let before = f64x2(0, 0);
  let here = before;
  let t = step;
  for (let i = 0; i < steps; i++, t += step) {
    const numerator = times(plus(times(plus(times(c3, t), c2), t), c1), t);
    const after = bulge === 0 ? numerator : over(numerator, 1 + bulge * t * (1 - t));
    if (i > 0) addPoint(plus(c0, minus(here, times(plus(minus(before, here), minus(after, here)), 1.0 / 12))));
    before = here;
    here = after;
  }
}
