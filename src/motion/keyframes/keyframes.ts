// An `@keyframes` rule, sorted by property.
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import { obtain } from '../../base/maps.js';
import { firstWhere } from '../../base/search.js';
import type { Declaration } from '../../css/declarations.js';
import type { KeyframesRule } from '../../css/sheets/keyframes.js';
import { isValid, longhandOf } from '../declared.js';
import type { AnimatedDocument } from '../document.js';
import { type Easing, parseEasing } from '../easing.js';
import type { Progress } from './progress.js';
import { type Composition, isAnimationProperty, parseComposition } from './settings.js';

export interface Keyframe {
  readonly offset: number;
  /** Without one, the value is that under the animation. */
  readonly declaration?: Declaration;
  /** For the way to the next keyframe. Like `composition`, it is the animation's own if there is none. */
  readonly easing?: Easing;
  readonly composition?: Composition;
}

/** For each property its keyframes in order, of which the first is at 0 and the last at 1. */
export type Keyframes = ReadonlyMap<string, readonly Keyframe[]>;

export function sortKeyframes({ blocks, element }: KeyframesRule, document: AnimatedDocument): Keyframes {
  const byProperty = new Map<string, Map<number, Keyframe>>();
  for (const { offsets, declarations } of blocks) {
    const own = (name: string): string =>
      declarations.findLast((declaration) => declaration.name === name)?.value ?? '';
    const easing = parseEasing(own('animation-timing-function'));
    const composition = parseComposition(own('animation-composition'));
    for (const declaration of declarations) {
      const { name, value } = declaration;
      if (isAnimationProperty(declaration)) continue;
      const longhand = longhandOf(declaration);
      document.budget.spend(offsets.length * COST.keyframe + value.length * COST.animationCharacter);
      if (!isValid(declaration, document.cascade.initial)) {
        // Where shapes and boxes each have a row, the value may be meant for the shapes.
        if (declaration.property === document.cascade.table.longhand(longhand))
          document.warn('invalid-value', `ignored ${name}: ${quote(value)} is not a usable value`, element);
        continue;
      }
      const keyframes = obtain(byProperty, longhand, () => new Map([0, 1].map((offset) => [offset, { offset }])));
      for (const offset of offsets) keyframes.set(offset, { offset, declaration, easing, composition });
    }
  }
  const inOrder = (keyframes: Iterable<Keyframe>): Keyframe[] => [...keyframes].sort((a, b) => a.offset - b.offset);
  return new Map(Array.from(byProperty, ([name, keyframes]) => [name, inOrder(keyframes.values())]));
}

/** The keyframes on both sides of a place, and the share of the way between them, which an easing can overshoot. */
export function segmentAt(
  keyframes: readonly Keyframe[],
  { offset, isBefore }: Progress,
  easing: Easing,
): { from: Keyframe; to: Keyframe; share: number } {
  const next = firstWhere(keyframes.length - 1, (i) => keyframes[i].offset > offset);
  const [from, to] = [keyframes[next - 1], keyframes[next]];
  return { from, to, share: (from.easing ?? easing)((offset - from.offset) / (to.offset - from.offset), isBefore) };
}
