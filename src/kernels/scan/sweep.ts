// Turns the accumulator into coverage. Marked blocks are summed four cells at a time; between them nothing changes,
// so a gap is one constant span however long it is. The blocks are listed first and then taken in one loop without a
// branch, since how many there are in a row or a run cannot be predicted.
import { FillRule } from '../../base/kernel-contract';
import { narrowToBytes } from '../lanes';
import { CELLS, cellPitch, FULL, FULL_BITS, MARKS, markPitch, passBottom, passLeft, passTop } from './cells';
import { BLOCK_COVERAGE, BLOCK_PLACES, putSpan, SPAN_BYTES, SPANS, setCoverage } from './spans';

/** Full coverage, and what rounds half up, with a little to spare so that rounding error cannot tip an exact half. */
const CONSTANTS = memory.data<i32>([FULL, FULL / 2 + 2048]);

/** Applies a fill rule to cells that hold changes of winding number. Leaves the accumulator empty. */
export function sweep(rule: FillRule): void {
  if (rule === FillRule.NonZero) sumBlocks(listBlocks(), true, FillRule.NonZero);
  else sumBlocks(listBlocks(), true, FillRule.EvenOdd);
}

/** The same for cells that hold coverage itself. */
export function sweepCoverage(): void {
  sumBlocks(listBlocks(), false, FillRule.NonZero);
}

/** Writes four places at a time, and keeps as many as there were marks. Returns the bytes of the list. */
export function listBlocks(): usize {
  const blocksPerRow = markPitch << 3;
  let marks = MARKS;
  let filled: usize = 0;
  for (let row = 0, endRow = (passBottom - passTop) << 16; row < endRow; row += 1 << 16) {
    for (let place = row; place < row + blocksPerRow; place += 64, marks += 8) {
      let bits = load<u64>(marks);
      if (bits === 0) continue;
      store<u64>(marks, 0);
      let at = filled;
      filled += (popcnt(bits) as usize) << 2;
      do {
        bits = listLowest(at, place, bits);
        bits = listLowest(at + 4, place, bits);
        bits = listLowest(at + 8, place, bits);
        bits = listLowest(at + 12, place, bits);
        at += 16;
      } while (at < filled);
    }
  }
  return filled;
}

/** Returns the other bits. */
// @inline
function listLowest(at: usize, firstPlace: i32, bits: u64): u64 {
  store<i32>(at, firstPlace + (ctz(bits) as i32), BLOCK_PLACES);
  return bits & (bits - 1);
}

/** The sums up to each of four cells. `before` has that of all earlier cells in each lane. */
// @inline
export function runningSums(changes: v128, before: v128): v128 {
  const inPairs = i32x4.add(changes, i64x2.shl(changes, 32));
  const firstPair = v128.shuffle<i32>(inPairs, inPairs, 1, 1, 1, 1);
  return i32x4.add(i32x4.add(inPairs, v128.shuffle<i64>(i32x4.splat(0), firstPair, 0, 2)), before);
}

/** The cells of each row add up to zero, so the sum runs on from row to row, and no gap joins two rows. */
// @inline
function sumBlocks(blockBytes: usize, holdsChanges: bool, rule: FillRule): void {
  const zero = i32x4.splat(0);
  const full = v128.load32_splat(CONSTANTS);
  const half = v128.load32_splat(CONSTANTS, 4);
  const firstX = passLeft;
  const firstY = passTop;
  const rowBytes = cellPitch;
  let span = SPANS;
  let sum = zero;
  let level = 0;
  let done = 0;
  for (let block: usize = 0; block < blockBytes; block += 4) {
    const place = load<i32>(block, BLOCK_PLACES);
    const row = place >> 16;
    const column = (place & 0xffff) << 2;
    const cells = row * rowBytes + (column << 2);
    let values = v128.load(cells, CELLS);
    v128.store(cells, zero, CELLS);
    if (holdsChanges) {
      putSpan(span, firstX + done, firstY + row, column - done, level);
      // The span is kept if both its length and its level are above zero.
      span += (((done - column) & -level) >> 31) & SPAN_BYTES;
      values = runningSums(values, sum);
      sum = v128.shuffle<i32>(values, values, 3, 3, 3, 3);
    }
    // Even-odd folds the winding number into a triangle wave: keep what is left of it modulo two, with a sign.
    if (rule === FillRule.EvenOdd) values = i32x4.shr_s(i32x4.shl(values, 31 - FULL_BITS), 31 - FULL_BITS);
    values = i32x4.min_u(i32x4.abs(values), full);
    const levels = i32x4.shr_u(i32x4.add(i32x4.sub(i32x4.shl(values, 8), values), half), FULL_BITS);
    const bytes = i32x4.extract_lane(narrowToBytes(levels), 0);
    store<i32>(block, bytes, BLOCK_COVERAGE);
    level = bytes >>> 24;
    done = column + 4;
  }
  setCoverage(blockBytes, span);
}
