// Replaces an outline by the boundary of the region in which its fill rule holds. That winds once round its inside and
// not at all round the rest, so a sum of signed areas, or of volumes under a cone, is its exact coverage.
//
// A line sweeps down the plane, after Bentley and Ottmann, and holds the chains that it crosses from left to right.
// Invariant: each chain's winding number is the sum of the directions up to it, and it has an open run just if the rule
// holds on one side of it. That is kept by counting alone. Geometry only says when two neighbours swap, so a rounding
// error can cost the sliver between them and nothing else.

import { FillRule, POINT_BYTES, Simplified } from '../../base/kernel-contract';
import { lesser, nearestInt } from '../scalars';
import { outlineEnd, outlineStart, restoreOutline, signedArea } from '../shape/outline';
import { claim, firstFree, isFull } from '../shape/workspace';
import { advance, CHAIN_BYTES, Chain, cutIntoChains, directionOf } from './chains';
import { allowEffort, EFFORT_PER_EVENT, exert, isExhausted } from './effort';
import { isBefore, nextComparison } from './order';
import { beginQueue, schedule, soonestChain, soonestDue } from './queue';
import { closeRuns, handOver, openRuns, writeRuns } from './runs';
import { chainOfTurn, heightOfTurn, listTurns, TURN_BYTES } from './turns';

/** The chains on the sweep line, as addresses. */
let line: usize = 0;
let lineLength = 0;
/** A point is inside if its winding number has one of these bits. */
let insideBits = 0;
let leastWinding = 0;
let greatestWinding = 0;

/** `rows` is about how many rows the edges cross. Unless the result is `Simple`, the outline is as it was. */
export function simplifyOutline(rule: FillRule, rows: f64): Simplified {
  const start = outlineStart;
  const end = outlineEnd;
  allowEffort(allowanceFor(((end - start) / POINT_BYTES) as f64, rows));
  insideBits = rule === FillRule.EvenOdd ? 1 : -1;
  const chains = cutIntoChains();
  const count = ((firstFree - chains) / CHAIN_BYTES) as i32;
  line = claim(((count + 3) & ~3) * 4);
  beginQueue(count);
  const turns = listTurns(chains, count);
  const runs = firstFree;
  sweepPlane(turns, turns + count * TURN_BYTES);
  const isSwept = !isFull() && !isExhausted();
  // Most outlines turn out to be their own boundary.
  if (isSwept && greatestWinding - leastWinding > 1) {
    // A glyph keeps its sense, so that it adds to a neighbour that it overlaps.
    writeRuns(runs, signedArea() >= 0);
    if (!isFull()) return Simplified.Simple;
  }
  const result = isFull() ? Simplified.OutOfRoom : isSwept ? Simplified.Simple : Simplified.TooTangled;
  restoreOutline(start, end);
  return result;
}

/** Plenty for every point to be a turn, and for crossings about as long as sampling the rows would take. */
// @inline
function allowanceFor(points: f64, rows: f64): i32 {
  return nearestInt(lesser(points * 8 * EFFORT_PER_EVENT + lesser(1e6 + rows * 250, 6e7), 1e9));
}

function sweepPlane(turns: usize, end: usize): void {
  lineLength = 0;
  leastWinding = 0;
  greatestWinding = 0;
  for (let turn = turns; turn < end && !isFull() && !isExhausted(); ) {
    const y = heightOfTurn(turn);
    const due = soonestDue();
    exert(EFFORT_PER_EVENT);
    if (due < y) {
      compareAgain(soonestChain(), due);
      continue;
    }
    const arriving = chainOfTurn(turn);
    if (arriving.step > 0) endChains(arriving, arriving.next, y);
    else beginChains(arriving, arriving.next, y);
    turn += TURN_BYTES;
  }
}

// @inline
function chainAt(place: i32): Chain {
  return load<Chain>(line + (place << 2));
}

// @inline
function putChain(place: i32, chain: Chain): void {
  store<Chain>(line + (place << 2), chain);
  chain.place = place;
}

// @inline
function isInside(winding: i32): bool {
  return (winding & insideBits) !== 0;
}

// @inline
function setWindings(left: Chain, right: Chain, outer: i32): void {
  left.winding = outer + directionOf(left);
  right.winding = left.winding + directionOf(right);
  leastWinding = min(leastWinding, left.winding);
  greatestWinding = max(greatestWinding, left.winding);
}

/** Looks ahead for the chain at a place and its right neighbour, if there are such. */
// @inline
function compare(place: i32, y: f64): void {
  if (place < 0) return;
  const left = chainAt(place);
  schedule(left, place + 1 < lineLength ? nextComparison(left, chainAt(place + 1), y) : Infinity);
}

function compareAgain(left: Chain, y: f64): void {
  const place = left.place;
  const right = chainAt(place + 1);
  const due = nextComparison(left, right, y);
  if (due > y) {
    schedule(left, due);
    return;
  }
  swap(left, right, y);
  for (let changed = place - 1; changed <= place + 1; changed++) compare(changed, y);
}

function swap(left: Chain, right: Chain, y: f64): void {
  const wasInside = isInside(left.winding);
  const place = left.place;
  putChain(place, right);
  putChain(place + 1, left);
  setWindings(right, left, left.winding - directionOf(left));
  const leftRun = left.run;
  const rightRun = right.run;
  if (isInside(right.winding) === wasInside) {
    // Each boundary stays in its place on the line, and so passes to the other chain.
    right.run = leftRun === 0 ? 0 : handOver(leftRun, right, y);
    left.run = rightRun === 0 ? 0 : handOver(rightRun, left, y);
  } else if (leftRun === 0) {
    openRuns(right, left, y, !wasInside);
  } else {
    closeRuns(left, right, y);
  }
}

/** They come in as neighbours. After a level edge they start apart, and the right one then swaps its way to its place. */
function beginChains(one: Chain, other: Chain, y: f64): void {
  advance(one, y);
  advance(other, y);
  const isOneLeft = isBefore(one, other, y);
  const left = select(one, other, isOneLeft);
  const right = select(other, one, isOneLeft);
  let place = 0;
  for (let end = lineLength; place < end; ) {
    const middle = (place + end) >> 1;
    if (isBefore(chainAt(middle), left, y)) place = middle + 1;
    else end = middle;
  }
  exert(lineLength - place);
  for (let moved = lineLength - 1; moved >= place; moved--) putChain(moved + 2, chainAt(moved));
  lineLength += 2;
  putChain(place, left);
  putChain(place + 1, right);
  const outer = place === 0 ? 0 : chainAt(place - 1).winding;
  setWindings(left, right, outer);
  if (isInside(left.winding) !== isInside(outer)) openRuns(left, right, y, !isInside(outer));
  for (let changed = place - 1; changed <= place + 1; changed++) compare(changed, y);
}

/** They leave as neighbours: the right one first swaps its way past any chain between them. */
function endChains(one: Chain, other: Chain, y: f64): void {
  const left = select(one, other, one.place < other.place);
  const right = select(other, one, one.place < other.place);
  const place = left.place;
  const inBetween = right.place - place - 1;
  for (let passed = 0; passed < inBetween; passed++) swap(chainAt(right.place - 1), right, y);
  if (left.run !== 0) closeRuns(left, right, y);
  schedule(left, Infinity);
  schedule(right, Infinity);
  lineLength -= 2;
  exert(lineLength - place + inBetween * EFFORT_PER_EVENT);
  for (let moved = place; moved < lineLength; moved++) putChain(moved, chainAt(moved + 2));
  compare(place - 1, y);
  if (inBetween > 0) compare(place + inBetween - 1, y);
}
