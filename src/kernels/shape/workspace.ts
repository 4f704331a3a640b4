// The memory that one shape's geometry is built in, each stage after the last. When it runs out, writes pile up
// harmlessly at its end and the stages cut their work short. The caller then tries again with more.

const USUAL_WORKSPACE = memory.data((1 << 20) + 64, 64);

/** The address of one megabyte that is always there, which is enough for most shapes. */
export function usualWorkspace(): usize {
  return USUAL_WORKSPACE;
}

export let cursor: usize = 0;
let limit: usize = 0;

/** Writes may reach 64 bytes past the end. */
export function setWorkspace(start: usize, end: usize): void {
  cursor = start;
  limit = end;
}

// @inline
export function claim(bytes: usize): usize {
  const at = cursor;
  cursor = min(at + bytes, limit);
  return at;
}

// @inline
export function isFull(): bool {
  return cursor === limit;
}

export function giveBack(from: usize): void {
  if (!isFull()) cursor = from;
}

/** The address after all that was written, or zero if it did not fit. */
export function workspaceEnd(): usize {
  return isFull() ? 0 : cursor;
}
