// A run is a stretch of a chain with the inside on just one side. Runs with the inside on their right lead down and the
// others up, and each is linked to the one that goes on at the height where it ends. So they close into contours.
import { POINT_BYTES } from '../../base/kernel-contract';
import { addPoint, beginContour, beginOutline, endContour, endOutline, heightOf } from '../shape/outline';
import { vector } from '../shape/vector';
import { claim, firstFree, isFull } from '../shape/workspace';
import { Chain, xAt } from './chains';

@unmanaged
class Run {
  /** A point of the chain, at or above `top`. */
  upper: usize = 0;
  step: i32 = 0;
  /** Zero once the run has been written. */
  next: usize = 0;
  leadsDown: bool = false;
  top: f64 = 0;
  bottom: f64 = 0;
}

const RUN_BYTES = 32;

// @inline
function runAt(address: usize): Run {
  return changetype<Run>(address);
}

// @inline
function openRun(chain: Chain, y: f64, leadsDown: bool): usize {
  const address = claim(RUN_BYTES);
  const run = runAt(address);
  run.upper = chain.upper;
  run.step = chain.step;
  run.leadsDown = leadsDown;
  run.top = y;
  return address;
}

/** Something begins between two neighbours: a part of the inside, or else a hole. */
// @inline
export function openRuns(left: Chain, right: Chain, y: f64, isInside: bool): void {
  left.run = openRun(left, y, isInside);
  right.run = openRun(right, y, !isInside);
  if (isInside) runAt(right.run).next = left.run;
  else runAt(left.run).next = right.run;
}

/** What was between two neighbours ends. */
// @inline
export function closeRuns(left: Chain, right: Chain, y: f64): void {
  runAt(left.run).bottom = y;
  runAt(right.run).bottom = y;
  if (runAt(left.run).leadsDown) runAt(left.run).next = right.run;
  else runAt(right.run).next = left.run;
  left.run = 0;
  right.run = 0;
}

/** Ends a run, and returns the one that continues it along another chain. */
// @inline
export function handOver(upper: usize, heir: Chain, y: f64): usize {
  const leadsDown = runAt(upper).leadsDown;
  const lower = openRun(heir, y, leadsDown);
  runAt(upper).bottom = y;
  if (leadsDown) runAt(upper).next = lower;
  else runAt(lower).next = upper;
  return lower;
}

/** Makes the runs from `start` to `firstFree` the outline. Its inside gets winding number 1, or else −1. */
export function writeRuns(start: usize, isPositive: bool): void {
  const end = firstFree;
  beginOutline();
  for (let first = start; first < end && !isFull(); first += RUN_BYTES) {
    if (runAt(first).next === 0) continue;
    beginContour();
    const points = firstFree;
    for (let run = runAt(first); run.next !== 0; ) {
      if (run.top < run.bottom) writeRun(run);
      const next = runAt(run.next);
      run.next = 0;
      run = next;
    }
    if (!isPositive) reversePoints(points);
    endContour();
  }
  endOutline();
}

// @inline
function writeRun(run: Run): void {
  const points = firstFree;
  const step = run.step;
  let upper = run.upper;
  while (heightOf(upper + step) <= run.top) upper += step;
  addPoint(vector(xAt(upper, step, run.top), run.top));
  for (; heightOf(upper + step) < run.bottom; upper += step) addPoint(v128.load(upper + step));
  addPoint(vector(xAt(upper, step, run.bottom), run.bottom));
  if (!run.leadsDown) reversePoints(points);
}

/** Those from `start` to `firstFree`. */
// @inline
function reversePoints(start: usize): void {
  for (let early = start, late = firstFree - POINT_BYTES; early < late; early += POINT_BYTES, late -= POINT_BYTES) {
    const point = v128.load(early);
    v128.store(early, v128.load(late));
    v128.store(late, point);
  }
}
