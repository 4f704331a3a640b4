// The scan-line fill. The edge table lists the edges by the row in which they start, and the active edges are a window
// that slides along it. On each sample line they add their directions to one row of counters, and reading the touched
// counters from the left sorts the crossings in time that grows only with their number.
//
// A sample on a left or top edge is in and one on a right or bottom edge out, so polygons that share an edge cover each
// sample exactly once.

import { FillRule, MOST_COLUMNS, MOST_ROWS, POINT_BYTES } from '../../base/kernel-contract';
import { greater, increment, lesser, nearestInt } from '../scalars';
import { heightOf, outlineEnd, outlineStart } from '../shape/outline';
import { xOf, yOf } from '../shape/vector';
import { claim, hasRoomFor } from '../shape/workspace';

/** An edge is the addresses of its two points, in the contour's order. */
const EDGE_BYTES = 8;
/** Among so many edges, each address would miss the cache. If there is room, their points are copied into table order. */
const FEWEST_COPIED = 1 << 14;
const COPY_BYTES = 2 * POINT_BYTES;
const ROW_ENDS = memory.data((MOST_ROWS + 4) * 4, 16);

/** Both are all zeros between lines. A bit marks each counter that was touched. */
const COUNTERS = memory.data((MOST_COLUMNS + 1) * 4, 16);
const TOUCHED = memory.data(MOST_COLUMNS / 8 + 8, 16);

/** What `crossLine` finds: int32 sample columns, at which the inside begins and ends in turn. */
export const BORDERS = memory.data((MOST_COLUMNS + 4) * 4, 16);

let table: usize = 0;
/** Zero if the points are not copied. */
let copies: usize = 0;
let firstRow = 0;
let activeStart: usize = 0;
let activeEnd: usize = 0;

/** Claims the room that the table of the outline needs. */
export function reserveEdgeTable(): void {
  const edges = ((outlineEnd - outlineStart) / POINT_BYTES) as i32;
  table = claim(((edges + 1) & ~1) * EDGE_BYTES);
  copies = edges >= FEWEST_COPIED && hasRoomFor(edges, COPY_BYTES) ? claim(edges * COPY_BYTES) : 0;
}

/** A counting sort of the edges that cross a sample line in the given rows. */
export function buildEdgeTable(top: i32, bottom: i32): void {
  firstRow = top;
  memory.fill(ROW_ENDS, 0, (bottom - top + 1) * 4);
  visitEdges(top, bottom, false);
  for (let row = 1; row < bottom - top; row++) increment(ROW_ENDS + row * 4, load<i32>(ROW_ENDS + row * 4 - 4));
  visitEdges(top, bottom, true);
  activeStart = table;
  activeEnd = table;
}

// @inline
function visitEdges(top: i32, bottom: i32, writes: bool): void {
  const least = top as f64;
  const greatest = bottom as f64;
  for (let contour = outlineStart; contour < outlineEnd; contour = load<usize>(contour)) {
    const end = load<usize>(contour);
    let from = end - POINT_BYTES;
    let fromLine = firstSampleFrom(heightOf(from), least, greatest);
    for (let to = contour + POINT_BYTES; to < end; from = to, to += POINT_BYTES) {
      const toLine = firstSampleFrom(heightOf(to), least, greatest);
      if (toLine !== fromLine) {
        const row = ROW_ENDS + (min(fromLine, toLine) << 2);
        if (writes) putEdge(increment(row, EDGE_BYTES), from, to);
        else increment(row + 4, EDGE_BYTES);
      }
      fromLine = toLine;
    }
  }
}

// @inline
function putEdge(offset: usize, from: usize, to: usize): void {
  const copy = copies + (offset / EDGE_BYTES) * COPY_BYTES;
  if (copies !== 0) {
    v128.store(copy, v128.load(from));
    v128.store(copy, v128.load(to), POINT_BYTES);
  }
  store<usize>(table + offset, select(copy, from, copies !== 0));
  store<usize>(table + offset, select(copy + POINT_BYTES, to, copies !== 0), 4);
}

/** Samples lie at the halves. The result counts from `least`. */
// @inline
function firstSampleFrom(place: f64, least: f64, greatest: f64): i32 {
  return nearestInt(lesser(greater(ceil(place - 0.5), least), greatest) - least);
}

/** Takes in the edges that start in a row. Rows must come in order. Returns whether any edge is active. */
// @inline
export function enterRow(row: i32): bool {
  activeEnd = table + load<usize>(ROW_ENDS + ((row - firstRow) << 2));
  return activeStart < activeEnd;
}

/** Fills `BORDERS` for the line at height `y`, and returns its bytes. Edges that do not reach the next line are retired. */
export function crossLine(y: f64, left: i32, right: i32, rule: FillRule): usize {
  const least = left as f64;
  const greatest = right as f64;
  let first = MOST_COLUMNS;
  let last = 0;
  let kept = activeEnd;
  for (let edge = activeEnd; edge > activeStart; ) {
    edge -= EDGE_BYTES;
    const from = load<usize>(edge);
    const to = load<usize>(edge, 4);
    const isDown = heightOf(from) < heightOf(to);
    const upper = v128.load(select(from, to, isDown));
    const lower = v128.load(select(to, from, isDown));
    store<u64>(kept - EDGE_BYTES, load<u64>(edge));
    kept -= select(EDGE_BYTES, 0, yOf(lower) > y + 1);
    if (yOf(upper) > y || yOf(lower) <= y) continue;
    // Multiplying first is exact for whole numbers, whose edges pass through samples.
    const x = xOf(upper) + ((y - yOf(upper)) * (xOf(lower) - xOf(upper))) / (yOf(lower) - yOf(upper));
    const column = firstSampleFrom(x, least, greatest);
    increment(COUNTERS + (column << 2), select(1, -1, isDown));
    const word = TOUCHED + ((column >> 6) << 3);
    store<u64>(word, load<u64>(word) | ((1 as u64) << (column as u64)));
    first = min(first, column);
    last = max(last, column);
  }
  activeStart = kept;
  return readCounters(first >> 6, last >> 6, rule === FillRule.EvenOdd ? 1 : -1);
}

// @inline
function readCounters(firstWord: i32, lastWord: i32, insideBits: i32): usize {
  let filled: usize = 0;
  let winding = 0;
  for (let word = firstWord; word <= lastWord; word++) {
    let bits = load<u64>(TOUCHED + (word << 3));
    store<u64>(TOUCHED + (word << 3), 0);
    for (; bits !== 0; bits &= bits - 1) {
      const column = (word << 6) + (ctz(bits) as i32);
      const wasInside = (winding & insideBits) !== 0;
      winding += load<i32>(column << 2, COUNTERS);
      store<i32>(column << 2, 0, COUNTERS);
      store<i32>(filled, column, BORDERS);
      filled += select(4, 0, wasInside !== ((winding & insideBits) !== 0));
    }
  }
  return filled;
}
