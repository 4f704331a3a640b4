// Sorts the edges of one strip into its tiles, but not into those that are solid. In a dense plot that spares most edges.
//
// The winding number at a point is that on the top of the strip above it, changed by one at each edge on the way down:
// lowered by an edge that runs to the right, and raised by one that runs to the left. Counting only the edges that take
// it towards zero gives a bound for a whole column, and a tile is solid if the bound stays clear of zero across it.
// The same rule gives the winding number all down a tile's left side, so a tile needs only the edges that touch it.

import { clampInt, increment, nearestInt } from '../scalars';
import { claim } from '../shape/workspace';
import { activeEnd, activeStart, EDGE_BYTES, putEdge, retireEdges, STRIP_BITS, TILE_BITS } from './edges';

/** The bound is kept for columns an eighth of a pixel wide. */
const COLUMN_BITS = 11;
const BOUND_BYTES = 4 << (TILE_BITS - COLUMN_BITS);

@unmanaged
export class Tile {
  /** The winding number at its top left corner. */
  backdrop: i32 = 0;
  /** How many edges touch it, or none if it is solid. */
  edges: i32 = 0;
  /** The first tile from this one on that has edges. */
  nextOpen: i32 = 0;
  /** Its pieces: edges cut to it, in its own coordinates. */
  start: usize = 0;
  end: usize = 0;
}

const TILE_RECORD_BYTES = 32;
/** Tile 0 stands for all that is left of the view, and the last two for all that is right of it. */
const SPARE_TILES = 2;

let tiles: usize = 0;
/** For each column, how the bound differs from that on its left. */
let bounds: usize = 0;
let tileCount = 0;
let stripTop = 0;

export function bytesForTiles(count: i32): i32 {
  return (count + SPARE_TILES) * (TILE_RECORD_BYTES + BOUND_BYTES);
}

export function claimTiles(count: i32): void {
  tileCount = count;
  tiles = claim(bytesForTiles(count));
  bounds = tiles + (count + SPARE_TILES) * TILE_RECORD_BYTES;
}

// @inline
export function tileAt(index: i32): Tile {
  return changetype<Tile>(tiles + index * TILE_RECORD_BYTES);
}

/** Where an edge passes a height, from one of its ends. */
// @inline
function xAt(x: i32, rise: i32, slope: f64): i32 {
  return x + nearestInt((rise as f64) * slope);
}

// @inline
function slopeOf(x0: i32, y0: i32, x1: i32, y1: i32): f64 {
  return ((x1 - x0) as f64) / (select(y1 - y0, 1, y0 !== y1) as f64);
}

/** Finds each tile's backdrop and edges. `sense` is the sign of the winding number in solid parts, or 0 if none can be known. */
export function classifyTiles(strip: i32, sense: i32): void {
  const top = strip << STRIP_BITS;
  const bottom = top + (1 << STRIP_BITS);
  const right = tileCount << TILE_BITS;
  const columns = bounds;
  stripTop = top;
  memory.fill(tiles, 0, bytesForTiles(tileCount));
  let kept = activeEnd;
  for (let edge = activeEnd, first = activeStart; edge > first; ) {
    edge -= EDGE_BYTES;
    const x0 = load<i32>(edge);
    const y0 = load<i32>(edge, 4);
    const x1 = load<i32>(edge, 8);
    const y1 = load<i32>(edge, 12);
    if (max(y0, y1) <= top) continue;
    kept -= EDGE_BYTES;
    v128.store(kept, v128.load(edge));
    const slope = slopeOf(x0, y0, x1, y1);
    const from = clampInt(xAt(x0, clampInt(y0, top, bottom) - y0, slope), 0, right);
    const to = clampInt(xAt(x1, clampInt(y1, top, bottom) - y1, slope), 0, right);
    const direction = ((y0 <= top) as i32) - ((y1 <= top) as i32);
    const onTop = select(from, to, y0 <= top);
    tileAt((onTop >> TILE_BITS) + 1).backdrop += direction;
    tileAt(min(from, to) >> TILE_BITS).edges++;
    tileAt((max(from, to) >> TILE_BITS) + 1).edges--;
    // A gain counts from the next column on, and a loss in every column that the edge touches.
    const gain = direction * sense;
    const loses = ((to - from) * sense > 0) as i32;
    increment(columns + (((onTop >> COLUMN_BITS) + ((gain > 0) as i32)) << 2), gain);
    increment(columns + ((min(from, to) >> COLUMN_BITS) << 2), -loses);
    increment(columns + ((max(from, to) >> COLUMN_BITS) << 2) + 4, loses);
  }
  retireEdges(kept);
  sumTiles();
}

function sumTiles(): void {
  let bound = 0;
  for (let index = 0, backdrop = 0, edges = 0; index < tileCount; index++) {
    const tile = tileAt(index);
    backdrop += tile.backdrop;
    edges += tile.edges;
    let least = i32.MAX_VALUE;
    // An edge just left of the tile may have left its change in the first column.
    for (let at = 0, end = edges > 0 ? BOUND_BYTES : 4; at < end; at += 4) {
      bound += load<i32>(bounds + index * BOUND_BYTES + at);
      least = min(least, bound);
    }
    tile.backdrop = least > 0 ? 1 : backdrop;
    tile.edges = least > 0 || index === 0 ? 0 : edges;
  }
  for (let index = tileCount, next = tileCount; index >= 0; index--) {
    if (index < tileCount && tileAt(index).edges > 0) next = index;
    tileAt(index).nextOpen = next;
  }
}

/** Each edge can give a tile a piece of its own, and one down the tile's left side. */
export const PIECE_BYTES_PER_EDGE = 2 * EDGE_BYTES;

/** Cuts the edges into the pieces of as many tiles from `first` on as fit between two addresses. Returns the next tile. */
export function cutPieces(first: i32, start: usize, limit: usize): i32 {
  let end = first;
  for (let free = start; end < tileCount; end++) {
    const tile = tileAt(end);
    tile.start = tile.end = free;
    free += tile.edges * PIECE_BYTES_PER_EDGE;
    if (free > limit) break;
  }
  if (tileAt(first).nextOpen >= end) return end;
  const top = stripTop;
  for (let edge = activeStart, last = activeEnd; edge < last; edge += EDGE_BYTES) {
    const x0 = load<i32>(edge);
    const x1 = load<i32>(edge, 8);
    const open = tileAt(clampInt(min(x0, x1) >> TILE_BITS, first, end)).nextOpen;
    if (open >= end || open > max(x0, x1) >> TILE_BITS) continue;
    const y0 = load<i32>(edge, 4) - top;
    const y1 = load<i32>(edge, 12) - top;
    const slope = slopeOf(x0, y0, x1, y1);
    const fromY = clampInt(y0, 0, 1 << STRIP_BITS);
    const toY = clampInt(y1, 0, 1 << STRIP_BITS);
    const fromX = xAt(x0, fromY - y0, slope);
    const toX = xAt(x1, toY - y1, slope);
    if (fromX <= toX) cutSegment(fromX, fromY, toX, toY, true, first, end);
    else cutSegment(toX, toY, fromX, fromY, false, first, end);
  }
  return end;
}

/** The segment is given from its left end, so that it is cut alike whichever way it runs. */
// @inline
function cutSegment(leftX: i32, leftY: i32, rightX: i32, rightY: i32, runsRight: bool, first: i32, end: i32): void {
  const gradient = slopeOf(leftY, leftX, rightY, rightX);
  const last = min(rightX >> TILE_BITS, end - 1);
  for (let index = tileAt(clampInt(leftX >> TILE_BITS, first, end)).nextOpen; index <= last; ) {
    const tile = tileAt(index);
    const side = index << TILE_BITS;
    const x0 = max(leftX, side);
    const x1 = min(rightX, side + (1 << TILE_BITS));
    const y0 = xAt(leftY, x0 - leftX, gradient);
    const y1 = x1 === rightX ? rightY : xAt(leftY, x1 - leftX, gradient);
    addPiece(tile, x0 - side, y0, x1 - side, y1, runsRight);
    if (leftX < side) addPiece(tile, 0, 1 << STRIP_BITS, 0, y0, runsRight);
    index = tileAt(index + 1).nextOpen;
  }
}

// @inline
function addPiece(tile: Tile, x0: i32, y0: i32, x1: i32, y1: i32, isForward: bool): void {
  if (isForward) putEdge(tile.end, x0, y0, x1, y1);
  else putEdge(tile.end, x1, y1, x0, y0);
  tile.end += EDGE_BYTES;
}
