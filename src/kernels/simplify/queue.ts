// The chains that are to be compared with their right neighbours again, as a binary heap by the height at which that is
// due. An entry is that height and the chain. Entries count from one, and a chain has at most one.
import { claim } from '../shape/workspace';
import { Chain } from './chains';

const ENTRY_BYTES = 16;

let entries: usize = 0;
let size = 0;

export function beginQueue(capacity: i32): void {
  entries = claim((capacity + 1) * ENTRY_BYTES);
  size = 0;
}

// @inline
export function soonestDue(): f64 {
  return size === 0 ? Infinity : dueOf(1);
}

// @inline
export function soonestChain(): Chain {
  return chainOf(1);
}

/** A chain that is due at infinity leaves the queue. */
// @inline
export function schedule(chain: Chain, due: f64): void {
  if (due < Infinity) {
    settle(chain.entry === 0 ? ++size : chain.entry, chain, due);
  } else if (chain.entry !== 0) {
    const last = size--;
    if (chain.entry !== last) settle(chain.entry, chainOf(last), dueOf(last));
    chain.entry = 0;
  }
}

// @inline
function dueOf(entry: i32): f64 {
  return load<f64>(entries + entry * ENTRY_BYTES);
}

// @inline
function chainOf(entry: i32): Chain {
  return load<Chain>(entries + entry * ENTRY_BYTES, 8);
}

// @inline
function put(entry: i32, chain: Chain, due: f64): void {
  store<f64>(entries + entry * ENTRY_BYTES, due);
  store<Chain>(entries + entry * ENTRY_BYTES, chain, 8);
  chain.entry = entry;
}

/** Moves a vacant entry up or down to where `due` belongs, and puts the chain there. */
function settle(vacant: i32, chain: Chain, due: f64): void {
  let entry = vacant;
  for (; entry > 1 && dueOf(entry >> 1) > due; entry >>= 1) put(entry, chainOf(entry >> 1), dueOf(entry >> 1));
  for (let child = entry << 1; child <= size; entry = child, child <<= 1) {
    if (child < size && dueOf(child + 1) < dueOf(child)) child++;
    if (dueOf(child) >= due) break;
    put(entry, chainOf(child), dueOf(child));
  }
  put(entry, chain, due);
}
