// The accumulator that all scan converters deposit into. A cell holds the change in coverage from the pixel on
// its left, so an edge touches only the cells that it crosses, and a running sum along the row gives the rest.
// One bit marks each block of four cells that was touched. The sweep visits those alone and zeroes them again.
import { MOST_ROWS } from '../../base/kernel-contract';
import { increment } from '../scalars';

/** The coverage of one whole pixel. */
export const FULL_BITS = 18;
export const FULL = 1 << FULL_BITS;

/** A shape with more cells than this, which is one megabyte, is taken in several passes. */
export const CELL_COUNT = 1 << 18;

export const CELLS = memory.data(CELL_COUNT * 4, 64);
export const MARKS = memory.data(CELL_COUNT / 32 + MOST_ROWS * 8, 64);

// The pixels of this pass.
export let passLeft = 0;
export let passTop = 0;
export let passWidth = 0;
export let passBottom = 0;
/** Bytes from one row to the next. */
export let cellPitch = 0;
export let markPitch = 0;

/** Starts a pass at the top of the given pixels, and returns the row for the next. At most `MOST_COLUMNS` fit. */
export function beginPass(boxLeft: i32, boxTop: i32, boxRight: i32, boxBottom: i32): i32 {
  passLeft = boxLeft;
  passTop = boxTop;
  passWidth = boxRight - boxLeft;
  // Two spare cells take what lands on the right side. An odd number of cache lines keeps rows from evicting each other.
  const cellsPerRow = ((passWidth + 17) & ~15) | 16;
  cellPitch = cellsPerRow << 2;
  markPitch = ((cellsPerRow + 255) >> 8) << 3;
  passBottom = min(boxBottom, boxTop + min(CELL_COUNT / cellsPerRow, MOST_ROWS));
  return passBottom;
}

// @inline
export function cellsOfRow(y: i32): usize {
  return CELLS + (y - passTop) * cellPitch;
}

// @inline
export function marksOfRow(y: i32): usize {
  return MARKS + (y - passTop) * markPitch;
}

// @inline
export function addToCell(cells: usize, column: i32, amount: i32): void {
  increment(cells + (column << 2), amount);
}

/** Adds to the four cells at an offset from `CELLS` how each of four coverages differs from the one before it. */
// @inline
export function addChanges(offset: usize, before: v128, coverages: v128): void {
  const changes = i32x4.sub(coverages, v128.shuffle<i32>(before, coverages, 3, 4, 5, 6));
  v128.store(offset, i32x4.add(v128.load(offset, CELLS), changes), CELLS);
}

// @inline
export function markCell(marks: usize, column: i32): void {
  const at = marks + (column >> 5);
  store<u8>(at, (load<u8>(at) as i32) | (1 << ((column >> 2) & 7)));
}

/** Marks the columns from `first` to `last`, both included. */
// @inline
export function markCells(marks: usize, first: i32, last: i32): void {
  for (let column = first; column < last; column += 4) markCell(marks, column);
  markCell(marks, last);
}
