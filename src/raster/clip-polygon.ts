import { Budget } from '../base/budget.js';
import { IDENTITY, type Point } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import { withHeap } from './heap.js';
import { TOLERANCE, withContours } from './outline.js';

/** The part of a polygon that lies inside `window`, by the kernel that clips every outline. */
export function sutherlandHodgman(polygon: readonly Point[], window: Rect): Point[] {
  const primitive = { kind: 'polygon', points: polygon.flatMap(({ x, y }) => [x, y]) } as const;
  const view = { matrix: IDENTITY, bounds: window, tolerance: TOLERANCE, budget: new Budget() };
  const corners: Point[] = [];
  withHeap(() =>
    withContours(primitive, undefined, view, window, ([points = []]) => {
      for (let i = 0; i < points.length; i += 2) corners.push({ x: points[i], y: points[i + 1] });
    }),
  );
  return corners;
}
