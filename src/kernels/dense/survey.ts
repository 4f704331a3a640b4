// Decides whether a path is dense: whether resolving each crossing of its outline would take much longer than reading it.
// Only the whole path and its transform count, never the view, so every band and region decides alike.
//
// The estimate is Buffon's. Where edges run X across and Y down within an area A, about X · Y / A pairs of them cross.
// It is summed over a coarse grid, on the control polygon.

import { CLOSE, CONIC, FEWEST_DENSE_VERBS, MOVE } from '../../base/kernel-contract';
import { clampInt, floorInt, greater, lesser } from '../scalars';
import { bytesOfVerb } from '../shape/path';
import { cross, dot, highest, lengthOf, lowest, minus, plus, swapped, times, vector, xOf, yOf } from '../shape/vector';
import { vectorInDevice } from '../shape/view';
import { FEWEST_LINES, MOST_LINES } from './lines';

const GRID = 16;
/** For each cell of the grid, how far edges run in it along x and y. */
const TRAVEL = memory.data(GRID * GRID * 16, 16);
/** For each row of the grid, how often the outline turns between down and up. */
const TURNS = memory.data(GRID * 8, 16);
/** Of a longer path, about this many segments stand for all. */
const MOST_SAMPLED = 1024;

// The sweep's effort, in about nanoseconds. A turn also costs one for each edge at its height.
const EFFORT_PER_CROSSING: f64 = 100;
const ORDINARY_EFFORT: f64 = 2e7;
const ORDINARY_EFFORT_PER_VERB: f64 = 400;

/** A dense outline gets as many lines in each row as this many crossings of a line and an edge pay for. */
const FREE_CROSSINGS: f64 = 4e6;

let corner = f64x2(0, 0);
let cellSize = f64x2(1, 1);
/** Of the pen, in pixels. It is zero for a fill. */
let width: f64 = 0;
let dashesPerPixel: f64 = 0;
let additions = 0;

/** Returns the least lines in each row for a dense path, and zero for any other. The transform must be set. */
export function surveyPath(verbs: usize, verbCount: i32, coords: usize, penWidth: f64, dashRate: f64): i32 {
  additions = 0;
  if (verbCount < FEWEST_DENSE_VERBS) return 0;
  width = penWidth;
  dashesPerPixel = dashRate;
  const ordinary = ORDINARY_EFFORT + ORDINARY_EFFORT_PER_VERB * verbCount;
  const whole = visitSegments(verbs, verbCount, coords, 0);
  // Most paths would be ordinary even if all of them lay in one cell, and turned back at every point.
  const most = f64x2.div(times(plus(whole, f64x2.splat(width * verbCount * 3)), 2), cellSize);
  if (dashRate === 0 && yOf(most) * (xOf(most) * EFFORT_PER_CROSSING + 4 * verbCount) <= ordinary) return 0;
  memory.fill(TRAVEL, 0, GRID * GRID * 16);
  memory.fill(TURNS, 0, GRID * 8);
  const stride = (verbCount / MOST_SAMPLED) | 1;
  visitSegments(verbs, verbCount, coords, stride);

  let effort: f64 = 0;
  let length: f64 = 0;
  for (let row = 0; row < GRID; row++) {
    for (let column = 0; column < GRID; column++) {
      const travel = times(v128.load(TRAVEL + ((row * GRID + column) << 4)), stride);
      const edgesAcross = f64x2.div(travel, cellSize);
      effort += yOf(edgesAcross) * (xOf(edgesAcross) * EFFORT_PER_CROSSING + load<f64>(TURNS + row * 8) * stride);
      length += xOf(travel) / 4 + yOf(travel);
    }
  }
  return effort > ordinary ? linesFor(length + verbCount) : 0;
}

/** Of the last survey, in about nanoseconds, beyond reading the path. */
export function surveyEffort(): i32 {
  return additions * 20;
}

/** For an outline whose edges touch about so many cells. */
export function linesFor(cells: f64): i32 {
  return 1 << (31 - clz(floorInt(lesser(greater(FEWEST_LINES, FREE_CROSSINGS / cells), MOST_LINES))));
}

/** Adds every `stride`th verb to the grid, or with a stride of zero lays the grid over the path. Returns its travel. */
// @inline
function visitSegments(verbs: usize, verbCount: i32, coords: usize, stride: i32): v128 {
  let point = vectorInDevice(v128.load(coords));
  let low = point;
  let high = point;
  let start = point;
  let travel = f64x2(0, 0);
  let heading = f64x2(0, 0);
  for (let i = 0, at = coords, due = 0; i < verbCount; i++) {
    const verb = load<u8>(verbs + i) as i32;
    const isSampled = stride > 0 && i === due;
    if (isSampled) due += stride;
    if (verb === CLOSE && isSampled) addSegment(point, minus(start, point), heading);
    const end = at + bytesOfVerb(verb);
    for (at += verb === CONIC ? 8 : 0; at < end; at += 16) {
      const next = vectorInDevice(v128.load(at));
      if (verb === MOVE) start = next;
      else if (isSampled) addSegment(point, minus(next, point), heading);
      heading = verb === MOVE ? f64x2(0, 0) : minus(next, point);
      travel = plus(travel, f64x2.abs(minus(next, point)));
      low = lowest(low, next);
      high = highest(high, next);
      point = next;
    }
  }
  corner = low;
  cellSize = highest(times(minus(high, low), 1.0 / GRID), f64x2.splat(width + 1e-3));
  return travel;
}

function addSegment(from: v128, step: v128, before: v128): void {
  const length = lengthOf(step);
  if (!(length > 0 && length < Infinity)) return;
  const sides: f64 = width > 0 ? 2 : 1;
  const isFirst = dot(before, before) === 0;
  // A cap, or a join that turns back, adds about twice the pen's width each way. A slighter join adds less.
  const turn = isFirst || dot(before, step) < 0 ? 1 : abs(cross(before, step)) / (length * lengthOf(before));
  const turns = (isFirst || yOf(before) * yOf(step) < 0 ? sides : 0) + (sides - 1) * turn * 2;
  addToGrid(from, f64x2.splat(2 * width * turn), turns);

  const extent = f64x2.abs(step);
  const inCells = f64x2.div(extent, cellSize);
  const parts = clampInt(floorInt(greater(xOf(inCells), yOf(inCells))) + 1, 1, GRID);
  const caps = 2 * dashesPerPixel;
  const travel = times(plus(times(extent, sides), times(swapped(extent), caps * width)), 1 / (parts as f64));
  for (let part = 0; part < parts; part++) {
    addToGrid(plus(from, times(step, ((part as f64) + 0.5) / parts)), travel, (caps * length) / parts);
  }
}

// @inline
function addToGrid(point: v128, travel: v128, turns: f64): void {
  const place = lowest(vector(GRID - 1, GRID - 1), highest(f64x2(0, 0), f64x2.div(minus(point, corner), cellSize)));
  additions++;
  const row = floorInt(yOf(place));
  const cell = TRAVEL + ((row * GRID + floorInt(xOf(place))) << 4);
  v128.store(cell, plus(v128.load(cell), travel));
  store<f64>(TURNS + row * 8, load<f64>(TURNS + row * 8) + turns);
}
