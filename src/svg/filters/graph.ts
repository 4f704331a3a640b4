import { EVERYWHERE, type Rect } from '../../geometry/rect.js';
import type { FilterOperation, FilterStep, Pair } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import { type Color, TRANSPARENT } from '../../scene/paint.js';

export type Operation = FilterOperation<SceneNode>;

/** A step whose region and colour space are yet to be given. */
export interface StepDraft {
  readonly operation: Operation;
  readonly inputs: readonly number[];
}

/** What a primitive in error gives. */
export const NOTHING: StepDraft = { operation: { kind: 'flood', color: TRANSPARENT }, inputs: [] };

export function imageDraft(content: SceneNode | undefined): StepDraft {
  return content ? { operation: { kind: 'image', content }, inputs: [] } : NOTHING;
}

/** The place of the source among a filter's steps. */
export const SOURCE = 0;

/** The steps of one filter, as they are added. */
export class Graph {
  readonly steps: FilterStep<SceneNode>[] = [];

  constructor(sourceRegion: Rect) {
    this.add({ operation: { kind: 'source' }, inputs: [] }, sourceRegion);
  }

  /** Gives the new step's place. */
  add({ operation, inputs }: StepDraft, region: Rect = EVERYWHERE, linear = false): number {
    return this.steps.push({ operation, inputs, region, linear }) - 1;
  }

  /** Adds the steps of a shadow, and gives the one that puts the input over it. */
  dropShadow(input: number, deviation: Pair, by: Pair, color: Color): StepDraft {
    const alpha = this.add({ operation: { kind: 'alpha' }, inputs: [input] });
    const blurred = this.add({ operation: { kind: 'blur', deviation }, inputs: [alpha] });
    const moved = this.add({ operation: { kind: 'offset', by }, inputs: [blurred] });
    const flood = this.add({ operation: { kind: 'flood', color }, inputs: [] });
    const shadow = this.add({ operation: { kind: 'composite', operator: 'in' }, inputs: [moved, flood] });
    return { operation: { kind: 'merge' }, inputs: [shadow, input] };
  }
}
