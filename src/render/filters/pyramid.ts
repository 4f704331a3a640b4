// Separable passes that halve, smooth or double an image along one axis. Coarse pixel i covers the fine pixels
// 2i and 2i + 1, so every level's grid is anchored at the origin and not at the rectangle being drawn.
import { PyramidPass } from '../../base/kernel-contract.js';
import { hasArea, heightOf, intersect, NOWHERE, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { allocate, heap, kernels, release } from '../../raster/heap.js';
import type { Surface } from '../../raster/surface.js';
import type { EffectContext } from './effect.js';
import type { FilterImage } from './image.js';
import { allocateSamples, clearOutside, intoSurface, readImage, type Samples, sampleAt } from './samples.js';

export type Axis = 'x' | 'y';

const PASSES = {
  smooth: { x: PyramidPass.SmoothAcross, y: PyramidPass.SmoothDown },
  halve: { x: PyramidPass.HalveAcross, y: PyramidPass.HalveDown },
  double: { x: PyramidPass.DoubleAcross, y: PyramidPass.DoubleDown },
} as const;

export interface Pass {
  readonly kind: keyof typeof PASSES;
  readonly axis: Axis;
  /** For `smooth`: an even number of them, as the kernels' `setWeights` describes. */
  readonly weights: readonly number[];
}

/** Halving weighs by 1 3 3 1 and doubling is its transpose: either blurs by this variance, in fine pixels. */
export const RESAMPLING_VARIANCE = 0.75;

export function resampling(kind: 'halve' | 'double', axis: Axis): Pass {
  return { kind, axis, weights: [] };
}

/** The pixels on the other side of a pass that are linked to those of `box`. */
function linked({ kind, axis, weights }: Pass, box: Rect, side: 'input' | 'output'): Rect {
  let start = axis === 'x' ? box.left : box.top;
  let end = axis === 'x' ? box.right : box.bottom;
  if (kind === 'smooth') {
    start -= weights.length - 1;
    end += weights.length - 1;
  } else if ((kind === 'halve') === (side === 'input')) {
    start = 2 * start - 1;
    end = 2 * end + 1;
  } else {
    start = Math.floor((start - 1) / 2);
    end = Math.floor(end / 2) + 1;
  }
  return axis === 'x' ? rect(start, box.top, end, box.bottom) : rect(box.left, start, box.right, end);
}

/** The pixels that the passes read to make those of `box`. */
export function reachOf(passes: readonly Pass[], box: Rect): Rect {
  return passes.reduceRight((output, pass) => linked(pass, output, 'input'), box);
}

/** Makes an effect's surface from an image. */
export function runPasses(
  passes: readonly Pass[],
  image: FilterImage,
  linear: boolean,
  context: EffectContext,
): Surface {
  const encoding = { linear, straight: false };
  const extents = [image.box];
  for (const pass of passes) extents.push(linked(pass, extents[extents.length - 1], 'output'));

  /** The result of the first `count` passes. Only what can be other than zero is computed. */
  const resultOf = (count: number, box: Rect): Samples => {
    const live = intersect(box, extents[count]);
    const pass = count > 0 && hasArea(image.box) && hasArea(live) ? passes[count - 1] : undefined;
    const input = pass && resultOf(count - 1, linked(pass, live, 'input'));
    const output = allocateSamples(box, context.channels, context.budget);
    if (pass && input) {
      runPass(pass, output, input, live);
      release(input.address);
    }
    if (count === 0) readImage(output, image, encoding);
    else clearOutside(output, pass ? live : NOWHERE);
    return output;
  };
  return intoSurface(resultOf(passes.length, context.box), encoding);
}

/** Computes `live`. The input's box is exactly what that takes. */
function runPass({ kind, axis, weights }: Pass, output: Samples, input: Samples, live: Rect): void {
  const table = allocate(weights.length * 2);
  for (let i = 0; i < weights.length; i += 2) heap.i32[table / 4 + i / 2] = weights[i] | (weights[i + 1] << 16);
  kernels.setWeights(table, weights.length);
  kernels.runPass(
    PASSES[kind][axis],
    sampleAt(output, live.left, live.top),
    output.lineBytes,
    kind === 'smooth' ? sampleAt(input, live.left, live.top) : input.address,
    input.lineBytes,
    input.channels,
    heightOf(live),
    widthOf(live),
    (axis === 'x' ? live.left : live.top) % 2 !== 0,
  );
  release(table);
}
