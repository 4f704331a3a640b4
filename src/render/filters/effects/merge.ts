import { COST } from '../../../base/costs.js';
import { areaOf, contains, hasArea, NOWHERE, union } from '../../../geometry/rect.js';
import { allocateSurface, createSurface, type Surface } from '../../../raster/surface.js';
import type { BlendMode } from '../../../scene/blend.js';
import { type Effect, type EffectContext, type Placement, passOn } from '../effect.js';
import { type FilterImage, paintImage } from '../image.js';
import { sharedTint } from '../tint.js';
import { compositeImages, PORTER_DUFF } from './composite.js';

export function merge({ inputs, linear }: Placement): Effect {
  const visible = inputs.filter((input) => hasArea(input.extent));
  if (visible.length === 1) return passOn(inputs, inputs.indexOf(visible[0]));
  return {
    extent: visible.reduce((extent, input) => union(extent, input.extent), NOWHERE),
    tint: sharedTint(visible.map((input) => input.tint)),
    apply(context) {
      const images = context.inputs.filter((_, slot) => hasArea(inputs[slot].extent));
      const isPlain = context.channels === 4 && !linear;
      return isPlain
        ? stackImages(images, 'normal', context)
        : compositeImages(images, PORTER_DUFF.over, linear, context);
    },
  };
}

/** Blends each image onto those before it, in sRGB, where the pixels need no conversion. */
export function stackImages(images: readonly FilterImage[], mode: BlendMode, { box, budget }: EffectContext): Surface {
  const surface = contains(images[0].box, box) ? allocateSurface(box) : createSurface(box);
  images.forEach((image, level) => {
    budget.spend(areaOf(box) * (mode === 'normal' ? COST.mergedPixel : COST.mergedBlendedPixel));
    paintImage(surface, image, level === 0 ? 'copy' : mode);
  });
  return surface;
}
