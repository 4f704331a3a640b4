import { EVERYWHERE, type Rect, rect } from '../../../geometry/rect.js';
import { allocate, heap, kernels, release } from '../../../raster/heap.js';
import type { Surface } from '../../../raster/surface.js';
import type { Convolution, Pair } from '../../../scene/filter.js';
import type { Effect, EffectContext, Placement } from '../effect.js';
import { cellSpacing } from '../parameters.js';
import { allocateSamples, readImage, type Samples, sampleAt } from '../samples.js';
import { computeInStrips, forEachRow } from '../strips.js';

const TAP_BYTES = 8;

export function convolution(kernel: Convolution, { matrix, inputs: [{ extent }], linear }: Placement): Effect {
  const { columns, weights, target, bias, preserveAlpha } = kernel;
  const spacing = cellSpacing(kernel.spacing, matrix);
  const left = target.x * spacing.x;
  const up = target.y * spacing.y;
  const right = (columns - 1) * spacing.x - left;
  const down = (weights.length / columns - 1) * spacing.y - up;
  const needs = (box: Rect): Rect => rect(box.left - left, box.top - up, box.right + right, box.bottom + down);
  const spread = rect(extent.left - right, extent.top - down, extent.right + left, extent.bottom + up);
  return {
    extent: preserveAlpha ? extent : bias > 0 ? EVERYWHERE : spread,
    needs,
    apply(context) {
      const input = allocateSamples(needs(context.box), context.channels, context.budget);
      readImage(input, context.inputs[0], { linear, straight: preserveAlpha });
      const surface = convolve(kernel, spacing, input, linear, context);
      release(input.address);
      return surface;
    },
  };
}

function convolve(
  kernel: Convolution,
  spacing: Pair,
  input: Samples,
  linear: boolean,
  context: EffectContext,
): Surface {
  const { columns, weights, target, bias, preserveAlpha } = kernel;
  const taps = allocate(weights.length * TAP_BYTES);
  weights.forEach((weight, cell) => {
    const x = ((cell % columns) - target.x) * spacing.x;
    const y = (Math.floor(cell / columns) - target.y) * spacing.y;
    heap.i32[taps / 4 + cell * 2] = y * input.rowBytes + x * 2;
    heap.f32[taps / 4 + cell * 2 + 1] = weight;
  });
  const surface = computeInStrips(context, { linear, straight: preserveAlpha }, 3 + weights.length, (strip) =>
    forEachRow(strip, (row, width, y) => {
      const source = sampleAt(input, context.box.left, y);
      if (preserveAlpha) heap.u8.copyWithin(row, source, source + width * 2);
      else kernels.convolveLine(row, source, width, taps, weights.length, bias);
      for (let channel = 1; channel < context.channels; channel++) {
        const line = row + channel * strip.lineBytes;
        kernels.convolveLine(line, source + channel * input.lineBytes, width, taps, weights.length, bias);
      }
    }),
  );
  release(taps);
  return surface;
}
