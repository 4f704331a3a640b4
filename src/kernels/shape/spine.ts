// The centre line of a stroke, flattened, in the path's own space. `geometry/spine.ts` describes the layout.
import { claim, cursor } from './workspace';

export const POINT = 0;
export const TANGENT_IN = 16;
export const TANGENT_OUT = 32;
export const LENGTH = 48;
export const ROLE = 56;
export const VERTEX_BYTES = 64;

export const SMOOTH: f64 = 0;
export const CORNER: f64 = 1;
export const OPEN_END: f64 = 2;
export const LOOP_END: f64 = 3;

// @inline
export function lastVertex(): usize {
  return cursor - VERTEX_BYTES;
}

/** Adds a vertex that the path passes straight through, until `leave` says otherwise. */
// @inline
export function addVertex(point: v128, tangent: v128, length: f64): void {
  const at = claim(VERTEX_BYTES);
  v128.store(at, point, POINT);
  v128.store(at, tangent, TANGENT_IN);
  v128.store(at, tangent, TANGENT_OUT);
  store<f64>(at, length, LENGTH);
  store<f64>(at, SMOOTH, ROLE);
}

/** Sets how the path leaves the last vertex. */
// @inline
export function leave(tangent: v128, role: f64): void {
  v128.store(lastVertex(), tangent, TANGENT_OUT);
  store<f64>(lastVertex(), role, ROLE);
}

/** Ends the run that starts at `first`, if it has a vertex. */
export function endRun(first: usize, isClosed: bool): void {
  if (cursor === first) return;
  if (isClosed && lastVertex() > first) leave(v128.load(first, TANGENT_OUT), LOOP_END);
  else store<f64>(lastVertex(), OPEN_END, ROLE);
}
