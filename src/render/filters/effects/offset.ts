import { translateRect } from '../../../geometry/rect.js';
import { movedSurface } from '../../../raster/surface.js';
import type { Offset } from '../../../scene/filter.js';
import type { Effect, Placement } from '../effect.js';
import { inPixels } from '../parameters.js';

/** Moves by whole pixels, as browsers do: edges stay sharp, and nothing is copied. */
export function offset({ by }: Offset, { matrix, inputs: [input] }: Placement): Effect {
  const distance = inPixels(by, matrix);
  const x = Math.ceil(distance.x - 0.5);
  const y = Math.ceil(distance.y - 0.5);
  return {
    extent: translateRect(input.extent, x, y),
    tint: input.tint,
    needs: (box) => translateRect(box, -x, -y),
    apply: ({ inputs: [{ surface }] }) => surface && movedSurface(surface, translateRect(surface.box, x, y)),
  };
}
