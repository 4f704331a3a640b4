// The memory that one shape's geometry is built in, each stage after the last. When it runs out, writes pile up
// harmlessly at its end and the stages cut their work short. The caller then tries again with more.
import { USUAL_WORKSPACE_BYTES } from '../../base/kernel-contract';

const USUAL_WORKSPACE = memory.data(USUAL_WORKSPACE_BYTES + 64, 64);

export function usualWorkspace(): usize {
  return USUAL_WORKSPACE;
}

export let firstFree: usize = 0;
let limit: usize = 0;

/** Writes may reach 64 bytes past the end. */
export function setWorkspace(start: usize, end: usize): void {
  firstFree = start;
  limit = end;
}

// @inline
export function claim(bytes: usize): usize {
  const at = firstFree;
  firstFree = min(at + bytes, limit);
  return at;
}

// @inline
export function hasRoomFor(count: i32, bytesEach: i32): bool {
  return (((limit - firstFree) / bytesEach) as i32) > count;
}

// @inline
export function isFull(): bool {
  return firstFree === limit;
}

/** Unlike `giveBack`, it also ends the state of being full. */
export function freeFrom(address: usize): void {
  firstFree = address;
}

// @inline
export function giveBack(from: usize): void {
  if (!isFull()) firstFree = from;
}

/** The address after all that was written, or zero if it did not fit. */
export function workspaceEnd(): usize {
  return isFull() ? 0 : firstFree;
}
