import { COST } from '../../../base/costs.js';
import { hasArea, union, widthOf } from '../../../geometry/rect.js';
import { allocate, kernels, release } from '../../../raster/heap.js';
import type { Surface } from '../../../raster/surface.js';
import type { BlendMode } from '../../../scene/blend.js';
import { BLENDS } from '../../blends.js';
import type { Effect, EffectContext, Placement } from '../effect.js';
import { readImage } from '../samples.js';
import { computeInStrips, forEachRow } from '../strips.js';
import { merge, stackImages } from './merge.js';

const LINEAR = { linear: true, straight: false };

export function blend(mode: BlendMode, placement: Placement): Effect {
  const { inputs } = placement;
  if (mode === 'normal' || !hasArea(inputs[0].extent) || !hasArea(inputs[1].extent)) return merge(placement);
  return {
    extent: union(inputs[0].extent, inputs[1].extent),
    apply: (context) =>
      placement.linear && context.channels === 4
        ? blendInLinearLight(mode, context)
        : stackImages(context.inputs, mode, context),
  };
}

/** The blending kernel works on bytes, so this is the one place where linear light has only 8 bits. */
function blendInLinearLight(mode: BlendMode, context: EffectContext): Surface {
  const backdrop = allocate(widthOf(context.box) * 4);
  const source = allocate(widthOf(context.box) * 4);
  const surface = computeInStrips(context, LINEAR, COST.blendSample, (strip, spare) => {
    readImage(strip, context.inputs[0], LINEAR);
    readImage(spare, context.inputs[1], LINEAR);
    forEachRow(strip, (row, width) => {
      kernels.joinPixels(backdrop, row, strip.lineBytes, width);
      kernels.joinPixels(source, row - strip.address + spare.address, strip.lineBytes, width);
      kernels.blendPixels(backdrop, source, width, BLENDS[mode]);
      kernels.splitPixels(row, strip.lineBytes, backdrop, width);
    });
  });
  release(source);
  release(backdrop);
  return surface;
}
