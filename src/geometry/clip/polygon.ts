// Sutherland–Hodgman: cut a polygon by one side of the window at a time. What is cut off is replaced by
// a run along that side, so every point inside keeps its winding number.
import type { Point } from '../matrix.js';
import { Outline, outlineOf } from '../outline.js';
import type { Rect } from '../rect.js';
import { ABOVE, BELOW, LEFT, outcode, RIGHT } from './outcode.js';

const stages = [new Outline(), new Outline()];

/** Writes the part of `source` inside `window` to `target`. A contour with a point that is not finite is dropped. */
export function clipOutline(source: Outline, window: Rect, target: Outline): void {
  target.clear();
  const { points } = source;
  for (let contour = 0; contour < source.contourCount; contour++) {
    const start = source.startOf(contour);
    const end = source.startOf(contour + 1);
    let beyondAny = 0;
    let beyondAll = LEFT | RIGHT | ABOVE | BELOW;
    let zeroIfFinite = 0;
    for (let i = start; i < end; i += 2) {
      const sides = outcode(points[i], points[i + 1], window);
      beyondAny |= sides;
      beyondAll &= sides;
      zeroIfFinite += (points[i] + points[i + 1]) * 0;
    }
    if (beyondAll === 0 && zeroIfFinite === 0) clipContour(points, start, end, beyondAny, window, target);
  }
  for (const stage of stages) stage.clear();
}

/** The part of one polygon that lies inside `window`. */
export function sutherlandHodgman(polygon: readonly Point[], window: Rect): Point[] {
  const target = new Outline();
  clipOutline(outlineOf(polygon), window, target);
  return Array.from({ length: target.length / 2 }, (_, i) => ({
    x: target.points[2 * i],
    y: target.points[2 * i + 1],
  }));
}

function clipContour(
  source: Float64Array,
  from: number,
  to: number,
  sides: number,
  window: Rect,
  target: Outline,
): void {
  let points = source;
  let start = from;
  let end = to;
  let cuts = 0;
  for (let side = LEFT; side <= BELOW; side <<= 1) {
    if ((sides & side) === 0) continue;
    const stage = stages[cuts++ & 1];
    stage.length = 0;
    cutBySide(points, start, end, side, window, stage);
    points = stage.points;
    start = 0;
    end = stage.length;
  }
  for (let i = start; i < end; i += 2) target.add(points[i], points[i + 1]);
  target.close();
}

function cutBySide(points: Float64Array, start: number, end: number, side: number, window: Rect, kept: Outline): void {
  const axis = side & (LEFT | RIGHT) ? 0 : 1;
  const inward = side & (LEFT | ABOVE) ? 1 : -1;
  const limit = axis === 0 ? (side === LEFT ? window.left : window.right) : side === ABOVE ? window.top : window.bottom;
  for (let previous = end - 2, next = start; next < end; previous = next, next += 2) {
    const depthBefore = (points[previous + axis] - limit) * inward;
    const depth = (points[next + axis] - limit) * inward;
    if (depthBefore < 0 !== depth < 0) {
      // Measured from the inner end: that is precise when the other is very far, and the same in either direction.
      const inner = depth < 0 ? previous : next;
      const outer = depth < 0 ? next : previous;
      const share = Math.max(depth, depthBefore) / Math.abs(depth - depthBefore);
      const crossing = points[inner + 1 - axis] + (points[outer + 1 - axis] - points[inner + 1 - axis]) * share;
      kept.add(axis === 0 ? limit : crossing, axis === 0 ? crossing : limit);
    }
    if (depth >= 0) kept.add(points[next], points[next + 1]);
  }
}
