// Which of two chains is on the left. The answer for a height comes from the two edges there alone, and is exactly
// opposite when the chains are exchanged. So no rounding error can make a pair swap back and forth.

import { greater, lesser } from '../scalars';
import { cross, highest, lowest, minus, plus, xOf, yOf } from '../shape/vector';
import { advance, Chain, xAt } from './chains';
import { EFFORT_PER_COMPARISON, exert } from './effort';

/** Chains nearer than this, in pixels, may be in either order: the sliver between them cannot be seen. */
const TIE: f64 = 1e-6;
/** Looking farther ahead is wasted when another chain comes between the two. */
const MOST_STEPS_AHEAD = 32;

/** The first height from `now` on at which `left` may be right of `right`. Infinity if one of them ends before that. */
export function nextComparison(left: Chain, right: Chain, now: f64): f64 {
  const end = lesser(left.bottom, right.bottom);
  if (left.rightmost <= right.leftmost || end <= now) return Infinity;
  let a = advance(left, now);
  let b = advance(right, now);
  const stepA = left.step;
  const stepB = right.step;
  let due = Infinity;
  let steps = 0;
  for (;;) {
    // Both edges at once, the left one in the first lane.
    const upperY = yLanes(a, b);
    const lowerY = yLanes(a + stepA, b + stepB);
    const top = greater(xOf(upperY), yOf(upperY));
    const bottom = lesser(xOf(lowerY), yOf(lowerY));
    const upperX = xLanes(a, b);
    const lowerX = xLanes(a + stepA, b + stepB);
    if (xOf(highest(upperX, lowerX)) > yOf(lowest(upperX, lowerX))) {
      const slopes = f64x2.div(minus(lowerX, upperX), minus(lowerY, upperY));
      const gapAtTop = gapAt(top, upperX, upperY, slopes);
      const gapAtBottom = gapAt(bottom, upperX, upperY, slopes);
      if (lesser(gapAtTop, gapAtBottom) < -TIE && top < bottom) {
        const meeting = lesser(top + (bottom - top) * (gapAtTop / (gapAtTop - gapAtBottom)), bottom);
        const from = greater(gapAtTop > TIE ? meeting : top, now);
        if (gapAtBottom <= TIE || from < meeting) {
          due = from;
          break;
        }
      }
    }
    if (bottom >= end) break;
    if (++steps >= MOST_STEPS_AHEAD && bottom > now) {
      due = bottom;
      break;
    }
    a += select(stepA, 0, xOf(lowerY) <= bottom);
    b += select(stepB, 0, yOf(lowerY) <= bottom);
  }
  exert(steps * EFFORT_PER_COMPARISON);
  return due;
}

// @inline
function xLanes(a: usize, b: usize): v128 {
  return v128.shuffle<f64>(v128.load(a), v128.load(b), 0, 2);
}

// @inline
function yLanes(a: usize, b: usize): v128 {
  return v128.shuffle<f64>(v128.load(a), v128.load(b), 1, 3);
}

/** How far the second edge is to the right of the first. */
// @inline
function gapAt(y: f64, upperX: v128, upperY: v128, slopes: v128): f64 {
  const x = plus(upperX, f64x2.mul(minus(f64x2.splat(y), upperY), slopes));
  return yOf(x) - xOf(x);
}

/** Whether `other` is left of a chain that starts at height `y`, or in the same place. It is a guess that saves swaps. */
// @inline
export function isBefore(other: Chain, starting: Chain, y: f64): bool {
  const x = load<f64>(starting.upper);
  if (other.rightmost < x) return true;
  if (other.leftmost > x) return false;
  const upper = advance(other, y);
  const gap = x - xAt(upper, other.step, y);
  return abs(gap) > TIE ? gap > 0 : cross(edgeOf(starting), edgeOf(other)) >= 0;
}

// @inline
function edgeOf(chain: Chain): v128 {
  return minus(v128.load(chain.upper + chain.step), v128.load(chain.upper));
}
