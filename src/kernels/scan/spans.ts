// Coverage as every scan converter hands it to the painter: runs of pixels within one row, which never overlap.
// A span is four int32s: x, y, length and coverage. Coverage up to 255 is the same for the whole span.
// Anything greater is the address of one byte for each pixel, padded with zeros to a multiple of four.
import { CELL_COUNT, MOST_ROWS } from './cells';

export const SPAN_BYTES = 16;
const MOST_SPANS = CELL_COUNT / 4 + MOST_ROWS;
export const SPANS = memory.data(MOST_SPANS * SPAN_BYTES, 64);
export const COVERAGE = memory.data(CELL_COUNT + 64, 64);

// @inline
export function putSpan(at: usize, x: i32, y: i32, length: i32, coverage: i32): usize {
  store<i32>(at, x);
  store<i32>(at, y, 4);
  store<i32>(at, length, 8);
  store<i32>(at, coverage, 12);
  return at + SPAN_BYTES;
}

// @inline
export function spansBefore(end: usize): i32 {
  return ((end - SPANS) / SPAN_BYTES) as i32;
}

/** Writes a solid span for each row of a box of at most `MOST_ROWS` rows, and returns their number. */
export function boxSpans(left: i32, top: i32, right: i32, bottom: i32): i32 {
  let end = SPANS;
  for (let y = top; y < bottom; y++) end = putSpan(end, left, y, right - left, 255);
  return spansBefore(end);
}
