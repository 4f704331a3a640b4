// Coverage as every scan converter hands it to the painter: blocks along the edges, and spans between them.
// None overlap, and they come in no order.
//
// A block is four pixels of one row with a byte of coverage each. Its place is an int32: its row in the high half,
// and in the low half its number within the row, both counted from the corner of the pass.
// A span is a run within one row, and is four int32s: x, y, length and coverage. Coverage up to 255 is the same for
// the whole span. Anything greater is the address of one byte for each pixel, with zeros up to a multiple of four.

import { MOST_ROWS, Span } from '../../base/kernel-contract';
import { CELL_COUNT, passLeft, passTop, passWidth } from './cells';

const MOST_BLOCKS = CELL_COUNT / 4;
export const BLOCK_PLACES = memory.data(MOST_BLOCKS * 4 + 64, 64);
export const BLOCK_COVERAGE = memory.data(MOST_BLOCKS * 4 + 64, 64);

export const SPAN_BYTES = Span.Size * 4;
/** Every other pixel may start one. */
export const SPANS = memory.data((CELL_COUNT / 2 + MOST_ROWS) * SPAN_BYTES, 64);

/** How much of each of the blocks' two lists is in use. */
export let blockBytes: usize = 0;
export let spansEnd: usize = SPANS;
/** Whether the blocks are only listed. Their areas and samples are then still in the accumulator, for the painter to take. */
export let isSampled = false;

// @inline
export function setCoverage(bytesOfBlocks: usize, endOfSpans: usize): void {
  blockBytes = bytesOfBlocks;
  spansEnd = endOfSpans;
  isSampled = false;
}

// @inline
export function setSampledBlocks(bytesOfBlocks: usize): void {
  setCoverage(bytesOfBlocks, SPANS);
  isSampled = true;
}

// @inline
export function putSpan(at: usize, x: i32, y: i32, length: i32, coverage: i32): usize {
  store<i32>(at, x, Span.X * 4);
  store<i32>(at, y, Span.Y * 4);
  store<i32>(at, length, Span.Length * 4);
  store<i32>(at, coverage, Span.Coverage * 4);
  return at + SPAN_BYTES;
}

// @inline
export function fieldOf(span: usize, field: Span): i32 {
  return load<i32>(span + field * 4);
}

/** Makes the coverage a solid box of at most `MOST_ROWS` rows. */
export function coverBox(boxLeft: i32, boxTop: i32, boxRight: i32, boxBottom: i32): void {
  let end = SPANS;
  for (let y = boxTop; y < boxBottom; y++) end = putSpan(end, boxLeft, y, boxRight - boxLeft, 255);
  setCoverage(0, end);
}

/** Adds a row of the pass, from one byte of coverage for each pixel. */
export function addCoverageRow(y: i32, bytes: usize): void {
  let block = blockBytes;
  let span = spansEnd;
  for (let x = 0, width = passWidth; x < width; ) {
    const start = x;
    while (x + 4 <= width && load<i32>(bytes + x) === -1) x += 4;
    if (x > start) {
      span = putSpan(span, passLeft + start, y, x - start, 255);
      continue;
    }
    const four = load<u32>(bytes + x) & (u32.MAX_VALUE >> (max(x + 4 - width, 0) << 3));
    store<i32>(block, ((y - passTop) << 16) | (x >> 2), BLOCK_PLACES);
    store<u32>(block, four, BLOCK_COVERAGE);
    block += select(4, 0, four !== 0);
    x += 4;
  }
  setCoverage(block, span);
}

/** Turns each run of neighbouring blocks into a span, for painters that cost much to start. Returns `spansEnd`. */
export function joinBlocks(): usize {
  let end = spansEnd;
  for (let first: usize = 0, next: usize = 0; first < blockBytes; first = next) {
    const place = load<i32>(first, BLOCK_PLACES);
    let following = place;
    do next += 4;
    while (next < blockBytes && load<i32>(next, BLOCK_PLACES) === ++following);
    const column = (place & 0xffff) << 2;
    const length = min((next - first) as i32, passWidth - column);
    if (length > 0)
      end = putSpan(end, passLeft + column, passTop + (place >> 16), length, (BLOCK_COVERAGE + first) as i32);
  }
  setCoverage(0, end);
  return end;
}
