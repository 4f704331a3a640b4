// Unweighted area sampling, first half: a contour gets a corner wherever it crosses from one row into the next, four
// crossings at a time. `trapezoids` then deposits the pieces between the corners. Most edges are a pixel or two long,
// and in one nest of loops over edges, rows and columns, the processor would mispredict the end of each.
import { nearestLong } from '../scalars';
import { vector, xOf, yOf } from '../shape/vector';
import { FULL, FULL_BITS, passBottom, passLeft, passTop } from './cells';
import { depositSamples } from './samples';
import { CORNERS_X, CORNERS_Y, depositPieces, USUAL_CORNERS, X_ONE } from './trapezoids';

/** From one crossing to the next three and to the fifth, upwards and then downwards. */
// biome-ignore format: a row for each direction
const CROSSING_STEPS = memory.data<i32>([
  0, -FULL, -2 * FULL, -3 * FULL, -4 * FULL, -4 * FULL, -4 * FULL, -4 * FULL,
  0, FULL, 2 * FULL, 3 * FULL, 4 * FULL, 4 * FULL, 4 * FULL, 4 * FULL,
], 16);

/** Deposits the closed contour whose points lie between two addresses, all within the columns of the pass. */
export function depositArea(start: usize, end: usize, withSamples: bool): void {
  const origin = vector(passLeft as f64, passTop as f64);
  const passHeight = ((passBottom - passTop) as i64) << FULL_BITS;
  const last = inPass(end - 16, origin);
  let x = nearestLong(xOf(last)) as i32;
  let y = nearestLong(yOf(last));
  let filled: usize = isInside(y, passHeight) ? addCorner(0, x, y as i32) : 0;
  for (let at = start; at < end; at += 16) {
    const point = inPass(at, origin);
    const fromX = x;
    const fromY = y;
    x = nearestLong(xOf(point)) as i32;
    y = nearestLong(yOf(point));
    if (isInside(fromY, passHeight) && isInside(y, passHeight))
      filled = addEdge(filled, fromX, fromY as i32, x, y as i32);
    else if (max(fromY, y) >= 0 && min(fromY, y) <= passHeight)
      filled = addCutEdge(filled, fromX, fromY, x, y, passHeight);
    if (filled < ((USUAL_CORNERS * 4) as usize)) continue;
    depositPieces(filled);
    if (withSamples) depositSamples(filled);
    filled = addCorner(0, load<i32>(filled - 4, CORNERS_X), load<i32>(filled - 4, CORNERS_Y));
  }
  depositPieces(filled);
  if (withSamples) depositSamples(filled);
}

// @inline
function inPass(point: usize, origin: v128): v128 {
  return f64x2.mul(f64x2.sub(v128.load(point), origin), f64x2(X_ONE, FULL));
}

// @inline
function isInside(y: i64, passHeight: i64): bool {
  return (y as u64) <= (passHeight as u64);
}

/** `filled` counts the bytes in each list of corners. These functions return its new value. */
// @inline
function addCorner(filled: usize, x: i32, y: i32): usize {
  store<i32>(filled, x, CORNERS_X);
  store<i32>(filled, y, CORNERS_Y);
  return filled + 4;
}

/** Adds the crossings and the end of an edge. Crossings are written even if there are none, and then overwritten. */
// @inline
function addEdge(filled: usize, x0: i32, y0: i32, x1: i32, y1: i32): usize {
  const isDown = y0 < y1;
  const crossings = max(((max(y0, y1) - 1) >> FULL_BITS) - (min(y0, y1) >> FULL_BITS), 0);
  const steps = CROSSING_STEPS + ((isDown as usize) << 5);
  const slope = f32x4.splat(((x1 - x0) as f32) / ((y1 - y0) as f32));
  const end = filled + (crossings << 2);
  let y = i32x4.add(i32x4.splat((y0 + select(FULL, -1, isDown)) & -FULL), v128.load(steps));
  let at = filled;
  do {
    const run = f32x4.mul(f32x4.convert_i32x4_s(i32x4.sub(y, i32x4.splat(y0))), slope);
    v128.store(at, i32x4.add(i32x4.splat(x0), i32x4.trunc_sat_f32x4_s(run)), CORNERS_X);
    v128.store(at, y, CORNERS_Y);
    y = i32x4.add(y, v128.load(steps, 16));
    at += 16;
  } while (at < end);
  return addCorner(end, x1, y1);
}

/** A contour comes back into the pass on the side where it left, so the piece in between is level and adds nothing. */
function addCutEdge(filled: usize, x0: i32, y0: i64, x1: i32, y1: i64, passHeight: i64): usize {
  const slope = ((x1 - x0) as f64) / ((y1 - y0) as f64);
  const fromY = min(max(y0, 0), passHeight);
  const toY = min(max(y1, 0), passHeight);
  const fromX = x0 + (nearestLong(((fromY - y0) as f64) * slope) as i32);
  const toX = x1 + (nearestLong(((toY - y1) as f64) * slope) as i32);
  return addEdge(fromY === y0 ? filled : addCorner(filled, fromX, fromY as i32), fromX, fromY as i32, toX, toY as i32);
}
