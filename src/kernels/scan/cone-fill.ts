// Weighted area sampling of an outline. A pixel's coverage is the winding number at its centre, corrected for
// each edge within one pixel by the part of the cone that lies in that edge's shadow.
import {
  addToCell,
  bottom,
  ceilInt,
  cellsOfRow,
  FULL,
  floorInt,
  greater,
  left,
  lesser,
  markCells,
  marksOfRow,
  nearestInt,
  top,
  width,
} from './cells';
import { shadow, tail } from './cone';
import { depositPoints } from './points';

// Drawings love to pass exactly through pixel centres, where the winding number and the shadow could each
// take a different side. Nothing passes through these.
const CENTRE_X: f64 = 0.5 + 1.2345678e-5;
const CENTRE_Y: f64 = 0.5 + 0.7654321e-5 * Math.SQRT2;

/** The edge runs downwards or is horizontal. */
export function depositCone(x0: f64, y0: f64, x1: f64, y1: f64, winding: i32): void {
  const firstRow = max(ceilInt(y0 - CENTRE_Y - 1), top);
  const endRow = min(floorInt(y1 - CENTRE_Y) + 2, bottom);
  const length = sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  if (firstRow >= endRow || length < 1e-9) return;
  depositPoints(x0, y0, x1, y1, winding, CENTRE_X, CENTRE_Y);
  const unitX = (x1 - x0) / length;
  const unitY = (y1 - y0) / length;
  const columnsPerDistance = 1 / greater(unitY, 1e-12);
  const startX = x0 - CENTRE_X - left;
  const leftmost = greater(startX + lesser(x1 - x0, 0) - 1, 0);
  const rightmost = lesser(startX + greater(x1 - x0, 0) + 1, width - 1);
  if (leftmost > rightmost) return;
  const unit = (-FULL * winding) as f64;
  for (let row = firstRow; row < endRow; row++) {
    const dy = (row as f64) + CENTRE_Y - y0;
    const from = greater(startX + (dy * unitX - 1) * columnsPerDistance, leftmost);
    const to = lesser(startX + (dy * unitX + 1) * columnsPerDistance, rightmost);
    if (from > to) continue;
    const first = ceilInt(from);
    const end = floorInt(to) + 1;
    const cells = cellsOfRow(row);
    const dx = (first as f64) - startX;
    let across = dx * unitY - dy * unitX;
    let along = dx * unitX + dy * unitY;
    let previous = 0;
    for (let column = first; column < end; column++) {
      const distance = abs(across);
      const isClearOfEnds = along >= 1 && length - along >= 1;
      const hidden = isClearOfEnds ? tail(distance) : shadow(distance, along) + shadow(distance, length - along);
      const correction = nearestInt(copysign(hidden, across) * unit);
      addToCell(cells, column, correction - previous);
      previous = correction;
      across += unitY;
      along += unitX;
    }
    addToCell(cells, end, -previous);
    markCells(marksOfRow(row), first, end);
  }
}
