// Brings a document to one moment of its animation. The result is values that the cascade and the attribute readers
// take like any other, so nothing further on knows of time.
import { COST } from '../base/costs.js';
import type { Animator, Compute, Rule } from '../css/cascade.js';
import type { Declaration } from '../css/declarations.js';
import type { Style } from '../css/style.js';
import type { Matrix } from '../geometry/matrix.js';
import { attribute, type XmlDocument, type XmlElement } from '../xml/tree.js';
import { AnimatedStyle } from './animated-style.js';
import type { AnimatedDocument } from './document.js';
import { KeyframePlayer } from './keyframes/player.js';
import { isAnimationProperty } from './keyframes/settings.js';
import { PresentationValues } from './smil/sandwich.js';
import { TimeContainer } from './smil/time-container.js';
import { type Playback, Timeline } from './timeline.js';

/** By the name of a property. The name of any other attribute has an `@` before it. */
export type AnimatedValues = ReadonlyMap<string, string>;

/** A document at one moment. What concerns CSS animations is known for the elements that have been styled so far. */
export interface Moment {
  /** What `animateMotion` puts round an element's own transform. */
  readonly motions: ReadonlyMap<XmlElement, Matrix>;
  readonly animatesClasses: boolean;
  /** Those that have animations, whether or not any has an effect now. */
  animatedElements(): Iterable<XmlElement>;
  valuesOf(element: XmlElement): AnimatedValues;
}

const NO_VALUES: AnimatedValues = new Map();

/** A tree that is drawn at many moments has its animation elements read once. It holds one moment's values at a time. */
const trees = new WeakMap<XmlDocument, { readonly container: TimeContainer; readonly smil: PresentationValues }>();

/** Takes a tree back to what the document says, before it is read for another moment. */
export function rewind(tree: XmlDocument): void {
  trees.get(tree)?.smil.release();
}

/** To be called once the stylesheets are read. */
export function animate(document: AnimatedDocument, playback: Playback): Moment {
  playback.timeline ??= new Timeline(playback.time);
  const { timeline } = playback;
  const container = trees.get(document.document)?.container ?? new TimeContainer(document);
  document.budget.spend(container.spans.length * COST.animatedValue);
  const smil = new PresentationValues(container.activeAt(timeline.momentFor(container.spans)), document);
  trees.set(document.document, { container, smil });
  const animator = new StyleAnimator(document, smil, new KeyframePlayer(document, timeline));
  document.cascade.animateWith(animator);
  return {
    motions: smil.motions,
    animatesClasses: container.animatesClasses,
    animatedElements: () => [...container.targets, ...animator.values.keys()],
    valuesOf(element) {
      const ofStyle = animator.values.get(element) ?? NO_VALUES;
      return container.targets.has(element) ? new Map([...ofStyle, ...smil.attributesOf(element)]) : ofStyle;
    },
  };
}

/** SMIL lies over the document's own declarations, and CSS animations over that. */
class StyleAnimator implements Animator {
  /** Those of each element's latest style. */
  readonly values = new Map<XmlElement, AnimatedValues>();
  readonly #document: AnimatedDocument;
  readonly #smil: PresentationValues;
  readonly #player: KeyframePlayer;

  constructor(document: AnimatedDocument, smil: PresentationValues, player: KeyframePlayer) {
    this.#document = document;
    this.#smil = smil;
    this.#player = player;
  }

  mayMove(element: XmlElement, rules: readonly Rule[]): boolean {
    const inline = attribute(element, 'style');
    if (this.#smil.restyles(element, rules.length > 0 || inline !== undefined)) return true;
    if (this.#document.cascade.keyframes.size === 0) return false;
    const isInline = inline !== undefined && /animation/i.test(inline);
    return isInline || rules.some(({ declarations }) => declarations.some(isAnimationProperty));
  }

  styleOf(element: XmlElement, declarations: readonly Declaration[], compute: Compute): Style {
    const animated = new AnimatedStyle(element, declarations, this.#document, compute);
    this.#smil.restyle(animated);
    this.#player.play(animated);
    this.values.set(element, animated.values);
    return animated.style;
  }
}
