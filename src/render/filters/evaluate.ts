import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { type Matrix, multiply, scaling } from '../../geometry/matrix.js';
import { areaOf, EVERYWHERE, hasArea, heightOf, NOWHERE, type Rect, widthOf } from '../../geometry/rect.js';
import { release } from '../../raster/heap.js';
import { releaseSurface } from '../../raster/surface.js';
import { BLACK } from '../../scene/paint.js';
import type { Effect, FilterHost, Footprint } from './effect.js';
import type { FilterImage } from './image.js';
import { demandsOf, type PlannedStep, planSteps, type Step } from './plan.js';
import { type Pass, reachOf, resampling, runPasses } from './pyramid.js';

/** The widest margin, in pixels, that is drawn around the wanted ones for one step. */
const WIDEST_MARGIN = 512;

/** `matrix` only scales, by positive factors, and moves. */
export function planFilter(steps: readonly Step[], matrix: Matrix, budget: Budget): PlannedStep[] {
  return planSteps(steps, matrix, budget, (effect, inputs, place) => coarsen(effect, inputs, steps, place, matrix));
}

/** Computes the pixels of `wanted`. The caller releases the result's surface. */
export function runFilter(plan: readonly PlannedStep[], wanted: Rect, host: FilterHost, color = true): FilterImage {
  const { budget, draw } = host;
  const demands = demandsOf(plan, wanted, color);
  const results: (FilterImage | undefined)[] = [];
  /** Results share surfaces. This counts the live ones at each address. */
  const holders = new Map<number, number>();
  for (let place = 0; place < plan.length; place++) {
    const { effect, inputs, tint } = plan[place];
    const { box, color: computesColor } = demands[place];
    if (hasArea(box)) {
      budget.spend(holders.size * COST.filterPixel + areaOf(box) * COST.filterPixel);
      const images = inputs.map((input) => results[input] ?? nothingLike(plan[input]));
      const surface = effect.apply({ budget, draw, box, channels: computesColor ? 4 : 1, inputs: images });
      if (surface) holders.set(surface.address, (holders.get(surface.address) ?? 0) + 1);
      results[place] = { box, surface, tint: computesColor ? undefined : (tint ?? BLACK) };
    }
    for (const input of inputs) {
      if (demands[input].lastReader !== place) continue;
      letGo(results[input], holders);
      results[input] = undefined;
    }
  }
  return results[plan.length - 1] ?? nothingLike(plan[plan.length - 1]);
}

function nothingLike({ tint }: Footprint): FilterImage {
  return { box: NOWHERE, surface: undefined, tint };
}

function letGo(image: FilterImage | undefined, holders: Map<number, number>): void {
  if (!image?.surface) return;
  const { address } = image.surface;
  const count = (holders.get(address) ?? 0) - 1;
  holders.set(address, count);
  if (count > 0) return;
  holders.delete(address);
  release(address);
}

/**
 * A step that reads far across a large input would need an image much larger than the output.
 * It is run instead at a lower resolution, with all that leads up to it, and its result is enlarged.
 */
function coarsen(
  fine: Effect,
  inputs: readonly Footprint[],
  steps: readonly Step[],
  place: number,
  matrix: Matrix,
): Effect | undefined {
  if (!fine.coarseReach || !hasArea(inputs[0].extent)) return undefined;
  const halvings = (reach: number, size: number): number =>
    Math.max(0, Math.ceil(Math.log2(Math.min(reach, size / 4) / WIDEST_MARGIN)));
  const across = halvings(fine.coarseReach.x, widthOf(inputs[0].extent));
  const down = halvings(fine.coarseReach.y, heightOf(inputs[0].extent));
  if (!(across + down > 0)) return undefined;
  const enlarge: Pass[] = Array.from({ length: across + down }, (_, i) => resampling('double', i < across ? 'x' : 'y'));
  return {
    extent: fine.extent,
    tint: fine.tint && { ...fine.tint, a: 1 },
    apply(context) {
      const leadingUp = [...steps.slice(0, place), { ...steps[place], region: EVERYWHERE }];
      const plan = planFilter(leadingUp, multiply(scaling(2 ** -across, 2 ** -down), matrix), context.budget);
      const small = runFilter(plan, reachOf(enlarge, context.box), context, context.channels === 4);
      const surface = runPasses(enlarge, small, false, context);
      if (small.surface) releaseSurface(small.surface);
      return surface;
    },
  };
}
