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
  const byProperty = new Map<string, Map<string, Keyframe>>();
  const timings = new Map<string, number>();
  let firstEasing: Easing | undefined;
  for (const { offsets, declarations } of blocks) {
    const own = (name: string): string =>
      declarations.findLast((declaration) => declaration.name === name)?.value ?? '';
    const easing = parseEasing(own('animation-timing-function'));
    const composition = parseComposition(own('animation-composition'));
    const timing = obtain(timings, `${own('animation-timing-function')} ${composition}`, () => timings.size);
    if (offsets.includes(0)) firstEasing = easing;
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
      const keyframes = obtain(byProperty, longhand, () => new Map());
      // Keyframes at one offset merge only if they are timed alike. Otherwise the value jumps from one to the other.
      for (const offset of offsets) {
        keyframes.delete(`${offset} ${timing}`);
        keyframes.set(`${offset} ${timing}`, { offset, declaration, easing, composition });
      }
    }
  }
  return new Map(Array.from(byProperty, ([name, keyframes]) => [name, withEnds([...keyframes.values()], firstEasing)]));
}

/** As in Chromium, a missing first keyframe takes the easing that the rule gives at 0 for any other property. */
function withEnds(keyframes: Keyframe[], firstEasing: Easing | undefined): Keyframe[] {
  keyframes.sort((a, b) => a.offset - b.offset);
  if (keyframes[0].offset > 0) keyframes.unshift({ offset: 0, easing: firstEasing });
  if (keyframes[keyframes.length - 1].offset < 1) keyframes.push({ offset: 1 });
  return keyframes;
}

/** The keyframes on both sides of a place, and the share of the way between them, which an easing can overshoot. */
export function segmentAt(
  keyframes: readonly Keyframe[],
  { offset, isBefore }: Progress,
  easing: Easing,
): { from: Keyframe; to: Keyframe; share: number } {
  const next = firstWhere(keyframes.length - 1, (i) => keyframes[i].offset > offset);
  const [from, to] = [keyframes[next - 1], keyframes[next]];
  if (from.offset === to.offset) return { from, to, share: 1 };
  return { from, to, share: (from.easing ?? easing)((offset - from.offset) / (to.offset - from.offset), isBefore) };
}
