import { Budget } from '../base/budget.js';
import { POINT_BYTES } from '../base/kernel-contract.js';
import { IDENTITY, type Point } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import { heap, kernels, withHeap } from './heap.js';
import { TOLERANCE, withOutline } from './outline.js';

/** The part of a polygon that lies inside `window`, by the kernel that clips every outline. */
export function sutherlandHodgman(polygon: readonly Point[], window: Rect): Point[] {
  const primitive = { kind: 'polygon', points: polygon.flatMap(({ x, y }) => [x, y]) } as const;
  const view = { matrix: IDENTITY, bounds: window, tolerance: TOLERANCE, budget: new Budget() };
  const corners: Point[] = [];
  withHeap(() =>
    withOutline(primitive, undefined, view, window, () => {
      for (let at = kernels.firstContour() + POINT_BYTES; at < kernels.workspaceEnd(); at += POINT_BYTES) {
        corners.push({ x: heap.f64[at / 8], y: heap.f64[at / 8 + 1] });
      }
      return true;
    }),
  );
  return corners;
}
