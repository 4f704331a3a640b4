// Planning goes forward to find what can be other than transparent, then back to find what can reach the output.

import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import type { Matrix } from '../../geometry/matrix.js';
import { hasArea, intersect, NOWHERE, type Rect, roundOut, transformRect, union } from '../../geometry/rect.js';
import type { Filter, FilterStep } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import { TRANSPARENT } from '../../scene/paint.js';
import type { Effect, Footprint } from './effect.js';
import { type Operation, placeEffect } from './effects/index.js';

export interface Step extends FilterStep<SceneNode> {
  readonly operation: Operation;
}

export interface PlannedStep extends Footprint {
  readonly effect: Effect;
  /** The places of the steps whose results it reads. */
  readonly inputs: readonly number[];
}

/** Makes an effect run at a lower resolution, where that is called for. `place` is its step's. */
export type Coarsen = (effect: Effect, inputs: readonly Footprint[], place: number) => Effect | undefined;

/** What later steps ask of a result. */
export interface Demand {
  box: Rect;
  color: boolean;
  /** The place of the last step that reads it, or -1 if it has no bearing on the output. */
  lastReader: number;
}

/** Joins a list of filters into one list of steps, with `source` for the first filter's source. */
export function chainFilters(filters: readonly Filter<SceneNode>[], source: SceneNode): Step[] {
  const chain: Step[] = [];
  for (const { steps } of filters) {
    const first = chain.length;
    for (const { operation, inputs, region, linear } of steps) {
      const places = first === 0 ? inputs : inputs.map((input) => first + input);
      if (operation.kind !== 'source') chain.push({ operation, inputs: places, region, linear });
      else if (first > 0) chain.push({ operation: { kind: 'merge' }, inputs: [first - 1], region, linear });
      else chain.push({ operation: { kind: 'image', content: source }, inputs, region, linear });
    }
  }
  return chain;
}

export function planSteps(steps: readonly Step[], matrix: Matrix, budget: Budget, coarsen: Coarsen): PlannedStep[] {
  const plan: PlannedStep[] = [];
  let region = NOWHERE;
  let pixels = NOWHERE;
  for (const step of steps) {
    budget.spend(COST.filterStep + step.inputs.length * COST.filterInput);
    const inputs = step.inputs.map((input) => plan[input]);
    const fine = placeEffect(step.operation, { matrix, inputs, linear: step.linear });
    const coarse = coarsen(fine, inputs, plan.length);
    // Most steps have the region of the one before.
    if (step.region !== steps[plan.length - 1]?.region) {
      region = transformRect(matrix, step.region);
      pixels = hasArea(region) ? roundOut(region) : NOWHERE;
    }
    const extent = intersect(fine.extent, pixels);
    const isEmpty = fine.tint?.a === 0 || !hasArea(extent);
    plan.push({
      extent: isEmpty ? NOWHERE : extent,
      region,
      tint: isEmpty ? TRANSPARENT : (coarse ?? fine).tint,
      effect: coarse ?? fine,
      inputs: coarse || isEmpty ? [] : step.inputs,
    });
  }
  return plan;
}

/** What each step must make, so that the last one has the pixels of `wanted`. */
export function demandsOf(plan: readonly PlannedStep[], wanted: Rect, color: boolean): Demand[] {
  const demands = plan.map((): Demand => ({ box: NOWHERE, color: false, lastReader: -1 }));
  demands[plan.length - 1] = { box: wanted, color, lastReader: plan.length };
  for (let place = plan.length - 1; place >= 0; place--) {
    const demand = demands[place];
    if (demand.lastReader < 0) continue;
    const { effect, extent, inputs, tint } = plan[place];
    demand.box = intersect(demand.box, extent);
    demand.color &&= !tint;
    inputs.forEach((input, slot) => {
      const ofInput = demands[input];
      ofInput.lastReader = Math.max(ofInput.lastReader, place);
      ofInput.color ||= effect.readsColor?.(slot, demand.color) ?? demand.color;
      if (!hasArea(demand.box)) return;
      const needed = intersect(effect.needs?.(demand.box, slot) ?? demand.box, plan[input].extent);
      if (hasArea(needed)) ofInput.box = union(ofInput.box, needed);
    });
  }
  return demands;
}
