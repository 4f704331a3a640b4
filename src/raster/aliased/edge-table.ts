// The scan-line fill. The edge table lists edges by their first row; the active edge table holds those that cross
// the current row, from left to right. A pixel on a left or top edge is in and one on a right or bottom edge out,
// so polygons that share an edge cover each pixel exactly once.

import type { FillRule } from '../../geometry/path.js';
import type { Rect } from '../../geometry/rect.js';
import type { PlotSpan } from './plot.js';

/** It crosses the current row at `x + numerator / dy`. Adding `dx` for each row keeps that exact for whole numbers. */
interface Edge {
  readonly firstRow: number;
  readonly endRow: number;
  readonly x: number;
  readonly dx: number;
  readonly dy: number;
  readonly winding: number;
  numerator: number;
  /** The first pixel on or to the right of it. */
  column: number;
}

/** Up to this many edges, insertion sort is the fastest. Beyond, it could take quadratic time. */
const MOST_FOR_INSERTION = 32;

/** Each contour is x and y in turn. */
export function fillEdges(contours: readonly ArrayLike<number>[], rule: FillRule, window: Rect, plot: PlotSpan): void {
  const table = edgeTable(contours, window);
  const insideBits = rule === 'evenodd' ? 1 : -1;
  const active: Edge[] = [];
  let next = 0;
  for (let row = 0; next < table.length || active.length > 0; row++) {
    if (active.length === 0) row = table[next].firstRow;
    while (next < table.length && table[next].firstRow === row) active.push(table[next++]);
    for (const edge of active) edge.column = Math.ceil(edge.x + edge.numerator / edge.dy);
    sortByColumn(active);

    let winding = 0;
    let start = 0;
    let kept = 0;
    for (const edge of active) {
      const wasInside = (winding & insideBits) !== 0;
      winding += edge.winding;
      if (!wasInside) start = Math.max(edge.column, window.left);
      const end = Math.min(edge.column, window.right);
      // Adding zero turns the negative zero of `ceil` into a plain one.
      if ((winding & insideBits) === 0 && end > start) plot(start + 0, row + 0, end - start);
      edge.numerator += edge.dx;
      if (edge.endRow > row + 1) active[kept++] = edge;
    }
    if (kept < active.length) active.length = kept;
  }
}

function edgeTable(contours: readonly ArrayLike<number>[], window: Rect): Edge[] {
  const edges: Edge[] = [];
  for (const points of contours) {
    for (let from = points.length - 2, to = 0; to < points.length; from = to, to += 2) {
      const winding = points[from + 1] < points[to + 1] ? 1 : -1;
      const upper = winding > 0 ? from : to;
      const lower = winding > 0 ? to : from;
      const firstRow = Math.max(Math.ceil(points[upper + 1]), window.top);
      const endRow = Math.min(Math.ceil(points[lower + 1]), window.bottom);
      if (!(firstRow < endRow)) continue;
      const dx = points[lower] - points[upper];
      const dy = points[lower + 1] - points[upper + 1];
      const numerator = (firstRow - points[upper + 1]) * dx;
      edges.push({ firstRow, endRow, x: points[upper], dx, dy, winding, numerator, column: 0 });
    }
  }
  return edges.sort((a, b) => a.firstRow - b.firstRow);
}

function sortByColumn(edges: Edge[]): void {
  if (edges.length > MOST_FOR_INSERTION) {
    edges.sort((a, b) => a.column - b.column);
    return;
  }
  for (let i = 1; i < edges.length; i++) {
    const edge = edges[i];
    let at = i;
    for (; at > 0 && edges[at - 1].column > edge.column; at--) edges[at] = edges[at - 1];
    edges[at] = edge;
  }
}
