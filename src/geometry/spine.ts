// The centre line of a stroke, flattened, in the path's own space. Each vertex keeps the true tangents, so caps,
// joins and dashes are square to the curve and not to a chord of it. The kernels write and expand spines.
//
// A run is a subpath or a dash. A closed run repeats its first point at its end; a run of one vertex is a dot.

// The numbers of one vertex.
export const X = 0;
export const Y = 1;
/** The unit tangent with which the path arrives. */
export const IN_X = 2;
export const IN_Y = 3;
/** The unit tangent with which it leaves. */
export const OUT_X = 4;
export const OUT_Y = 5;
/** The length of the piece that arrives. */
export const LENGTH = 6;
/** 0 inside a curve, where a turn is round; or one of the roles below. */
export const ROLE = 7;
export const VERTEX_SIZE = 8;

/** Where two segments of the path meet, and the pen's join applies. */
export const CORNER = 1;
export const OPEN_END = 2;
export const LOOP_END = 3;

/** The index of the last vertex of the run that starts at `first`. */
export function endOfRun(spine: Float64Array, first: number): number {
  let last = first;
  while (spine[last + ROLE] < OPEN_END) last += VERTEX_SIZE;
  return last;
}
