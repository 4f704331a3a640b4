// Unweighted area sampling. Within a row, an edge of height h adds to each pixel the part of h that lies to the
// pixel's left, averaged over the pixel's width: the area of a trapezoid. The shares of a row always sum to h
// exactly, so a closed outline comes back to zero.
import {
  addToCell,
  bottom,
  ceilInt,
  cellPitch,
  cellsOfRow,
  clampInt,
  FULL,
  floorInt,
  greater,
  left,
  lesser,
  markCell,
  markCells,
  markPitch,
  marksOfRow,
  nearestInt,
  top,
  width,
} from './cells';

/** The edge runs downwards, and lies within the columns of the pass. */
// @inline
export function depositArea(x0: f64, y0: f64, x1: f64, y1: f64, winding: i32): void {
  const yStart = greater(y0, top);
  const yEnd = lesser(y1, bottom);
  if (!(yStart < yEnd)) return;
  const slope = (x1 - x0) / greater(y1 - y0, 1e-12);
  const xOrigin = x0 - left;
  const unit = (FULL * winding) as f64;
  const lastColumn = width;
  const cellStep = cellPitch;
  const markStep = markPitch;
  const firstRow = floorInt(yStart);
  let cells = cellsOfRow(firstRow);
  let marks = marksOfRow(firstRow);
  let rowTop = firstRow as f64;
  let xAbove = xOrigin + (yStart - y0) * slope;
  let columnAbove = clampInt(floorInt(xAbove), 0, lastColumn);
  let heightAbove = nearestInt((yStart - rowTop) * unit);
  for (let rows = ceilInt(yEnd) - firstRow; rows > 0; rows--) {
    const yBelow = lesser(rowTop + 1, yEnd);
    const xBelow = xOrigin + (yBelow - y0) * slope;
    const columnBelow = clampInt(floorInt(xBelow), 0, lastColumn);
    const height = nearestInt((yBelow - rowTop) * unit) - heightAbove;
    if (columnAbove === columnBelow) {
      const spill = nearestInt(((xAbove + xBelow) * 0.5 - columnAbove) * height);
      addToCell(cells, columnAbove, height - spill);
      addToCell(cells, columnAbove + 1, spill);
      markCell(marks, columnAbove);
      markCell(marks, columnAbove + 1);
    } else {
      const first = min(columnAbove, columnBelow);
      const last = max(columnAbove, columnBelow);
      depositRamp(cells, first, last, lesser(xAbove, xBelow), greater(xAbove, xBelow), height);
      markCells(marks, first, last + 1);
    }
    xAbove = xBelow;
    columnAbove = columnBelow;
    heightAbove = 0;
    rowTop += 1;
    cells += cellStep;
    marks += markStep;
  }
}

/** An edge across several columns: a triangle in the first, equal steps between, and all but a triangle in the last. */
// @inline
function depositRamp(cells: usize, first: i32, last: i32, xLeft: f64, xRight: f64, height: i32): void {
  const heightPerColumn = (height as f64) / (xRight - xLeft);
  const inFirst = ((first + 1) as f64) - xLeft;
  const inLast = xRight - last;
  let covered = nearestInt(0.5 * inFirst * inFirst * heightPerColumn);
  addToCell(cells, first, covered);
  let reach = inFirst + 0.5;
  for (let column = first + 1; column < last; column++) {
    const next = nearestInt(reach * heightPerColumn);
    addToCell(cells, column, next - covered);
    covered = next;
    reach += 1;
  }
  const spill = nearestInt(0.5 * inLast * inLast * heightPerColumn);
  addToCell(cells, last, height - spill - covered);
  addToCell(cells, last + 1, spill);
}
