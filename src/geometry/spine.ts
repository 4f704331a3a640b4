// The centre line of a stroke, flattened, in the path's own space. Each vertex keeps the true tangents, so caps,
// joins and dashes are square to the curve and not to a chord of it. The kernels write and expand spines.
//
// A run is a subpath or a dash. A closed run repeats its first point at its end; a run of one vertex is a dot.
import { Role, Vertex } from '../base/kernel-contract.js';

/** The index of the last vertex of the run that starts at `first`. */
export function endOfRun(spine: Float64Array, first: number): number {
  let last = first;
  while (spine[last + Vertex.Role] < Role.OpenEnd) last += Vertex.Size;
  return last;
}
