// The coverage of one row of a tile, without finding a crossing. The row is cut into level lines, and each line into 256
// bins for each pixel. A piece adds its height within a line to the bin where it passes, so a running sum along the line is
// the mean winding number of each bin, and the fill rule is applied to that.
//
// That is exact where the outline does not overlap itself, and where it does, it is off only within the height of a line.
// Four lines are taken at once, one from each quarter of the row.

import { FillRule } from '../../base/kernel-contract';
import { LANE_NUMBERS, roundLanes } from '../lanes';
import { clampInt, increment } from '../scalars';
import { EDGE_BYTES, TILE_BITS, TILE_WIDTH, X_BITS, Y_BITS } from './edges';
import { Tile } from './tiles';

export const FEWEST_LINES = 4;
export const MOST_LINES = 256;
/** Where edges are far from upright, overlaps change quickly from line to line. */
const LINES_FOR_SLANTS = 32;
/** Ink that covers less than 7/16 of each pixel can hide little of itself. */
const LINES_FOR_SPARSE_INK = 8;

const BIN_BITS = 6;
const BINS_PER_UNIT: f32 = 1.0 / 64;
const BINS = 1 << (TILE_BITS - BIN_BITS);
/** Four lines for each bin, and one bin that is never read for the tile's right side. Reading a bin zeroes it. */
const COUNTERS = memory.data((BINS + 1) * 16, 64);
/** A byte for each bin, which is quicker to set than a bit. */
const TOUCHED = memory.data(BINS + 16, 16);

/** What is added to a height, and the bits that it then keeps. */
const SNAP = memory.data(32, 16);
const PART = memory.data(EDGE_BYTES, 16);

/** The result: for each quarter of a pixel across, the coverage of its four quarters down, up to `1 << QUARTER_BITS`. */
export const QUARTERS = memory.data(TILE_WIDTH * 4 * 16, 16);
export const QUARTER_BITS = 16;

// A list of the tile's pieces. The steep ones are prepared for `deposit`, from its start. The shallow ones, which run more
// than two across for one down, are as they were, at its end.
let steepStart: usize = 0;
let steepEnd: usize = 0;
let shallowStart: usize = 0;
let shallowEnd: usize = 0;
/** Whether a piece runs more than one across for eight down. */
let hasSlants = false;
/** A bit for each row that has a shallow piece. */
let shallowRows = 0;
/** How many lines such rows get. */
let shallowLines = 0;

/** It must have room for the pieces of any one tile. */
export function setPieceList(start: usize, end: usize): void {
  steepStart = start;
  shallowEnd = end;
}

export function prepareTile(tile: Tile): void {
  let steep = steepStart;
  let shallow = shallowEnd;
  let slants = 0;
  let longShallows = 0;
  shallowRows = 0;
  for (let at = tile.start, end = tile.end; at < end; at += EDGE_BYTES) {
    const x0 = load<i32>(at);
    const y0 = load<i32>(at, 4);
    const x1 = load<i32>(at, 8);
    const y1 = load<i32>(at, 12);
    const down = abs(y1 - y0) << (X_BITS - Y_BITS);
    // The slant of a tiny piece does not matter.
    const across = abs(x1 - x0) - (1 << (X_BITS - 5));
    slants |= down - across * 8;
    if (across > down * 2) {
      shallow -= EDGE_BYTES;
      v128.store(shallow, v128.load(at));
      longShallows += (across > 1 << (TILE_BITS - 1)) as i32;
      shallowRows |= (2 << (max(y0, y1) >> Y_BITS)) - (1 << (min(y0, y1) >> Y_BITS));
    } else {
      preparePiece(steep, x0, y0, x1, y1);
      steep += EDGE_BYTES;
    }
  }
  steepEnd = steep;
  shallowStart = shallow;
  hasSlants = slants < 0;
  // Long shallow pieces that share a line cannot be told apart, so each gets about four lines to itself.
  shallowLines = clampInt(1 << (32 - clz(longShallows)), LINES_FOR_SLANTS, MOST_LINES);
}

/** Fills `QUARTERS` for a row of the prepared tile. Returns how many times it took a piece through four lines. */
export function coverRow(tile: Tile, row: i32, rule: FillRule, leastLines: i32): i32 {
  const top = row << Y_BITS;
  keepSteepPieces(tile, top);
  const hasShallows = ((shallowRows >> row) & 1) !== 0;
  let lines = max(leastLines, hasShallows ? shallowLines : hasSlants ? LINES_FOR_SPARSE_INK : FEWEST_LINES);
  sumLines(tile, top, rule, lines);
  if (hasSlants && lines < LINES_FOR_SLANTS && !isSparse()) {
    sumLines(tile, top, rule, LINES_FOR_SLANTS);
    lines += LINES_FOR_SLANTS;
  }
  return ((((tile.end - tile.start + shallowEnd - shallowStart) / EDGE_BYTES) as i32) + TILE_WIDTH) * (lines >> 2);
}

/** Those that lie in the row take the place of the tile's own pieces. */
function keepSteepPieces(tile: Tile, top: i32): void {
  const bottom = top + (1 << Y_BITS);
  let kept = tile.start;
  for (let at = steepStart, end = steepEnd; at < end; at += EDGE_BYTES) {
    const y0 = load<i32>(at);
    const y1 = load<i32>(at, 4);
    v128.store(kept, v128.load(at));
    kept += (((top - max(y0, y1)) & (min(y0, y1) - bottom)) >> 31) & EDGE_BYTES;
  }
  tile.end = kept;
}

/** Writes the heights of its ends as int32s, and as float32s the bin of its start and half its bins for each unit down. */
// @inline
function preparePiece(at: usize, x0: i32, y0: i32, x1: i32, y1: i32): void {
  store<i32>(at, y0);
  store<i32>(at, y1, 4);
  store<f32>(at, (x0 as f32) * BINS_PER_UNIT, 8);
  store<f32>(at, ((x1 - x0) as f32) / (((y1 - y0) << (BIN_BITS + 1)) as f32), 12);
}

/** The coverage of a pixel of the row, up to `16 << QUARTER_BITS`. */
// @inline
export function pixelCoverage(column: i32): i32 {
  const at = QUARTERS + (column << 6);
  const rows = i32x4.add(i32x4.add(v128.load(at), v128.load(at, 16)), i32x4.add(v128.load(at, 32), v128.load(at, 48)));
  const halves = i32x4.add(rows, v128.shuffle<i64>(rows, rows, 1, 0));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

function isSparse(): bool {
  for (let column = 0; column < TILE_WIDTH; column++) if (pixelCoverage(column) > 7 << QUARTER_BITS) return false;
  return true;
}

function sumLines(tile: Tile, top: i32, rule: FillRule, lines: i32): void {
  const height = (1 << Y_BITS) / lines;
  const quarter = 1 << (Y_BITS - 2);
  // The parity of a mean winding number says nothing, so under even-odd a piece passes all of a line or none of it.
  const grain = rule === FillRule.EvenOdd ? height : 1;
  v128.store(SNAP, i32x4.splat(grain >> 1));
  v128.store(SNAP, i32x4.splat(-grain), 16);
  for (let i = 0; i < TILE_WIDTH * 4; i++) v128.store(QUARTERS + (i << 4), i32x4.splat(0));
  for (let offset = 0; offset < quarter; offset += height) {
    const below = i32x4.add(i32x4.shl(v128.load(LANE_NUMBERS), Y_BITS - 2), i32x4.splat(offset));
    const tops = i32x4.add(below, i32x4.splat(top));
    const bottoms = i32x4.add(tops, i32x4.splat(height));
    // Each line rounds to its bins from another fraction, so that together they place an upright edge more finely.
    const fractions = f32x4.convert_i32x4_s(i32x4.add(below, i32x4.splat((height - (1 << Y_BITS)) >> 1)));
    const dither = f32x4.mul(fractions, f32x4.splat(1 / ((1 << Y_BITS) as f32)));
    for (let at = tile.start, end = tile.end; at < end; at += EDGE_BYTES) deposit(at, tops, bottoms, dither);
    for (let at = shallowStart; at < shallowEnd; at += EDGE_BYTES) depositByPixels(at, tops, bottoms, dither);
    if (rule === FillRule.NonZero) sumBins(tile.backdrop * height, height, FillRule.NonZero);
    else sumBins(tile.backdrop * height, height, FillRule.EvenOdd);
  }
}

// @inline
function within(height: usize, tops: v128, bottoms: v128): v128 {
  const snapped = v128.and(i32x4.add(v128.load32_splat(height), v128.load(SNAP)), v128.load(SNAP, 16));
  return i32x4.min_s(i32x4.max_s(snapped, tops), bottoms);
}

/** Within each line, a prepared piece stands for its middle point. */
// @inline
function deposit(piece: usize, tops: v128, bottoms: v128, dither: v128): void {
  const from = within(piece, tops, bottoms);
  const to = within(piece + 4, tops, bottoms);
  const heights = i32x4.sub(to, from);
  if (!v128.any_true(heights)) return;
  const twiceDown = f32x4.convert_i32x4_s(i32x4.sub(i32x4.add(from, to), i32x4.shl(v128.load32_splat(piece), 1)));
  const start = f32x4.add(v128.load32_splat(piece, 8), dither);
  // A line that the piece misses gets nothing, in whatever bin.
  const rounded = roundLanes(f32x4.add(start, f32x4.mul(twiceDown, v128.load32_splat(piece, 12))));
  const bins = i32x4.min_u(rounded, i32x4.splat(BINS));
  addToBin(i32x4.extract_lane(bins, 0), 0, i32x4.extract_lane(heights, 0));
  addToBin(i32x4.extract_lane(bins, 1), 4, i32x4.extract_lane(heights, 1));
  addToBin(i32x4.extract_lane(bins, 2), 8, i32x4.extract_lane(heights, 2));
  addToBin(i32x4.extract_lane(bins, 3), 12, i32x4.extract_lane(heights, 3));
}

// @inline
function addToBin(bin: i32, lane: usize, height: i32): void {
  increment(COUNTERS + (bin << 4) + lane, height);
  store<i8>(bin, -1, TOUCHED);
}

/** Which of sixteen bins were touched, as bits. They are untouched afterwards. */
// @inline
function takeTouched(bin: i32): u64 {
  const bytes = v128.load(bin, TOUCHED);
  v128.store(bin, i32x4.splat(0), TOUCHED);
  return i8x16.bitmask(bytes) as u32 as u64;
}

/** A piece that is nearly level gives each pixel its own share. */
function depositByPixels(piece: usize, tops: v128, bottoms: v128, dither: v128): void {
  if (!v128.any_true(i32x4.sub(within(piece + 12, tops, bottoms), within(piece + 4, tops, bottoms)))) return;
  const x0 = load<i32>(piece);
  const y0 = load<i32>(piece, 4);
  const x1 = load<i32>(piece, 8);
  const y1 = load<i32>(piece, 12);
  const gradient = ((y1 - y0) as f64) / ((x1 - x0) as f64);
  const pixel = 1 << X_BITS;
  for (let x = x0, y = y0; x !== x1; ) {
    const nextX = x0 < x1 ? min((x + pixel) & -pixel, x1) : max((x - 1) & -pixel, x1);
    const nextY = y0 + (nearest(((nextX - x0) as f64) * gradient) as i32);
    preparePiece(PART, x, y, nextX, nextY);
    deposit(PART, tops, bottoms, dither);
    x = nextX;
    y = nextY;
  }
}

/** `full` is the sum for a winding number of one. */
// @inline
function sumBins(backdrop: i32, full: i32, rule: FillRule): void {
  const zero = i32x4.splat(0);
  const one = i32x4.splat(full);
  let sum = i32x4.splat(backdrop);
  let level = levelOf(sum, one, rule);
  for (let quarter = 0; quarter < TILE_WIDTH * 4; quarter++) {
    let covered = i32x4.add(v128.load(quarter << 4, QUARTERS), i32x4.shl(level, 6));
    const first = quarter << 6;
    let bits = takeTouched(first) | (takeTouched(first + 16) << 16);
    bits |= (takeTouched(first + 32) << 32) | (takeTouched(first + 48) << 48);
    for (; bits !== 0; bits &= bits - 1) {
      const bin = ctz(bits) as i32;
      const at = (quarter << 10) + (bin << 4);
      const before = level;
      sum = i32x4.add(sum, v128.load(at, COUNTERS));
      v128.store(at, zero, COUNTERS);
      level = levelOf(sum, one, rule);
      // Both factors fit sixteen bits, and the high halves of the second are zero.
      covered = i32x4.add(covered, i32x4.dot_i16x8_s(i32x4.sub(level, before), i32x4.splat(64 - bin)));
    }
    v128.store(quarter << 4, covered, QUARTERS);
  }
}

// @inline
function levelOf(sum: v128, one: v128, rule: FillRule): v128 {
  if (rule === FillRule.NonZero) return i32x4.min_u(i32x4.abs(sum), one);
  const two = i32x4.add(one, one);
  const folded = v128.and(sum, i32x4.sub(two, i32x4.splat(1)));
  return i32x4.min_u(folded, i32x4.sub(two, folded));
}
