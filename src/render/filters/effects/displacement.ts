import { COST } from '../../../base/costs.js';
import { areaOf, heightOf, inflate, rect, widthOf } from '../../../geometry/rect.js';
import { allocate, kernels, release } from '../../../raster/heap.js';
import { addressOf, allocateSurface, type Surface } from '../../../raster/surface.js';
import type { Displacement, Pair } from '../../../scene/filter.js';
import type { Effect, EffectContext, Placement } from '../effect.js';
import { withSurface } from '../image.js';
import { inPixels } from '../parameters.js';
import { allocateSamples, readImage } from '../samples.js';

const IMAGE = 0;

export function displacement({ scale, channels }: Displacement, { matrix, inputs, linear }: Placement): Effect {
  const range = inPixels(scale, matrix);
  const x = Math.ceil(Math.abs(range.x) / 2);
  const y = Math.ceil(Math.abs(range.y) / 2);
  return {
    extent: inflate(inputs[IMAGE].extent, x, y),
    tint: inputs[IMAGE].tint,
    needs: (box, input) => (input === IMAGE ? inflate(box, x, y) : box),
    coarseReach: { x, y },
    readsColor: (input, computesColor) => input !== IMAGE || computesColor,
    apply: (context) =>
      withSurface(context.inputs[IMAGE], (source) => displace(source, range, channels, linear, context)),
  };
}

/** The colour space is that of the map. The image's pixels are only moved. */
function displace(source: Surface, range: Pair, selected: Pair, linear: boolean, context: EffectContext): Surface {
  const { box, budget } = context;
  const [{ box: from }, map] = context.inputs;
  budget.spend(areaOf(box) * COST.displacedPixel);
  const result = allocateSurface(box, source.channels);
  const offsets = allocate(result.width * 4);
  const row = allocateSamples(rect(box.left, 0, box.right, 1), 4, budget);
  const lineOf = (channel: number): number => row.address + ((channel + 1) % 4) * row.lineBytes;
  const { channels } = source;
  for (let y = box.top; y < box.bottom; y++) {
    readImage({ ...row, box: rect(box.left, y, box.right, y + 1) }, map, { linear, straight: true });
    kernels.displaceRow(
      offsets,
      lineOf(selected.x),
      lineOf(selected.y),
      result.width,
      box.left - from.left,
      y - from.top,
      range.x,
      range.y,
      widthOf(from),
      heightOf(from),
      source.width * channels,
      channels,
    );
    kernels.gatherPixels(
      addressOf(result, box.left, y),
      addressOf(source, from.left, from.top),
      channels,
      offsets,
      result.width,
    );
  }
  release(row.address);
  release(offsets);
  return result;
}
