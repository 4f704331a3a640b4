import { COST } from '../../../base/costs.js';
import { Lit } from '../../../base/kernel-contract.js';
import type { Matrix } from '../../../geometry/matrix.js';
import { EVERYWHERE, inflate, type Rect, roundOut } from '../../../geometry/rect.js';
import { kernels, release } from '../../../raster/heap.js';
import type { Lighting } from '../../../scene/filter.js';
import type { Effect, Placement } from '../effect.js';
import { cellSpacing, inPixels, withFloats } from '../parameters.js';
import { allocateSamples, readImage, sampleAt } from '../samples.js';
import { computeInStrips, forEachRow } from '../strips.js';
import { toWorkingSpace } from '../tint.js';

export function lighting(operation: Lighting, { matrix, inputs: [input], linear }: Placement): Effect {
  const spacing = cellSpacing(operation.spacing, matrix);
  const encoding = { linear, straight: false };
  const needs = (box: Rect): Rect => inflate(box, spacing.x, spacing.y);
  return {
    extent: EVERYWHERE,
    needs,
    readsColor: () => false,
    apply(context) {
      const { left } = context.box;
      const heights = allocateSamples(needs(context.box), 1, context.budget);
      readImage(heights, context.inputs[0], encoding);
      const surface = withFloats(describe(operation, matrix, roundOut(input.region), linear), (block) =>
        computeInStrips({ ...context, channels: 4 }, encoding, COST.lightingSample, (strip) =>
          forEachRow(strip, (row, width, y) => {
            const source = sampleAt(heights, left, y);
            kernels.lightRow(
              row,
              strip.lineBytes,
              width,
              source,
              heights.rowBytes,
              left,
              y,
              spacing.x,
              spacing.y,
              block,
            );
          }),
        ),
      );
      release(heights.address);
      return surface;
    },
  };
}

/** The block of floats that `lightRow` reads. */
function describe(operation: Lighting, m: Matrix, surface: Rect, linear: boolean): Float32Array {
  const { light, surfaceScale, reflectance, shininess = 0 } = operation;
  const { r, g, b } = toWorkingSpace(operation.color, linear);
  const spot = light.kind === 'point' ? light.spot : undefined;
  const block = new Float32Array(Lit.Size);
  if (light.kind === 'distant') {
    block.set([light.direction.x, light.direction.y, light.direction.z], Lit.Light);
  } else {
    // Angles are measured in the filter's own units, from the centre of pixel (0, 0).
    const { x, y, z } = light.position;
    block.set([x - (0.5 - m.e) / m.a, y - (0.5 - m.f) / m.d, z], Lit.Light);
    block.set([1 / m.a, 1 / m.d, surfaceScale], Lit.SurfaceUnits);
  }
  // The slope is the rise over one of the filter's units, or over its `spacing`, however many pixels apart it is sampled.
  const run = inPixels(operation.spacing ?? { x: 1, y: 1 }, m);
  const sampled = cellSpacing(operation.spacing, m);
  block.set([(-2 * surfaceScale * run.x) / sampled.x, (-2 * surfaceScale * run.y) / sampled.y], Lit.Tilt);
  block.set([r, g, b], Lit.Color);
  block[Lit.Reflectance] = reflectance;
  block[Lit.Shininess] = shininess;
  if (spot) block.set([spot.axis.x, spot.axis.y, spot.axis.z], Lit.SpotAxis);
  block[Lit.SpotExponent] = spot?.exponent ?? 0;
  block[Lit.SpotCutoff] = spot ? Math.max(spot.cutoff, 0) : -1;
  block.set([surface.left, surface.top, surface.right - 1, surface.bottom - 1], Lit.Edges);
  return block;
}
