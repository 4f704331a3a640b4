// The heights at which contours turn, in order. At each, two chains begin or two end.
// A turn is a slot of sixteen bytes: its height, and the chain that arrives there.

import { greater, increment, nearestInt } from '../scalars';
import { outlineHigh, outlineLow } from '../shape/outline';
import { xOf, yOf } from '../shape/vector';
import { claim, isFull } from '../shape/workspace';
import { CHAIN_BYTES, Chain, turnOf } from './chains';
import { exert, isExhausted } from './effort';

export const TURN_BYTES = 16;
const FEWEST_FOR_BUCKETS = 24;

// @inline
export function heightOfTurn(turn: usize): f64 {
  return load<f64>(turn);
}

// @inline
export function chainOfTurn(turn: usize): Chain {
  return load<Chain>(turn, 8);
}

/** Lists the turns of `count` chains, and returns the list's address. */
export function listTurns(chains: usize, count: i32): usize {
  const turns = claim(count * TURN_BYTES);
  const starts = claim(((count + 4) & ~3) * 4);
  if (isFull()) return turns;
  if (count < FEWEST_FOR_BUCKETS) {
    for (let i = 0; i < count; i++) putTurn(turns + i * TURN_BYTES, changetype<Chain>(chains + i * CHAIN_BYTES));
  } else {
    distribute(chains, count, turns, starts);
  }
  sortByInsertion(turns, turns + count * TURN_BYTES);
  return turns;
}

// @inline
function putTurn(turn: usize, chain: Chain): void {
  store<f64>(turn, turnOf(chain));
  store<Chain>(turn, chain, 8);
}

/** A counting sort into as many bands of height as there are turns, which leaves little for insertion to do. */
function distribute(chains: usize, count: i32, turns: usize, starts: usize): void {
  const top = yOf(outlineLow);
  const bandsPerPixel = ((count - 1) as f64) / greater(yOf(outlineHigh) - top, 1e-9);
  const end = chains + count * CHAIN_BYTES;
  memory.fill(starts, 0, (count + 1) * 4);
  for (let at = chains; at < end; at += CHAIN_BYTES) {
    increment(starts + 4 + (nearestInt((turnOf(changetype<Chain>(at)) - top) * bandsPerPixel) << 2), 1);
  }
  for (let band = 1; band < count; band++) increment(starts + band * 4, load<i32>(starts + band * 4 - 4));
  for (let at = chains; at < end; at += CHAIN_BYTES) {
    const chain = changetype<Chain>(at);
    const place = increment(starts + (nearestInt((turnOf(chain) - top) * bandsPerPixel) << 2), 1);
    putTurn(turns + place * TURN_BYTES, chain);
  }
}

// @inline
function sortByInsertion(start: usize, end: usize): void {
  for (let next = start + TURN_BYTES; next < end && !isExhausted(); next += TURN_BYTES) {
    const turn = v128.load(next);
    let at = next;
    for (; at > start && heightOfTurn(at - TURN_BYTES) > xOf(turn); at -= TURN_BYTES) {
      v128.store(at, v128.load(at - TURN_BYTES));
    }
    v128.store(at, turn);
    exert(((next - at) / TURN_BYTES) as i32);
  }
}
