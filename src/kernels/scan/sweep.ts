// Turns the accumulator into spans. Marked blocks are summed four cells at a time; between them nothing changes,
// so a gap is one constant span however long it is.
import { narrowToBytes } from '../lanes';
import { bottom, CELLS, cellPitch, FULL, FULL_BITS, left, MARKS, markPitch, top, width } from './cells';
import { COVERAGE, putSpan, SPANS, spansBefore } from './spans';

/** In the order of the raster layer's `READINGS`. `Direct` is for cells that hold coverage, not its change. */
enum Reading {
  NonZero,
  EvenOdd,
  Direct,
}

/** Full coverage, and what rounds half up, with a little to spare so that rounding error cannot tip an exact half. */
const CONSTANTS = memory.data<i32>([FULL, FULL / 2 + 2048]);

/** Returns the number of spans, and leaves the accumulator empty. */
export function sweep(reading: i32): i32 {
  if (reading === Reading.NonZero) return sweepAs(Reading.NonZero);
  return reading === Reading.EvenOdd ? sweepAs(Reading.EvenOdd) : sweepAs(Reading.Direct);
}

// @inline
function sweepAs(reading: i32): i32 {
  const zero = i32x4.splat(0);
  const full = v128.load32_splat(CONSTANTS);
  const half = v128.load32_splat(CONSTANTS, 4);
  const columns = width;
  const firstX = left;
  const markBytes = markPitch;
  const cellBytes = cellPitch;
  let span = SPANS;
  let coverage = COVERAGE;
  let cells = CELLS;
  let marks = MARKS;
  for (let y = top, endY = bottom; y < endY; y++) {
    let sum = zero;
    let done = 0;
    let level = 0;
    for (let word = 0; word < markBytes; word += 8) {
      let blocks = load<u64>(marks + word);
      if (blocks === 0) continue;
      store<u64>(marks + word, 0);
      do {
        // Adding the lowest set bit carries through the first run of set bits, and so finds its end.
        const carried = blocks + (blocks & (0 - blocks));
        const start = (word << 5) + ((ctz(blocks) as i32) << 2);
        const end = (word << 5) + ((ctz(carried) as i32) << 2);
        blocks &= carried;
        const gapEnd = min(start, columns);
        if (level !== 0 && gapEnd > done) span = putSpan(span, firstX + done, y, gapEnd - done, level);
        const first = coverage;
        let column = start;
        let bytes: v128;
        do {
          let values = v128.load(cells + (column << 2));
          v128.store(cells + (column << 2), zero);
          if (reading !== Reading.Direct) {
            values = i32x4.add(values, i64x2.shl(values, 32));
            const pairs = v128.shuffle<i32>(values, values, 1, 1, 1, 1);
            values = i32x4.add(i32x4.add(values, sum), v128.shuffle<i64>(zero, pairs, 0, 2));
            sum = v128.shuffle<i32>(values, values, 3, 3, 3, 3);
          }
          // Even-odd folds the winding number into a triangle wave: keep what is left of it modulo two, with a sign.
          if (reading === Reading.EvenOdd) values = i32x4.shr_s(i32x4.shl(values, 31 - FULL_BITS), 31 - FULL_BITS);
          values = i32x4.min_u(i32x4.abs(values), full);
          bytes = narrowToBytes(i32x4.shr_u(i32x4.add(i32x4.sub(i32x4.shl(values, 8), values), half), FULL_BITS));
          v128.store32_lane(coverage, bytes, 0);
          coverage += 4;
          column += 4;
        } while (column < end);
        level = reading === Reading.Direct ? 0 : i8x16.extract_lane_u(bytes, 3);
        done = min(end, columns);
        if (start >= columns) continue;
        if (end > columns) store<i32>(first + columns - start, 0);
        span = putSpan(span, firstX + start, y, done - start, first as i32);
      } while (blocks !== 0);
    }
    cells += cellBytes;
    marks += markBytes;
  }
  return spansBefore(span);
}
