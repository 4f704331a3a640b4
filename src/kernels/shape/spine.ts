// The centre line of a stroke, flattened, in the path's own space. `geometry/spine.ts` describes it.
import { Role, Vertex } from '../../base/kernel-contract';
import { claim, firstFree } from './workspace';

// A `Vertex` in bytes.
export const POINT = Vertex.X * 8;
export const TANGENT_IN = Vertex.InX * 8;
export const TANGENT_OUT = Vertex.OutX * 8;
export const LENGTH = Vertex.Length * 8;
export const ROLE = Vertex.Role * 8;
export const VERTEX_BYTES = Vertex.Size * 8;

// @inline
export function lastVertex(): usize {
  return firstFree - VERTEX_BYTES;
}

/** Adds a vertex that the path passes straight through, until `leave` says otherwise. */
// @inline
export function addVertex(point: v128, tangent: v128, length: f64): void {
  const at = claim(VERTEX_BYTES);
  v128.store(at, point, POINT);
  v128.store(at, tangent, TANGENT_IN);
  v128.store(at, tangent, TANGENT_OUT);
  store<f64>(at, length, LENGTH);
  store<f64>(at, Role.Smooth, ROLE);
}

/** Sets how the path leaves the last vertex. */
// @inline
export function leave(tangent: v128, role: f64): void {
  v128.store(lastVertex(), tangent, TANGENT_OUT);
  store<f64>(lastVertex(), role, ROLE);
}

/** Ends the run that starts at `first`, if it has a vertex. */
export function endRun(first: usize, isClosed: bool): void {
  if (firstFree === first) return;
  if (isClosed && lastVertex() > first) leave(v128.load(first, TANGENT_OUT), Role.LoopEnd);
  else store<f64>(lastVertex(), Role.OpenEnd, ROLE);
}
