// Which of a pixel's 64 samples an outline covers, as the bits of one number. No two samples share a row or a column,
// so a level or an upright edge passes them one by one. Bit i is the sample in row i, from the top.
//
// The outline is simple, so a sample is inside if an odd number of edges are on its left. As with areas, a cell holds the
// change from the pixel before it, and a running exclusive or along the row gives each pixel's samples.

import { roundLanes } from '../lanes';
import { larger } from '../scalars';
import { CELL_COUNT, cellPitch, FULL_BITS } from './cells';
import { CORNERS_X, CORNERS_Y, X_ONE } from './trapezoids';

export const ALL_SAMPLES: u64 = u64.MAX_VALUE;
/** Each is at twice its cell's offset. Whoever paints them zeroes them again. */
export const SAMPLE_CELLS = memory.data(CELL_COUNT * 8, 64);

/** From one sample's column to the next one's. This lattice keeps the samples as far apart as any does. */
const COLUMN_STEP = 27;
/** Heights count in these from one row of samples to the next. */
const ROW_BITS = FULL_BITS - 6;

const Y_IN_X: f32 = (X_ONE as f32) / ((1 << FULL_BITS) as i32 as f32);
const HALF_PIXEL: f32 = (X_ONE as f32) / 2;
/** A normal is rounded to steps, so that the pieces of one long edge share it, and its distances. */
const NORMAL_STEP: f32 = 32;
const LONGEST_NORMAL: f32 = 1023;
const PER_NORMAL: f32 = 1.0 / 32768;

// As int16s, in the units of x: the samples' places from the middle of the pixel, and their distances along an edge's normal.
const SAMPLES_X = memory.data(128, 16);
const SAMPLES_Y = memory.data(128, 16);
const DISTANCES = memory.data(128, 16);

export function prepareSamples(): void {
  if (load<i16>(SAMPLES_Y) !== 0) return;
  for (let row = 0; row < 64; row++) {
    store<i16>(SAMPLES_X + (row << 1), ((2 * ((row * COLUMN_STEP + 13) & 63) - 63) * X_ONE) >> 7);
    store<i16>(SAMPLES_Y + (row << 1), ((2 * row - 63) * X_ONE) >> 7);
  }
}

/** The samples above a height within their pixel. */
// @inline
function samplesAbove(y: i32): u64 {
  const rows = (y + (1 << (ROW_BITS - 1)) - 1) >> ROW_BITS;
  return select<u64>(ALL_SAMPLES, ((1 as u64) << (rows as u64)) - 1, rows === 64);
}

// @inline
function toggle(cell: usize, samples: u64): void {
  store<u64>(cell, load<u64>(cell, SAMPLE_CELLS) ^ samples, SAMPLE_CELLS);
}

/** Deposits the pieces of `trapezoids`, whose marks serve for both. */
export function depositSamples(filled: usize): void {
  let measuredX: f32 = 0;
  let measuredY: f32 = 0;
  for (let piece: usize = 0; piece + 4 < filled; piece += 4) {
    const isDown = load<i32>(piece, CORNERS_Y) < load<i32>(piece + 4, CORNERS_Y);
    const upper = piece + select(0, 4, isDown);
    const lower = piece + select(4, 0, isDown);
    const row = load<i32>(upper, CORNERS_Y) >> FULL_BITS;
    const y0 = load<i32>(upper, CORNERS_Y) - (row << FULL_BITS);
    const y1 = load<i32>(lower, CORNERS_Y) - (row << FULL_BITS);
    const beside = samplesAbove(y0) ^ samplesAbove(y1);
    if (beside === 0) continue;
    const x0 = max(load<i32>(upper, CORNERS_X), 0);
    const x1 = max(load<i32>(lower, CORNERS_X), 0);
    // The edge's normal, whose longer part is just under one.
    const down = ((y1 - y0) as f32) * Y_IN_X;
    const across = (x1 - x0) as f32;
    const scale = LONGEST_NORMAL / larger(down, abs(across));
    const normalX = nearest(down * scale) * NORMAL_STEP;
    const normalY = nearest(across * scale) * NORMAL_STEP;
    if (normalX !== measuredX || normalY !== measuredY) measureSamples(toLanes(normalX), toLanes(normalY));
    measuredX = normalX;
    measuredY = normalY;

    const first = min(x0, x1) / X_ONE;
    const last = max(x0, x1) / X_ONE;
    const fromMiddle = (x0 - first * X_ONE - X_ONE / 2) as f32;
    let distance = (fromMiddle * normalX - ((y0 as f32) * Y_IN_X - HALF_PIXEL) * normalY) * PER_NORMAL;
    let cell = (row * cellPitch + (first << 2)) << 1;
    let before: u64 = 0;
    for (let column = first; column <= last; column++, cell += 8) {
      const inside = beside & samplesBeyond(toLanes(distance));
      toggle(cell, before ^ inside);
      before = inside;
      distance -= normalX * 2 * HALF_PIXEL * PER_NORMAL;
    }
    toggle(cell, before ^ beside);
  }
}

/** In each of eight int16 lanes, saturated. */
// @inline
function toLanes(value: f32): v128 {
  const lanes = roundLanes(f32x4.splat(value));
  return i16x8.narrow_i32x4_s(lanes, lanes);
}

// @inline
function measureSamples(normalX: v128, normalY: v128): void {
  for (let at: usize = 0; at < 128; at += 16) {
    const across = i16x8.q15mulr_sat_s(v128.load(at, SAMPLES_X), normalX);
    v128.store(at, i16x8.sub(across, i16x8.q15mulr_sat_s(v128.load(at, SAMPLES_Y), normalY)), DISTANCES);
  }
}

// @inline
function sixteenBeyond(at: usize, distance: v128): u64 {
  const low = i16x8.ge_s(v128.load(at, DISTANCES), distance);
  const high = i16x8.ge_s(v128.load(at + 16, DISTANCES), distance);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) as u32 as u64;
}

// @inline
function samplesBeyond(distance: v128): u64 {
  const upperHalf = sixteenBeyond(0, distance) | (sixteenBeyond(32, distance) << 16);
  return upperHalf | (sixteenBeyond(64, distance) << 32) | (sixteenBeyond(96, distance) << 48);
}
