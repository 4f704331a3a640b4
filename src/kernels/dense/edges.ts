// The edges of a dense outline in fixed point, sorted by the strip of rows in which they start. Those that cross the
// current strip are a window that slides along the table. If the table has no room for all, it is filled in rounds.
//
// An edge is four int32s: x and y of its start, and of its end. They count from a corner of the device's grid of tiles,
// and an edge is never cut to the view, so a tile gets the same numbers in every band and region.

import { MOST_DENSE_SIDE, POINT_BYTES } from '../../base/kernel-contract';
import { clampInt, increment, nearestInt } from '../scalars';
import { outlineEnd, outlineStart } from '../shape/outline';
import { minus, vector, xOf, yOf } from '../shape/vector';

export const X_BITS = 14;
export const Y_BITS = 12;
export const EDGE_BYTES = 16;

/** In pixels. A strip is one row of tiles. */
export const TILE_WIDTH = 8;
export const TILE_HEIGHT = 4;
/** The same in fixed point, as powers of two. */
export const TILE_BITS = X_BITS + 3;
export const STRIP_BITS = Y_BITS + 2;

const LIST_BYTES = (MOST_DENSE_SIDE / TILE_HEIGHT + 8) * 4;
// For each strip: how many edges start in it, how many are in it, and where in the table those that start in it end.
const STARTING = memory.data(LIST_BYTES, 16);
const CROSSING = memory.data(LIST_BYTES, 16);
const TABLE_ENDS = memory.data(LIST_BYTES, 16);
/** For each column of tiles, how many more edges it has than the one before. */
const COLUMNS = memory.data(LIST_BYTES, 16);

let origin = f64x2(0, 0);
let stripCount = 0;
let rightLimit = 0;
let table: usize = 0;
let capacity = 0;
/** The first strip that the table does not serve. */
let loadedEnd = 0;

export let edgeCount = 0;
/** No tile has more edges than this. */
export let mostInTile = 0;
export let activeStart: usize = 0;
export let activeEnd: usize = 0;

/** Counts the edges of so many tiles from a pixel on, and returns the most that one strip has. */
export function countEdges(left: i32, top: i32, tiles: i32, strips: i32): i32 {
  origin = vector(left, top);
  stripCount = strips;
  rightLimit = tiles << TILE_BITS;
  loadedEnd = 0;
  edgeCount = 0;
  memory.fill(STARTING, 0, (strips + 1) * 4);
  memory.fill(CROSSING, 0, (strips + 1) * 4);
  memory.fill(COLUMNS, 0, (tiles + 2) * 4);
  visitEdges(0, strips, false);
  let most = 0;
  for (let at = 0, crossing = 0; at < strips * 4; at += 4) {
    edgeCount += load<i32>(STARTING + at);
    crossing += load<i32>(STARTING + at) - load<i32>(CROSSING + at);
    store<i32>(CROSSING + at, crossing);
    most = max(most, crossing);
  }
  mostInTile = 0;
  for (let at = 0, edges = 0; at < tiles * 4; at += 4) {
    edges += load<i32>(COLUMNS + at);
    mostInTile = min(max(mostInTile, edges), most);
  }
  return most;
}

/** It must have room for the edges of any one strip. */
export function setEdgeTable(start: usize, end: usize): void {
  table = start;
  capacity = ((end - start) / EDGE_BYTES) as i32;
}

/** Takes in the edges that start in a strip. Strips must come in order. Returns whether the outline was read again. */
export function enterStrip(strip: i32): bool {
  const reloads = strip === loadedEnd;
  if (reloads) {
    let count = 0;
    for (; loadedEnd < stripCount; loadedEnd++) {
      store<usize>(TABLE_ENDS + loadedEnd * 4, table + count * EDGE_BYTES);
      count += load<i32>((loadedEnd === strip ? CROSSING : STARTING) + loadedEnd * 4);
      if (count > capacity) break;
    }
    visitEdges(strip, loadedEnd, true);
    activeStart = table;
  }
  activeEnd = load<usize>(TABLE_ENDS + strip * 4);
  return reloads;
}

/** The edges before this address have ended. */
// @inline
export function retireEdges(end: usize): void {
  activeStart = end;
}

// @inline
function visitEdges(firstStrip: i32, endStrip: i32, writes: bool): void {
  const scale = vector((1 << X_BITS) as i32, (1 << Y_BITS) as i32);
  const corner = origin;
  const right = rightLimit;
  for (let contour = outlineStart; contour < outlineEnd; contour = load<usize>(contour)) {
    const end = load<usize>(contour);
    const last = f64x2.mul(minus(v128.load(end - POINT_BYTES), corner), scale);
    let x1 = nearestInt(xOf(last));
    let y1 = nearestInt(yOf(last));
    for (let at = contour + POINT_BYTES; at < end; at += POINT_BYTES) {
      const point = f64x2.mul(minus(v128.load(at), corner), scale);
      const x0 = x1;
      const y0 = y1;
      x1 = nearestInt(xOf(point));
      y1 = nearestInt(yOf(point));
      const from = max(min(y0, y1) >> STRIP_BITS, firstStrip);
      const to = min(((max(y0, y1) - 1) >> STRIP_BITS) + 1, endStrip);
      if (from >= to || min(x0, x1) >= right) continue;
      if (writes) {
        putEdge(increment(TABLE_ENDS + (from << 2), EDGE_BYTES), x0, y0, x1, y1);
      } else {
        // Until they are summed, these count the edges that have ended above each strip.
        increment(STARTING + (from << 2), 1);
        increment(CROSSING + (to << 2), 1);
        increment(COLUMNS + ((max(min(x0, x1), 0) >> TILE_BITS) << 2), 1);
        increment(COLUMNS + ((clampInt(max(x0, x1), 0, right) >> TILE_BITS) << 2) + 4, -1);
      }
    }
  }
}

// @inline
export function putEdge(at: usize, x0: i32, y0: i32, x1: i32, y1: i32): void {
  store<i32>(at, x0);
  store<i32>(at, y0, 4);
  store<i32>(at, x1, 8);
  store<i32>(at, y1, 12);
}
