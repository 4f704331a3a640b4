import type { Matrix } from '../../geometry/matrix.js';
import { allocate, heap, release } from '../../raster/heap.js';
import type { Pair } from '../../scene/filter.js';

/** Longer than any picture, yet sums of such lengths are still exact. */
const LONGEST = 2 ** 40;

/** Lengths along the two axes, in pixels. A fraction of an infinite box can be NaN, which counts as none. */
export function inPixels({ x, y }: Pair, m: Matrix): Pair {
  const bounded = (length: number): number => Math.max(-LONGEST, Math.min(length || 0, LONGEST));
  return { x: bounded(x * m.a), y: bounded(y * m.d) };
}

/** A kernel's input is kept in memory with this margin for each of its cells. */
const WIDEST_SPACING = 256;

/** The whole pixels between the cells of a kernel. */
export function cellSpacing(spacing: Pair | undefined, m: Matrix): Pair {
  const whole = (length: number): number => Math.max(1, Math.min(Math.round(length || 0), WIDEST_SPACING));
  return spacing ? { x: whole(spacing.x * m.a), y: whole(spacing.y * m.d) } : { x: 1, y: 1 };
}

/** Lends numbers to the kernels as 32-bit floats. */
export function withFloats<Result>(values: ArrayLike<number>, use: (address: number) => Result): Result {
  const address = allocate(values.length * 4);
  heap.f32.set(values, address / 4);
  const result = use(address);
  release(address);
  return result;
}
