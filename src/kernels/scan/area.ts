// Unweighted area sampling. Within a row, an edge of height h covers each pixel by the part of h that lies to the
// pixel's left, averaged over the pixel's width: a rectangle and a trapezoid. Four pixels are done at once, with no
// case for the slope. The shares of a row always sum to h exactly, so a closed outline comes back to zero.
import { roundLanes } from '../lanes';
import {
  addToCell,
  bottom,
  CELLS,
  ceilInt,
  cellPitch,
  FULL,
  floorInt,
  greater,
  left,
  lesser,
  MARKS,
  markCell,
  markFew,
  markPitch,
  nearestInt,
  top,
  width,
} from './cells';

/** Deposits the closed contour whose points lie between two addresses, all within the columns of the pass. */
export function depositArea(start: usize, end: usize): void {
  const passTop = top as f64;
  const passHeight = (bottom - top) as f64;
  const passLeft = left as f64;
  const lastColumn = width;
  const cellStep = cellPitch;
  const markStep = markPitch;
  for (let from = end - 16, to = start; to < end; from = to, to += 16) {
    const isDown = load<f64>(from, 8) <= load<f64>(to, 8);
    const upper = select(from, to, isDown);
    const lower = select(to, from, isDown);
    const y0 = load<f64>(upper, 8) - passTop;
    const y1 = load<f64>(lower, 8) - passTop;
    const yStart = greater(y0, 0);
    const yEnd = lesser(y1, passHeight);
    if (!(yStart < yEnd)) continue;
    const unit = select(FULL, -FULL, isDown) as f64;
    const x0 = load<f64>(upper) - passLeft;
    const slope = (load<f64>(lower) - load<f64>(upper)) / greater(y1 - y0, 1e-12);
    const firstRow = floorInt(yStart);
    let cells = CELLS + firstRow * cellStep;
    let marks = MARKS + firstRow * markStep;
    let rowTop = floor(yStart);
    let xAbove = x0 + (yStart - y0) * slope;
    let heightAbove = nearestInt((yStart - rowTop) * unit);
    for (let rows = ceilInt(yEnd) - firstRow; rows > 0; rows--) {
      const yBelow = lesser(rowTop + 1, yEnd);
      const xBelow = x0 + (yBelow - y0) * slope;
      const height = nearestInt((yBelow - rowTop) * unit) - heightAbove;
      depositInRow(cells, marks, greater(lesser(xAbove, xBelow), 0), abs(xBelow - xAbove), height, lastColumn);
      xAbove = xBelow;
      heightAbove = 0;
      rowTop += 1;
      cells += cellStep;
      marks += markStep;
    }
  }
}

// @inline
function depositInRow(cells: usize, marks: usize, xLeft: f64, span: f64, height: i32, lastColumn: i32): void {
  const zero = f32x4.splat(0);
  const run = f32x4.pmax(f32x4.splat(span as f32), f32x4.splat(1e-10));
  const heightPerArea = f32x4.div(f32x4.convert_i32x4_s(i32x4.splat(height)), run);
  const offset = xLeft - floor(xLeft);
  const firstColumn = min(floorInt(xLeft), lastColumn);
  // How far each pixel's left side lies past the edge's left end.
  let past = f32x4.sub(f32x4(0, 1, 2, 3), f32x4.splat(offset as f32));
  let covered = i32x4.splat(0);
  for (let column = firstColumn, reach = offset + span; ; column += 4, reach -= 4) {
    const pastRight = f32x4.add(past, f32x4.splat(1));
    const behind = f32x4.pmin(f32x4.pmax(past, zero), run);
    const through = f32x4.pmin(pastRight, run);
    const meanWidth = f32x4.sub(pastRight, f32x4.mul(f32x4.add(behind, through), f32x4.splat(0.5)));
    const area = f32x4.add(behind, f32x4.mul(f32x4.sub(through, behind), meanWidth));
    const sums = roundLanes(f32x4.mul(area, heightPerArea));
    const at = cells + (column << 2);
    v128.store(at, i32x4.add(v128.load(at), i32x4.sub(sums, v128.shuffle<i32>(covered, sums, 3, 4, 5, 6))));
    markFew(marks, column, column + min(nearestInt(reach + 0.501), 3));
    if (reach < 2.999) return;
    if (reach <= 4 || column + 4 >= lastColumn) {
      addToCell(cells, column + 4, height - i32x4.extract_lane(sums, 3));
      markCell(marks, column + 4);
      return;
    }
    covered = sums;
    past = f32x4.add(past, f32x4.splat(4));
  }
}
