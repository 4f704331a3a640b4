// Plays the CSS animations of one element: from its declarations to the values that its keyframes give at a moment.
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import type { AnimationType } from '../../css/property.js';
import type { KeyframesRule } from '../../css/sheets/keyframes.js';
import type { Longhand } from '../../css/style.js';
import { isNone, parseWideKeyword } from '../../css/values/syntax.js';
import { usesVariables } from '../../css/variables.js';
import type { XmlElement } from '../../xml/tree.js';
import type { AnimatedStyle } from '../animated-style.js';
import type { AnimatedDocument } from '../document.js';
import type { Timeline } from '../timeline.js';
import { between, weightedSum } from '../values/pair.js';
import { PAIRINGS } from '../values/types.js';
import { type Keyframe, type Keyframes, segmentAt, sortKeyframes } from './keyframes.js';
import { type Progress, progressAt, spanOf } from './progress.js';
import {
  type Composition,
  INITIAL_LISTS,
  isAnimationProperty,
  type Lists,
  parseLists,
  type Settings,
  settingsIn,
} from './settings.js';

interface Running {
  readonly settings: Settings;
  readonly keyframes: Keyframes;
  readonly progress: Progress;
}

/** Other values refer to these, so they are animated first. */
const BASIS = /^(?:--|font-size$|color$)/;

/** A rule is sorted once, however many moments are drawn. */
const sortedRules = new WeakMap<KeyframesRule, Keyframes>();

export class KeyframePlayer {
  readonly #document: AnimatedDocument;
  readonly #timeline: Timeline;
  /** For `inherit`. */
  readonly #lists = new Map<XmlElement | undefined, Lists>();

  constructor(document: AnimatedDocument, timeline: Timeline) {
    this.#document = document;
    this.#timeline = timeline;
  }

  play(animated: AnimatedStyle): void {
    const running = this.#runningOn(animated);
    for (const isBasis of running.length > 0 ? [true, false] : []) {
      const values = new Map<string, string | undefined>();
      for (const animation of running) {
        for (const name of animation.keyframes.keys()) {
          if (BASIS.test(name) === isBasis)
            values.set(name, this.#valueOf(name, animation, values.get(name), animated));
        }
      }
      animated.add(values);
    }
  }

  /** The later in the list wins. */
  #runningOn(animated: AnimatedStyle): Running[] {
    const document = this.#document;
    const all = settingsIn(this.#listsOf(animated));
    document.budget.spend(all.length * COST.cssAnimation);
    return all.flatMap((settings) => {
      const rule = document.cascade.keyframes.get(settings.name);
      if (!rule || settings.timeline === 'none' || animated.style.display === 'none') return [];
      if (settings.timeline !== 'auto') {
        const message = `the animation ${quote(rule.name)} is not played: only time can drive one, not scrolling`;
        document.warn('unsupported-feature', message, animated.element);
        return [];
      }
      const keyframes = sortedRules.get(rule) ?? sortKeyframes(rule, document);
      sortedRules.set(rule, keyframes);
      if (keyframes.size === 0) return [];
      const progress = progressAt(this.#timeline.momentFor([spanOf(settings)]), settings);
      return progress ? { settings, keyframes, progress } : [];
    });
  }

  #listsOf(animated: AnimatedStyle): Lists {
    const { element } = animated;
    const inherited = this.#lists.get(element.parent) ?? INITIAL_LISTS;
    let lists = INITIAL_LISTS;
    for (const declaration of animated.declarations.filter(isAnimationProperty)) {
      const { name, value } = declaration;
      const isDeferred = usesVariables(value);
      const text = isDeferred ? (animated.textOf(declaration) ?? '') : value;
      this.#document.budget.spend(text.length * COST.animationCharacter);
      const given = parseLists(name, text, inherited);
      if (!given)
        this.#document.warn('invalid-value', `ignored ${name}: ${quote(value)} is not a usable value`, element);
      // By the time that a variable turns out to be wrong, CSS has already dropped the other declarations.
      lists = { ...lists, ...(given ?? (isDeferred ? parseLists(name, 'unset', inherited) : {})) };
    }
    this.#lists.set(element, lists);
    return lists;
  }

  /** `earlier` is what the animations before this one have made of the property. Undefined leaves it as it is. */
  #valueOf(name: string, animation: Running, earlier: string | undefined, animated: AnimatedStyle): string | undefined {
    const { settings, keyframes, progress } = animation;
    const { from, to, share } = segmentAt(keyframes.get(name) ?? [], progress, settings.easing);
    const type = this.#typeOf(name);
    const under = (): string | undefined => earlier ?? animated.current(name, type);
    const [start, end] = [from, to].map((keyframe) => {
      const text = textOf(keyframe, this.#document.cascade.table.longhand(name), animated);
      const composition = keyframe.composition ?? settings.composition;
      if (text === undefined) return under();
      return composition === 'replace' || !type ? text : compose(under(), text, composition, type, animated);
    });
    this.#document.budget.spend(COST.animatedValue + `${start}${end}`.length * COST.animationCharacter);
    const isBetween = share !== 0 && share !== 1 && type && start !== undefined && end !== undefined;
    const pair = isBetween ? PAIRINGS[type](start, end, animated.style) : undefined;
    if (pair) return between(pair, share);
    return (share < 0.5 ? from : to).declaration ? (share < 0.5 ? start : end) : earlier;
  }

  #typeOf(name: string): AnimationType | undefined {
    if (!name.startsWith('--')) return this.#document.cascade.table.longhand(name)?.animates;
    const syntax = this.#document.cascade.registered.get(name)?.syntax ?? '*';
    if (syntax.startsWith('<transform')) return 'transform';
    return syntax === '*' ? undefined : syntax === '<integer>' ? 'integer' : 'alike';
  }
}

/** Keywords such as `inherit` and `bold` are given as the values that they stand for, where those interpolate. */
function textOf(
  { declaration }: Keyframe,
  property: Longhand | undefined,
  animated: AnimatedStyle,
): string | undefined {
  const text = declaration && animated.textOf(declaration);
  const type = property?.animates;
  if (text === undefined || !type) return text;
  const isKeyword = parseWideKeyword(text) || (/^(?:number|length|size)$/.test(type) && /^[a-z-]+$/i.test(text));
  return (isKeyword && animated.resolved(property, text)) || text;
}

/** Lists are added by joining them. To accumulate is to add what a value has beyond one that does nothing. */
function compose(
  under: string | undefined,
  text: string,
  composition: Composition,
  type: AnimationType,
  { style }: AnimatedStyle,
): string {
  if (under === undefined) return text;
  const isList = type === 'transform' || type === 'filters' || type === 'shadows';
  if (isList && composition === 'add') {
    return [under, text].filter((list) => !isNone(list)).join(type === 'shadows' ? ', ' : ' ') || 'none';
  }
  if (type === 'scale' && composition === 'add') {
    const factors = PAIRINGS.scale(under, text, style);
    return factors?.from.map((factor, i) => factor * factors.to[i]).join(' ') ?? text;
  }
  const pair = type === 'presence' ? undefined : PAIRINGS[type](under, text, style);
  if (!pair) return text;
  const sum = weightedSum(pair, 1, 1);
  const beyondIdle = isList || type === 'scale' ? PAIRINGS[type](sum, 'none', style) : undefined;
  return beyondIdle ? weightedSum(beyondIdle, 1, -1) : sum;
}
