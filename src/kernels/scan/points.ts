// Point sampling. An edge adds a whole winding at the first sample on or to the right of it, in each row whose
// samples it passes. Left and top edges are in, and a shared edge gives both neighbours the same numbers.
// Edges may lie outside the pass, up to 2³⁰ away.
import { ceilInt, clampInt, floorInt, greater, lesser } from '../scalars';
import {
  addToCell,
  cellPitch,
  cellsOfRow,
  FULL,
  markCell,
  markPitch,
  marksOfRow,
  passBottom,
  passLeft,
  passTop,
  passWidth,
} from './cells';

/** Samples at (offsetX, offsetY) in each cell. The edge runs downwards. */
// @inline
export function depositPoints(x0: f64, y0: f64, x1: f64, y1: f64, winding: i32, offsetX: f64, offsetY: f64): void {
  const firstRow = max(ceilInt(y0 - offsetY), passTop);
  const endRow = min(ceilInt(y1 - offsetY), passBottom);
  if (firstRow >= endRow) return;
  const slope = (x1 - x0) / (y1 - y0);
  const xOrigin = x0 - offsetX;
  const amount = FULL * winding;
  const firstColumn = passLeft;
  const lastColumn = passWidth;
  const cellStep = cellPitch;
  const markStep = markPitch;
  let cells = cellsOfRow(firstRow);
  let marks = marksOfRow(firstRow);
  let y = (firstRow as f64) + offsetY;
  for (let row = firstRow; row < endRow; row++) {
    const column = clampInt(ceilInt(xOrigin + (y - y0) * slope) - firstColumn, 0, lastColumn);
    addToCell(cells, column, amount);
    markCell(marks, column);
    y += 1;
    cells += cellStep;
    marks += markStep;
  }
}

/**
 * Samples at a fixed pseudo-random place in each cell. A sample's winding number is that of the point above it on
 * the top of its row, found as usual, plus the edges crossed on the way down from there. The edge runs downwards
 * or is horizontal.
 */
export function depositJittered(x0: f64, y0: f64, x1: f64, y1: f64, winding: i32): void {
  const amount = FULL * winding;
  const slope = y1 > y0 ? (x1 - x0) / (y1 - y0) : 0;
  const gradient = (y1 - y0) / (x1 - x0);
  // A row reaches from just below its top down to its bottom, so a vertex on the line between two rows is in the upper.
  const endRow = min(ceilInt(y1), passBottom);
  for (let row = max(ceilInt(y0) - 1, passTop); row < endRow; row++) {
    const cells = cellsOfRow(row);
    const marks = marksOfRow(row);
    const crossesTop = y0 <= (row as f64);
    const above = firstSampleFrom(crossesTop ? x0 + ((row as f64) - y0) * slope : x0, row);
    const below = firstSampleFrom(y1 > ((row + 1) as f64) ? x0 + (((row + 1) as f64) - y0) * slope : x1, row);
    if (crossesTop) {
      addToCell(cells, above, amount);
      markCell(marks, above);
    }
    const change = above < below ? -amount : amount;
    for (let column = min(above, below); column < max(above, below); column++) {
      const place = scramble(passLeft + column, row);
      const x = ((passLeft + column) as f64) + fraction(place);
      if (y0 + (x - x0) * gradient > (row as f64) + fraction(place >>> 16)) continue;
      addToCell(cells, column, change);
      addToCell(cells, column + 1, -change);
      markCell(marks, column);
      markCell(marks, column + 1);
    }
  }
}

/** The first column of the pass whose sample is not left of `x`. */
function firstSampleFrom(x: f64, row: i32): i32 {
  const column = floorInt(lesser(greater(x, passLeft - 1), passLeft + passWidth));
  const isPast = (column as f64) + fraction(scramble(column, row)) < x;
  return clampInt(column + (isPast ? 1 : 0) - passLeft, 0, passWidth);
}

/** A hash of a cell's place in device space, so that bands and tiles agree. */
// @inline
export function scramble(column: i32, row: i32): u32 {
  let hash = (column as u32) * 0x9e3779b1 + (row as u32) * 0x85ebca77;
  hash = (hash ^ (hash >>> 15)) * 0x2c1b3c6d;
  hash = (hash ^ (hash >>> 12)) * 0x297a2d39;
  return hash ^ (hash >>> 15);
}

// @inline
export function fraction(bits: u32): f64 {
  return (((bits & 0xffff) as i32 as f64) + 0.5) / 65536;
}
