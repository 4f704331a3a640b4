import { COST } from '../../../base/costs.js';
import { kernels } from '../../../raster/heap.js';
import type { Surface } from '../../../raster/surface.js';
import type { Composite } from '../../../scene/filter.js';
import { compositeBounds } from '../../../scene/filter-bounds.js';
import { BLACK } from '../../../scene/paint.js';
import type { Effect, EffectContext, Placement } from '../effect.js';
import { type FilterImage, untinted } from '../image.js';
import { withFloats } from '../parameters.js';
import { readImage } from '../samples.js';
import { computeInStrips, forEachRow } from '../strips.js';
import { isBlack } from '../tint.js';

/** The operators as `compositeRow` takes them. */
export const PORTER_DUFF = {
  over: [0, 1, 0, 1, -1, 0],
  in: [0, 0, 1, 0, 0, 0],
  out: [0, 1, -1, 0, 0, 0],
  atop: [0, 0, 1, 1, -1, 0],
  xor: [0, 1, -1, 1, -1, 0],
} as const;

const BACKDROP = 0;
const SOURCE = 1;

export function composite({ operator }: Composite, placement: Placement): Effect {
  if (operator === 'in' || operator === 'out') return maskedBySecond(operator, placement);
  const [backdrop, source] = placement.inputs;
  const factors = typeof operator === 'string' ? PORTER_DUFF[operator] : arithmetic(operator);
  const addsGrey = typeof operator !== 'string' && operator[3] > 0;
  return {
    extent: compositeBounds(operator, backdrop.extent, source.extent),
    tint: isBlack(source.tint) && isBlack(backdrop.tint) && !addsGrey ? BLACK : undefined,
    apply: (context) => compositeImages(context.inputs, factors, placement.linear, context),
  };
}

function arithmetic([k1, k2, k3, k4]: readonly number[]): number[] {
  return [k1, k2, 0, k3, 0, k4];
}

/** These operators only scale the source, so they keep its tint and are the same in any colour space. */
function maskedBySecond(operator: 'in' | 'out', { inputs }: Placement): Effect {
  const { extent, tint } = inputs[SOURCE];
  return {
    extent: compositeBounds(operator, inputs[BACKDROP].extent, extent),
    tint,
    readsColor: (input, computesColor) => input === SOURCE && computesColor,
    apply(context) {
      const [backdrop, source] = context.inputs;
      const isFloodInShape = operator === 'in' && !source.surface && (backdrop.tint?.a ?? 1) === 1;
      return isFloodInShape
        ? backdrop.surface
        : compositeImages([backdrop, untinted(source)], PORTER_DUFF[operator], false, context);
    },
  };
}

/** Combines each image with the result of those before it. */
export function compositeImages(
  images: readonly FilterImage[],
  factors: readonly number[],
  linear: boolean,
  context: EffectContext,
): Surface {
  const encoding = { linear, straight: false };
  return withFloats(factors, (k) =>
    computeInStrips(context, encoding, COST.compositeSample * images.length, (strip, spare) => {
      readImage(strip, images[0], encoding);
      for (let i = 1; i < images.length; i++) {
        readImage(spare, images[i], encoding);
        forEachRow(strip, (row, width) =>
          kernels.compositeRow(row, row - strip.address + spare.address, strip.lineBytes, strip.channels, width, k),
        );
      }
    }),
  );
}
