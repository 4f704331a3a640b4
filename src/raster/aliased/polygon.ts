import type { Point } from '../../geometry/matrix.js';
import type { FillRule } from '../../geometry/path.js';
import { EVERYWHERE, type Rect } from '../../geometry/rect.js';
import { fillEdges } from './edge-table.js';
import { type PlotSpan, requireFinite } from './plot.js';

export interface PolygonOptions {
  /** Default: `nonzero`. */
  readonly rule?: FillRule;
  /** The pixels that are wanted. Default: all. */
  readonly window?: Rect;
}

/** Fills a polygon row by row. A pixel on its left or top edge is in, and one on its right or bottom edge out. */
export function fillPolygon(corners: readonly Point[], plot: PlotSpan, options: PolygonOptions = {}): void {
  for (const { x, y } of corners) requireFinite(x, y);
  fillEdges([corners.flatMap(({ x, y }) => [x, y])], options.rule ?? 'nonzero', options.window ?? EVERYWHERE, plot);
}

/** Counts the edges that cross a ray from the point to the left. On an edge it decides as `fillPolygon` does. */
export function pointInPolygon({ x, y }: Point, corners: readonly Point[], rule: FillRule = 'nonzero'): boolean {
  let winding = 0;
  let from = corners[corners.length - 1];
  for (const to of corners) {
    const [upper, lower] = from.y < to.y ? [from, to] : [to, from];
    const isLevel = upper.y <= y && y < lower.y;
    if (isLevel && (y - upper.y) * (lower.x - upper.x) <= (x - upper.x) * (lower.y - upper.y)) {
      winding += upper === from ? 1 : -1;
    }
    from = to;
  }
  return rule === 'evenodd' ? winding % 2 !== 0 : winding !== 0;
}
