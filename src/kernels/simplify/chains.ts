// A chain is a stretch of a contour that only goes down, or only up. It is read from its top either way, so at each
// height between its ends it has one x. Level edges are steps in a chain, and need no case of their own.
import { POINT_BYTES } from '../../base/kernel-contract';
import { heightOf, outlineEnd, outlineStart } from '../shape/outline';
import { highest, lowest, minus, xOf, yOf } from '../shape/vector';
import { claim, firstFree, isFull } from '../shape/workspace';

@unmanaged
export class Chain {
  /** The address of the upper point of the edge that the sweep line was last seen to cross. */
  upper: usize = 0;
  /** Bytes from a point to the one below it: positive where the contour goes down. */
  step: i32 = 0;
  /** The next chain along the contour. */
  next!: Chain;
  /** Its place on the sweep line, from the left. */
  place: i32 = 0;
  /** The winding number on its right. */
  winding: i32 = 0;
  /** The open `Run`, while it divides the inside from the outside. */
  run: usize = 0;
  /** Its entry in the queue, or zero. */
  entry: i32 = 0;
  top: f64 = 0;
  bottom: f64 = 0;
  leftmost: f64 = 0;
  rightmost: f64 = 0;
}

export const CHAIN_BYTES = 64;

/** What crossing a chain from left to right adds to the winding number. */
// @inline
export function directionOf(chain: Chain): i32 {
  return (chain.step >> 31) | 1;
}

/** The height at which the contour turns from this chain into the next. */
// @inline
export function turnOf(chain: Chain): f64 {
  return select(chain.bottom, chain.top, chain.step > 0);
}

/** Moves on to the edge that goes down from height `y`, or to the last edge, and returns its upper point. */
// @inline
export function advance(chain: Chain, y: f64): usize {
  const step = chain.step;
  let upper = chain.upper;
  while (heightOf(upper + step) <= y && heightOf(upper + step) < chain.bottom) upper += step;
  chain.upper = upper;
  return upper;
}

/** Where an edge that is not level passes height `y`. */
// @inline
export function xAt(upper: usize, step: i32, y: f64): f64 {
  const from = v128.load(upper);
  const edge = minus(v128.load(upper + step), from);
  return xOf(from) + xOf(edge) * ((y - yOf(from)) / yOf(edge));
}

/** Cuts the outline into chains, which end at `firstFree`. Returns the address of the first. */
export function cutIntoChains(): usize {
  const shift = claim(outlineEnd - outlineStart) - outlineStart;
  const first = firstFree;
  for (let contour = outlineStart; contour < outlineEnd && !isFull(); contour = load<usize>(contour)) {
    const start = contour + POINT_BYTES;
    const end = load<usize>(contour);
    const peak = findPeak(start, end);
    if (peak === 0) continue;
    // The copy runs from a peak round to the same peak, so that no chain has to wrap.
    const copy = contour + shift;
    memory.copy(copy, peak, end - peak);
    memory.copy(copy + end - peak, start, peak + POINT_BYTES - start);
    cutContour(copy, copy + end - start);
  }
  return first;
}

/** A point where the contour starts to go down after it went up, or zero if it is all level. */
// @inline
function findPeak(start: usize, end: usize): usize {
  let hasRisen = false;
  let firstFall: usize = 0;
  for (let from = end - POINT_BYTES, to = start; to < end; from = to, to += POINT_BYTES) {
    if (heightOf(to) > heightOf(from)) {
      if (hasRisen) return from;
      if (firstFall === 0) firstFall = from;
    } else if (heightOf(to) < heightOf(from)) {
      hasRisen = true;
    }
  }
  return firstFall;
}

// @inline
function cutContour(first: usize, last: usize): void {
  const firstChain = changetype<Chain>(firstFree);
  let at = first;
  for (let sign: f64 = 1; at < last && !isFull(); sign = -sign) {
    const from = at;
    let least = v128.load(at);
    let greatest = least;
    do {
      at += POINT_BYTES;
      least = lowest(least, v128.load(at));
      greatest = highest(greatest, v128.load(at));
    } while (at < last && (heightOf(at + POINT_BYTES) - heightOf(at)) * sign >= 0);
    const chain = changetype<Chain>(claim(CHAIN_BYTES));
    chain.upper = select(from, at, sign > 0);
    chain.step = select(POINT_BYTES, -POINT_BYTES, sign > 0);
    chain.next = select(changetype<Chain>(firstFree), firstChain, at < last);
    chain.run = 0;
    chain.entry = 0;
    chain.top = yOf(least);
    chain.bottom = yOf(greatest);
    chain.leftmost = xOf(least);
    chain.rightmost = xOf(greatest);
  }
}
