// Unweighted area sampling, second half. A piece of an edge lies within one row, and covers the part of each pixel
// that is to its right. Cells are integers, and those of a piece sum to its height exactly, so a closed outline comes
// back to zero.

import { MOST_ROWS } from '../../base/kernel-contract';
import { FLOAT32_ROUNDER } from '../scalars';
import { addChanges, cellPitch, FULL_BITS, MARKS, markPitch } from './cells';

/** x counts in 2⁻¹⁴ pixels from the left of the pass, and y in units of coverage from its top. */
const X_BITS = 14;
export const X_ONE = 1 << X_BITS;
const X_UNIT: f32 = 1 / (X_ONE as f32);

/** This many keep the lists in the nearest cache. One more edge may add a corner in every row. */
export const USUAL_CORNERS = 128;
const LIST_BYTES = (USUAL_CORNERS + MOST_ROWS + 16) * 4;

/** A polyline, as int32s. Piece i runs from corner i to the next. */
export const CORNERS_X = memory.data(LIST_BYTES, 64);
export const CORNERS_Y = memory.data(LIST_BYTES, 64);

// For each piece, as float32s: its left end within its pixel, its width, and its signed height over that width.
const STARTS = memory.data(LIST_BYTES, 64);
const WIDTHS = memory.data(LIST_BYTES, 64);
const RISES = memory.data(LIST_BYTES, 64);
// As int32s: its first cell's offset, how many more it changes, that cell's block, and the marks to set from there.
const OFFSETS = memory.data(LIST_BYTES, 64);
const REACHES = memory.data(LIST_BYTES, 64);
const BLOCKS = memory.data(LIST_BYTES, 64);
const BLOCK_MARKS = memory.data(LIST_BYTES, 64);

/** Loaded, since V8 would build them anew for every piece. */
const CONSTANTS = memory.data<f32>([0, 1, 2, 3, 1, 0.5, FLOAT32_ROUNDER], 16);

/** Deposits the pieces between the corners that fill this many bytes of each list. */
export function depositPieces(filled: usize): void {
  if (filled <= 4) return;
  const end = filled - 4;
  measurePieces(end);
  const firstColumns = v128.load(CONSTANTS);
  const one = v128.load32_splat(CONSTANTS, 16);
  const half = v128.load32_splat(CONSTANTS, 20);
  const rounder = v128.load32_splat(CONSTANTS, 24);
  for (let piece: usize = 0; piece < end; piece += 4) {
    let cells = load<usize>(piece, OFFSETS);
    let block = load<u32>(piece, BLOCKS);
    let covered = coveredBy(piece, firstColumns, one, half, rounder);
    addChanges(cells, rounder, covered);
    mark(block, load<u32>(piece, BLOCK_MARKS));
    for (let column = 4, reach = load<i32>(piece, REACHES); column <= reach; column += 4) {
      const before = covered;
      covered = coveredBy(piece, f32x4.add(firstColumns, f32x4.splat(column as f32)), one, half, rounder);
      cells += 16;
      addChanges(cells, before, covered);
      mark(++block, ((cells >> 2) & 3) + reach - column > 3 ? 3 : 1);
    }
  }
}

/** Fills the lists for the pieces, four at a time. A level piece changes no cell and sets no mark. */
// @inline
function measurePieces(end: usize): void {
  const zero = i32x4.splat(0);
  const rowBytes = i32x4.splat(cellPitch);
  const rowBlocks = i32x4.splat(markPitch << 3);
  for (let at: usize = 0; at < end; at += 16) {
    const x0 = v128.load(at, CORNERS_X);
    const y0 = v128.load(at, CORNERS_Y);
    const x1 = v128.load(at + 4, CORNERS_X);
    const y1 = v128.load(at + 4, CORNERS_Y);
    const isLevel = i32x4.eq(y0, y1);
    const xLeft = i32x4.max_s(i32x4.min_s(x0, x1), zero);
    const xRight = i32x4.max_s(v128.andnot(i32x4.max_s(x0, x1), isLevel), xLeft);
    const row = i32x4.shr_u(i32x4.min_s(y0, y1), FULL_BITS);
    const first = i32x4.shr_u(xLeft, X_BITS);
    const last = i32x4.add(i32x4.shr_u(xRight, X_BITS), i32x4.splat(1));
    // An upright piece is given half a unit of width, which keeps it in its pixel.
    const width = f32x4.pmax(inPixels(i32x4.sub(xRight, xLeft)), f32x4.splat(X_UNIT / 2));
    const marks = i32x4.sub(i32x4.splat(1), i32x4.shl(i32x4.gt_s(i32x4.shr_u(last, 2), i32x4.shr_u(first, 2)), 1));
    v128.store(at, inPixels(i32x4.sub(xLeft, i32x4.shl(first, X_BITS))), STARTS);
    v128.store(at, width, WIDTHS);
    v128.store(at, f32x4.div(f32x4.convert_i32x4_s(i32x4.sub(y1, y0)), width), RISES);
    v128.store(at, i32x4.add(i32x4.mul(row, rowBytes), i32x4.shl(first, 2)), OFFSETS);
    v128.store(at, i32x4.sub(last, first), REACHES);
    v128.store(at, i32x4.add(i32x4.mul(row, rowBlocks), i32x4.shr_u(first, 2)), BLOCKS);
    v128.store(at, v128.andnot(marks, isLevel), BLOCK_MARKS);
  }
}

// @inline
function inPixels(x: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(x), f32x4.splat(X_UNIT));
}

/**
 * The coverage that a piece gives four pixels, counted from its first, in the low bits of `rounder`. The part of it
 * left of a pixel covers all the pixel's width, and the part inside covers a trapezoid.
 */
// @inline
function coveredBy(piece: usize, columns: v128, one: v128, half: v128, rounder: v128): v128 {
  const width = v128.load32_splat(piece, WIDTHS);
  const pixelLeft = f32x4.sub(columns, v128.load32_splat(piece, STARTS));
  const pixelRight = f32x4.add(pixelLeft, one);
  const enters = f32x4.pmin(f32x4.pmax(pixelLeft, i32x4.splat(0)), width);
  const leaves = f32x4.pmin(pixelRight, width);
  const inside = f32x4.mul(
    f32x4.sub(leaves, enters),
    f32x4.sub(pixelRight, f32x4.mul(f32x4.add(enters, leaves), half)),
  );
  return f32x4.add(f32x4.mul(f32x4.add(enters, inside), v128.load32_splat(piece, RISES)), rounder);
}

// @inline
function mark(block: u32, marks: u32): void {
  const at = block >> 3;
  store<u16>(at, (load<u16>(at, MARKS) as u32) | (marks << (block & 7)), MARKS);
}
