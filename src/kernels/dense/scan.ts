// Scan converts a dense outline, at a cost that follows the length of its edges and never their crossings.
// Each pass is one strip: `tiles` finds those that are plainly full or empty, and `lines` covers the others. A point
// sampler counts the winding number at each of their samples instead.

import { FillRule, Sampler } from '../../base/kernel-contract';
import { nearestInt } from '../scalars';
import { beginPass } from '../scan/cells';
import { quadrant } from '../scan/cone';
import { fraction, scramble } from '../scan/points';
import { addCoverageRow, SPANS, setCoverage } from '../scan/spans';
import { outlineEnd, outlineStart, signedArea } from '../shape/outline';
import { claim, firstFree, setWorkspace } from '../shape/workspace';
import {
  activeEnd,
  activeStart,
  countEdges,
  EDGE_BYTES,
  edgeCount,
  enterStrip,
  mostInTile,
  setEdgeTable,
  TILE_HEIGHT,
  TILE_WIDTH,
  X_BITS,
  Y_BITS,
} from './edges';
import { coverRow, pixelCoverage, prepareTile, QUARTER_BITS, QUARTERS, setPieceList } from './lines';
import { bytesForTiles, claimTiles, classifyTiles, cutPieces, PIECE_BYTES_PER_EDGE, Tile, tileAt } from './tiles';

/** The pieces of a strip are made in turns. Each reads all its edges, so it has room for a quarter of them at least. */
const FEWEST_PIECE_BYTES = 1 << 20;

// Effort, in about nanoseconds.
const EFFORT_PER_POINT: f64 = 4;
const EFFORT_PER_ACTIVE_EDGE: f64 = 6;
const EFFORT_PER_TILE: f64 = 20;
const EFFORT_PER_PIECE: f64 = 20;
const EFFORT_PER_FOUR_LINES: f64 = 10;

/** The cone reads this many rows of the strip before. */
const KEPT_ROWS = 2;
/** The cone's volume over each of the 8 x 8 quarter pixels round its centre, as int16s. */
const CONE_WEIGHTS = memory.data(8 * 16, 16);
let coneVolume = 0;

// For the samples of a tile, in reading order: float32 coordinates, and int32 winding numbers.
const SAMPLES = TILE_WIDTH * TILE_HEIGHT;
const SAMPLES_X = memory.data(SAMPLES * 4, 16);
const SAMPLES_Y = memory.data(SAMPLES * 4, 16);
const WINDINGS = memory.data(SAMPLES * 4, 16);

let sampler = Sampler.Area;
let rule = FillRule.NonZero;
let leastLines = 0;
let sense = 0;

// The pixels that are wanted, and the corner of tile 0, which is left of them.
let left = 0;
let top = 0;
let right = 0;
let bottom = 0;
let originX = 0;
let originY = 0;
let tileCount = 0;
let stripCount = 0;

let strip = 0;
/** The next tile of the strip, or zero before it is begun. */
let nextTile = 0;
let effort: f64 = 0;

/** The strip's coverage after `KEPT_ROWS`, as bytes. A pixel has `detail` of them each way. */
let rows: usize = 0;
let detail = 1;
let pitch = 0;
let pieces: usize = 0;
let pieceBytes = 0;

/** Aims at some pixels, and returns the fewest bytes that `beginDense` needs. */
export function planDense(kind: Sampler, fillRule: FillRule, lines: i32, x0: i32, y0: i32, x1: i32, y1: i32): f64 {
  const margin = (kind === Sampler.Cone) as i32;
  sampler = kind;
  rule = fillRule;
  leastLines = lines;
  left = x0;
  top = y0;
  right = x1;
  bottom = y1;
  originX = ((left - margin) & -TILE_WIDTH) - TILE_WIDTH;
  originY = (top - margin) & -TILE_HEIGHT;
  tileCount = (right + margin - originX + TILE_WIDTH - 1) / TILE_WIDTH;
  stripCount = (bottom + margin - originY + TILE_HEIGHT - 1) / TILE_HEIGHT;
  detail = kind === Sampler.Cone ? 4 : 1;
  pitch = ((tileCount + 2) & ~1) * TILE_WIDTH * detail;
  const mostEdges = countEdges(originX, originY, tileCount, stripCount);
  pieceBytes = max(max(mostInTile, mostEdges >> 2) * PIECE_BYTES_PER_EDGE, FEWEST_PIECE_BYTES);
  return (
    ((bytesOfRows() + bytesForTiles(tileCount)) as f64) + 2 * (pieceBytes as f64) + (mostEdges as f64) * EDGE_BYTES + 64
  );
}

/** With this many bytes more, the outline is read only once again. */
export function denseTableBytes(): f64 {
  return (edgeCount as f64) * EDGE_BYTES;
}

/** One row more than the cone reads takes what it makes. */
// @inline
function bytesOfRows(): i32 {
  return ((KEPT_ROWS + TILE_HEIGHT) * detail + 1) * pitch;
}

export function beginDense(start: usize, end: usize): void {
  setWorkspace(start, end);
  rows = claim(bytesOfRows());
  claimTiles(tileCount);
  pieces = claim(2 * pieceBytes);
  setPieceList(pieces + pieceBytes, firstFree);
  setEdgeTable(firstFree, end);
  sense = rule === FillRule.EvenOdd ? 0 : signedArea() < 0 ? -1 : 1;
  strip = 0;
  nextTile = 0;
  if (sampler === Sampler.Cone && coneVolume === 0) weighCone();
}

/** Leaves the coverage of the next strip, or none if the strip needs another call. Returns whether more is left. */
export function scanDense(): bool {
  effort = 0;
  setCoverage(0, SPANS);
  if (nextTile === 0) {
    if (enterStrip(strip)) effort += ((outlineEnd - outlineStart) >> 4) * EFFORT_PER_POINT;
    classifyTiles(strip, sense);
    nextTile = 1;
  }
  const end = cutPieces(nextTile, pieces, pieces + pieceBytes);
  effort += ((activeEnd - activeStart) / EDGE_BYTES) * EFFORT_PER_ACTIVE_EDGE + (end - nextTile) * EFFORT_PER_TILE;
  for (; nextTile < end; nextTile++) coverTile(tileAt(nextTile), nextTile * TILE_WIDTH);
  if (end < tileCount) return true;
  handOverStrip();
  nextTile = 0;
  return ++strip < stripCount;
}

/** Of the last call. */
export function denseEffort(): f64 {
  return effort;
}

// @inline
function isInside(winding: i32): bool {
  return (winding & (rule === FillRule.EvenOdd ? 1 : -1)) !== 0;
}

function coverTile(tile: Tile, x: i32): void {
  const corner = rows + (KEPT_ROWS * pitch + x) * detail;
  effort += ((tile.end - tile.start) / EDGE_BYTES) * EFFORT_PER_PIECE;
  if (tile.start === tile.end) {
    const bytes: i64 = isInside(tile.backdrop) ? -1 : 0;
    for (let row = 0; row < TILE_HEIGHT * detail; row++) {
      for (let part = 0; part < detail; part++) store<i64>(corner + row * pitch + part * TILE_WIDTH, bytes);
    }
  } else if (sampler === Sampler.Points || sampler === Sampler.Jitter) {
    sampleTile(tile, originX + x, corner);
  } else {
    prepareTile(tile);
    for (let row = 0; row < TILE_HEIGHT; row++) {
      effort += coverRow(tile, row, rule, leastLines) * EFFORT_PER_FOUR_LINES;
      keepRow(corner + row * detail * pitch);
    }
  }
}

/** Takes what `coverRow` made. */
// @inline
function keepRow(at: usize): void {
  if (detail === 1) {
    for (let x = 0; x < TILE_WIDTH; x++) store<u8>(at + x, toByte(pixelCoverage(x), QUARTER_BITS + 4));
    return;
  }
  for (let i = 0; i < TILE_WIDTH * 16; i++) {
    store<u8>(at + (i & 3) * pitch + (i >> 2), toByte(load<i32>(QUARTERS + (i << 2)), QUARTER_BITS));
  }
}

// @inline
function toByte(coverage: i32, bits: i32): i32 {
  return (coverage * 255 + (1 << (bits - 1))) >> bits;
}

/** A sample on a left or top edge is in, as in `scan/points`. */
function sampleTile(tile: Tile, x: i32, corner: usize): void {
  const y = originY + strip * TILE_HEIGHT;
  for (let i = 0; i < SAMPLES; i++) {
    const place = scramble(x + (i & 7), y + (i >> 3));
    const isJittered = sampler === Sampler.Jitter;
    const across = ((i & 7) as f64) + (isJittered ? fraction(place) : 0.5);
    const down = ((i >> 3) as f64) + (isJittered ? fraction(place >>> 16) : 0.5);
    store<f32>(SAMPLES_X + (i << 2), (across * ((1 << X_BITS) as f64)) as f32);
    store<f32>(SAMPLES_Y + (i << 2), (down * ((1 << Y_BITS) as f64)) as f32);
    store<i32>(WINDINGS + (i << 2), tile.backdrop);
  }
  for (let piece = tile.start; piece < tile.end; piece += EDGE_BYTES) {
    const isDown = load<i32>(piece, 4) < load<i32>(piece, 12);
    const upper = f32x4.convert_i32x4_s(v128.load64_zero(piece + select(0, 8, isDown)));
    const lower = f32x4.convert_i32x4_s(v128.load64_zero(piece + select(8, 0, isDown)));
    const fromX = f32x4.splat(f32x4.extract_lane(upper, 0));
    const fromY = f32x4.splat(f32x4.extract_lane(upper, 1));
    const across = f32x4.sub(f32x4.splat(f32x4.extract_lane(lower, 0)), fromX);
    const down = f32x4.sub(f32x4.splat(f32x4.extract_lane(lower, 1)), fromY);
    const direction = i32x4.splat(select(1, -1, isDown));
    for (let at = 0; at < SAMPLES * 4; at += 16) {
      const dx = f32x4.sub(v128.load(at, SAMPLES_X), fromX);
      const dy = f32x4.sub(v128.load(at, SAMPLES_Y), fromY);
      const isBeside = v128.and(f32x4.ge(dy, f32x4.splat(0)), f32x4.lt(dy, down));
      const isPast = v128.and(isBeside, f32x4.ge(f32x4.mul(dx, down), f32x4.mul(dy, across)));
      v128.store(at, i32x4.add(v128.load(at, WINDINGS), v128.and(isPast, direction)), WINDINGS);
    }
  }
  for (let i = 0; i < SAMPLES; i++) {
    store<u8>(corner + (i >> 3) * pitch + (i & 7), isInside(load<i32>(WINDINGS + (i << 2))) ? 255 : 0);
  }
}

/** The cone needs the row below too, so its pass ends one row above the strip's end. */
function handOverStrip(): void {
  const lag = (sampler === Sampler.Cone) as i32;
  const stripTop = originY + strip * TILE_HEIGHT;
  const first = max(stripTop - lag, top);
  const end = min(stripTop + TILE_HEIGHT - lag, bottom);
  beginPass(left, first, right, end);
  for (let y = first; y < end; y++) {
    const row = rows + ((y - stripTop + KEPT_ROWS) * pitch + left - originX) * detail;
    addCoverageRow(y, lag ? underCone(row) : row);
  }
  memory.copy(rows, rows + TILE_HEIGHT * detail * pitch, KEPT_ROWS * detail * pitch * lag);
}

function weighCone(): void {
  for (let i = 0; i < 64; i++) {
    const x = ((i & 7) as f64) / 4 - 1;
    const y = ((i >> 3) as f64) / 4 - 1;
    const volume = quadrant(x + 0.25, y + 0.25) - quadrant(x, y + 0.25) - quadrant(x + 0.25, y) + quadrant(x, y);
    store<i16>(CONE_WEIGHTS + (i << 1), nearest(volume * 0x8000) as i16);
    coneVolume += load<i16>(CONE_WEIGHTS + (i << 1));
  }
}

/** Weighs the quarter pixels round each pixel of a row, and returns the address of the results. */
function underCone(row: usize): usize {
  const result = rows + bytesOfRows() - pitch;
  const scale: f64 = 1 / (coneVolume as f64);
  for (let x = 0, width = right - left; x < width; x++) {
    let sum = i32x4.splat(0);
    for (let i = 0, at = row - 2 * pitch + (x << 2) - 2; i < 8; i++, at += pitch) {
      sum = i32x4.add(sum, i32x4.dot_i16x8_s(v128.load8x8_u(at), v128.load(i << 4, CONE_WEIGHTS)));
    }
    sum = i32x4.add(sum, v128.shuffle<i64>(sum, sum, 1, 0));
    store<u8>(result + x, nearestInt(((i32x4.extract_lane(sum, 0) + i32x4.extract_lane(sum, 1)) as f64) * scale));
  }
  return result;
}
