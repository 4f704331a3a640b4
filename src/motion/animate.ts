// Brings a document to one moment of its animation. The result is values that the cascade and the attribute readers
// take like any other, so nothing further on knows of time.
import { COST } from '../base/costs.js';
import type { Animator, Compute, Rule } from '../css/cascade.js';
import type { Declaration } from '../css/declarations.js';
import type { Style } from '../css/style.js';
import type { Matrix } from '../geometry/matrix.js';
import { attribute, type XmlDocument, type XmlElement } from '../xml/tree.js';
import type { AnimatedDocument } from './document.js';
import { KeyframePlayer } from './keyframes/player.js';
import { isAnimationProperty } from './keyframes/settings.js';
import { Pose } from './smil/pose.js';
import { Score } from './smil/score.js';
import { Styling } from './styling.js';
import { type Playback, Timeline } from './timeline.js';

/** A tree that is drawn at many moments has its animation elements read once, and holds one pose at a time. */
const played = new WeakMap<XmlDocument, { readonly score: Score; readonly pose: Pose }>();

/** Takes a tree back to what the document says, before it is read for another moment. */
export function rewind(tree: XmlDocument): void {
  played.get(tree)?.pose.release();
}

/** To be called once the stylesheets are read. Gives the transforms of `animateMotion`. */
export function animate(document: AnimatedDocument, playback: Playback): ReadonlyMap<XmlElement, Matrix> {
  playback.timeline ??= new Timeline(playback.time);
  const { timeline } = playback;
  const score = played.get(document.document)?.score ?? new Score(document);
  document.budget.spend(score.spans.length * COST.animatedValue);
  const pose = new Pose(score.playingAt(timeline.momentFor(score.spans)), document);
  played.set(document.document, { score, pose });
  document.cascade.animateWith(new StyleAnimator(document, pose, new KeyframePlayer(document, timeline)));
  return pose.motions;
}

/** SMIL lies over the document's own declarations, and CSS animations over that. */
class StyleAnimator implements Animator {
  readonly #document: AnimatedDocument;
  readonly #pose: Pose;
  readonly #player: KeyframePlayer;

  constructor(document: AnimatedDocument, pose: Pose, player: KeyframePlayer) {
    this.#document = document;
    this.#pose = pose;
    this.#player = player;
  }

  mayMove(element: XmlElement, rules: readonly Rule[]): boolean {
    const inline = attribute(element, 'style');
    if (this.#pose.restyles(element, rules.length > 0 || inline !== undefined)) return true;
    if (this.#document.cascade.keyframes.size === 0) return false;
    const isInline = inline !== undefined && /animation/i.test(inline);
    return isInline || rules.some(({ declarations }) => declarations.some(isAnimationProperty));
  }

  styleOf(element: XmlElement, declarations: readonly Declaration[], compute: Compute): Style {
    const styling = new Styling(element, declarations, this.#document, compute);
    this.#pose.restyle(styling);
    this.#player.play(styling);
    return styling.style;
  }
}
