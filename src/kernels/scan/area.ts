// Unweighted area sampling. An edge is cut at every row and column that it crosses. A piece of height h covers its
// own pixel by the trapezoid to its right, and spills the rest of h into the next. It is all integers, and the
// shares of a row sum to its height exactly, so a closed outline comes back to zero.
import {
  addToCell,
  bottom,
  CELLS,
  cellPitch,
  FULL,
  FULL_BITS,
  left,
  lesser,
  MARKS,
  markPair,
  markPitch,
  top,
} from './cells';

/** x counts in 2⁻¹⁴ pixels from the left of the pass, and y in units of coverage from its top. */
const X_BITS = 14;
const X_ONE = 1 << X_BITS;
/** Extra bits for what is added up row by row, and for the height in one unit of x. */
const STEP_BITS = 16;
const RISE_BITS = 30;

/** Adding 1.5 · 2⁵² leaves a number's nearest integer in its low bits. */
const ROUNDER: f64 = 6755399441055744.0;

// @inline
function nearest(value: f64): i64 {
  return reinterpret<i64>(value + ROUNDER) - reinterpret<i64>(ROUNDER);
}

/** Deposits the closed contour whose points lie between two addresses, all within the columns of the pass. */
export function depositArea(start: usize, end: usize): void {
  const origin = f64x2.replace_lane(f64x2.splat(left as f64), 1, top as f64);
  const passHeight = ((bottom - top) as i64) << FULL_BITS;
  let x = 0;
  let y: i64 = 0;
  for (let at = start - 16; at < end; at += 16) {
    const point = f64x2.mul(f64x2.sub(v128.load(select(end - 16, at, at < start)), origin), f64x2(X_ONE, FULL));
    const fromX = x;
    const fromY = y;
    x = nearest(f64x2.extract_lane(point, 0)) as i32;
    y = nearest(f64x2.extract_lane(point, 1));
    const upperY = min(fromY, y);
    const lowerY = max(fromY, y);
    if (at < start || upperY === lowerY || lowerY <= 0 || upperY >= passHeight) continue;
    const isDown = fromY < y;
    depositEdge(select(fromX, x, isDown), upperY, select(x, fromX, isDown), lowerY, select(1, -1, isDown), passHeight);
  }
}

// @inline
function depositEdge(x0: i32, y0: i64, x1: i32, y1: i64, winding: i32, passHeight: i64): void {
  const height = (y1 - y0) as f64;
  const slope = ((x1 - x0) as f64) / height;
  // An edge steeper than this crosses a column within one unit of x, where its shares no longer matter.
  const rise = nearest(lesser(((1 << RISE_BITS) as f64) / abs(slope), ((1 as i64) << 48) as f64)) * winding;
  let x = x0;
  let y = y0 as i32;
  let xEnd = x1;
  let yEnd = y1 as i32;
  if (y0 < 0) {
    x += nearest((-y0 as f64) * slope) as i32;
    y = 0;
  }
  if (y1 > passHeight) {
    xEnd = x0 + (nearest(((passHeight - y0) as f64) * slope) as i32);
    yEnd = passHeight as i32;
  }
  let cells = CELLS + (y >> FULL_BITS) * cellPitch;
  let marks = MARKS + (y >> FULL_BITS) * markPitch;
  let rowBottom = (y | (FULL - 1)) + 1;
  if (rowBottom < yEnd) {
    const fineSlope = slope * ((1 << STEP_BITS) as f64);
    const step = nearest(fineSlope * FULL);
    let fineX = ((x as i64) << STEP_BITS) + nearest(((rowBottom - y) as f64) * fineSlope);
    do {
      const xBelow = max((fineX >> STEP_BITS) as i32, 0);
      depositInRow(cells, marks, x, xBelow, (rowBottom - y) * winding, rise);
      x = xBelow;
      y = rowBottom;
      rowBottom += FULL;
      fineX += step;
      cells += cellPitch;
      marks += markPitch;
    } while (rowBottom < yEnd);
  }
  depositInRow(cells, marks, x, xEnd, (yEnd - y) * winding, rise);
}

// @inline
function depositInRow(cells: usize, marks: usize, xAbove: i32, xBelow: i32, height: i32, rise: i64): void {
  const xLeft = min(xAbove, xBelow);
  const xRight = max(xAbove, xBelow);
  let column = xLeft >> X_BITS;
  let from = xLeft & (X_ONE - 1);
  let done = 0;
  let spilt = 0;
  for (const last = xRight >> X_BITS; column < last; column++) {
    const reached = (((((column + 1) << X_BITS) - xLeft) as i64) * rise) >> RISE_BITS;
    const piece = (reached as i32) - done;
    const spill = spillOf(piece, from + X_ONE);
    addToCell(cells, column, spilt + piece - spill);
    markPair(marks, column);
    done = reached as i32;
    spilt = spill;
    from = 0;
  }
  const spill = spillOf(height - done, from + (xRight & (X_ONE - 1)));
  addToCell(cells, column, spilt + height - done - spill);
  addToCell(cells, column + 1, spill);
  markPair(marks, column);
}

/** A piece's height times the mean of its two ends' places in their pixel. */
// @inline
function spillOf(height: i32, sumOfEnds: i32): i32 {
  return (((height as i64) * sumOfEnds) >> (X_BITS + 1)) as i32;
}
