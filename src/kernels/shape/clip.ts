// Sutherland–Hodgman: cut a polygon by one side of a rectangle at a time. What is cut off is replaced by a run
// along that side, so every point inside keeps its winding number.

import {
  addPoint,
  beginContour,
  beginOutline,
  endContour,
  endOutline,
  outlineHigh,
  outlineLow,
  outlineStart,
  setOutlineBounds,
} from './outline';
import { between, highest, lowest, minus, plus, times, vector, xOf, yOf } from './vector';
import { isUnseen, viewHigh, viewLow } from './view';
import { firstFree, giveBack, isFull } from './workspace';

/** How far the edges run inside the view, along x and along y. NaN if a point is not finite. */
let travel = f64x2(0, 0);

/** Finds the bounds and the travel of the contours between two addresses. */
function measure(start: usize, end: usize): void {
  const least = viewLow;
  const greatest = viewHigh;
  let lower = f64x2.splat(Infinity);
  let upper = f64x2.splat(-Infinity);
  let sum = f64x2.splat(0);
  for (let contour = start; contour < end; contour = load<usize>(contour)) {
    const next = load<usize>(contour);
    let previous = lowest(highest(v128.load(next - 16), least), greatest);
    for (let at = contour + 16; at < next; at += 16) {
      const point = v128.load(at);
      const seen = lowest(highest(point, least), greatest);
      lower = lowest(lower, point);
      upper = highest(upper, point);
      sum = plus(sum, plus(f64x2.abs(minus(seen, previous)), times(point, 0)));
      previous = seen;
    }
  }
  setOutlineBounds(lower, upper);
  travel = sum;
}

/** The Cohen–Sutherland codes of all measured points together: a bit for left, top, right and bottom. */
// @inline
function sidesCrossed(least: v128, greatest: v128): i32 {
  return i64x2.bitmask(f64x2.lt(outlineLow, least)) | (i64x2.bitmask(f64x2.gt(outlineHigh, greatest)) << 2);
}

// @inline
function isMeasurable(): bool {
  return xOf(travel) + yOf(travel) >= 0;
}

/**
 * Cuts the outline to a rectangle, and returns about how many cells its edges will touch. A contour that cannot be
 * seen, or has a point that is not finite, may be dropped.
 */
export function clipOutline(left: f64, top: f64, right: f64, bottom: f64): f64 {
  const least = vector(left, top);
  const greatest = vector(right, bottom);
  const start = outlineStart;
  const end = firstFree;
  if (isFull()) return 0;
  measure(start, end);
  if (sidesCrossed(least, greatest) !== 0 || !isMeasurable()) {
    beginOutline();
    for (let contour = start; contour < end && !isFull(); contour = load<usize>(contour)) {
      measure(contour, load<usize>(contour));
      if (isMeasurable() && !isUnseen(outlineLow, outlineHigh)) clipContour(contour, least, greatest);
    }
    if (isFull()) return 0;
    measure(outlineStart, firstFree);
  }
  endOutline();
  return isMeasurable() ? xOf(travel) / 4 + yOf(travel) : 0;
}

function clipContour(contour: usize, least: v128, greatest: v128): void {
  const sides = sidesCrossed(least, greatest);
  let from = contour + 16;
  let to = load<usize>(contour);
  beginContour();
  const result = firstFree;
  for (let side = 0; side < 4; side++) {
    if ((sides & (1 << side)) === 0) continue;
    const corner = side < 2 ? least : greatest;
    const stage = firstFree;
    cutBySide(from, to, (side & 1) << 3, side & 1 ? yOf(corner) : xOf(corner), side < 2 ? 1 : -1);
    from = stage;
    to = firstFree;
  }
  if (sides === 0) {
    for (let at = from; at < to; at += 16) addPoint(v128.load(at));
  } else {
    memory.copy(result, from, to - from);
    giveBack(result + to - from);
  }
  endContour();
}

/** `axis` is the offset of the coordinate within a point. */
function cutBySide(start: usize, end: usize, axis: usize, limit: f64, inward: f64): void {
  for (let previous = end - 16, next = start; next < end; previous = next, next += 16) {
    const depthBefore = (load<f64>(previous + axis) - limit) * inward;
    const depth = (load<f64>(next + axis) - limit) * inward;
    if (depthBefore < 0 !== depth < 0) {
      // Measured from the inner end: that is precise when the other is very far, and the same in either direction.
      const inner = v128.load(depth < 0 ? previous : next);
      const outer = v128.load(depth < 0 ? next : previous);
      const crossing = between(inner, outer, max(depth, depthBefore) / abs(depth - depthBefore));
      addPoint(axis === 0 ? vector(limit, yOf(crossing)) : vector(xOf(crossing), limit));
    }
    if (depth >= 0) addPoint(v128.load(next));
  }
}
