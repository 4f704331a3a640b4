// All the animation elements of a document, read once however many moments are drawn.
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import { obtain } from '../../base/maps.js';
import { hrefOf, type XmlElement } from '../../xml/tree.js';
import type { AnimatedDocument } from '../document.js';
import type { Ticks } from '../time.js';
import type { Span } from '../timeline.js';
import { Attributes } from './attributes.js';
import { type Effect, readAnimate, readAnimateTransform, readSet } from './effect.js';
import { type Motion, readMotion } from './motion-path.js';
import { Schedule } from './schedule.js';
import { FIXED_ATTRIBUTE, TRANSFORM_ATTRIBUTES } from './targets.js';
import { TimedElement } from './timed-element.js';
import { readTiming, type Sample } from './timing.js';

const ANIMATION_ELEMENTS = new Set(['animate', 'animateMotion', 'animateTransform', 'set']);

/** What an animation element does to its target. */
export type Action = { readonly name: string; readonly effect: Effect } | { readonly motion: Motion };

export interface Animation {
  readonly element: XmlElement;
  readonly target: XmlElement;
  readonly action: Action;
}

export interface ActiveAnimation extends Animation {
  readonly sample: Sample;
}

export class TimeContainer {
  readonly spans: Span[] = [];
  readonly targets = new Set<XmlElement>();
  animatesClasses = false;
  readonly #parts: { readonly animation: Animation; readonly timed: TimedElement; readonly schedule: Schedule }[] = [];

  constructor(document: AnimatedDocument) {
    const timedElements = new Map<XmlElement, TimedElement>();
    for (const element of document.document.elements) {
      if (element.namespace !== 'svg' || !ANIMATION_ELEMENTS.has(element.name)) continue;
      document.budget.spend(COST.animationElement + element.attributes.join('').length * COST.animationCharacter);
      timedElements.set(element, new TimedElement(readTiming(new Attributes(element, document))));
    }
    const schedules = new Map<TimedElement, Schedule>();
    for (const group of link(timedElements, document)) {
      const schedule = new Schedule(group, document.budget);
      for (const timed of group) schedules.set(timed, schedule);
    }
    for (const [element, timed] of timedElements) {
      const schedule = schedules.get(timed);
      // One that never begins, such as one that waits for a click, cannot be wrong in any picture.
      const animation = timed.begun.length > 0 ? readAnimation(element, document) : undefined;
      if (!animation || !schedule) continue;
      const span = schedule.spanOf(timed, 'motion' in animation.action || animation.action.effect.varies);
      if (span) this.spans.push(span);
      this.targets.add(animation.target);
      this.animatesClasses ||= 'name' in animation.action && animation.action.name === 'class';
      this.#parts.push({ animation, timed, schedule });
    }
  }

  /** The animations that have an effect at a moment, from the bottom of the sandwich to its top. */
  activeAt(time: Ticks): ActiveAnimation[] {
    const active = this.#parts.flatMap(({ animation, timed, schedule }) => {
      const sample = schedule.sample(timed, time);
      return sample ? { ...animation, sample } : [];
    });
    return active.sort((a, b) => a.sample.begin - b.sample.begin);
  }
}

/** Has each timed element follow those that its times name, and gives the groups that are joined in that way. */
function link(timedElements: ReadonlyMap<XmlElement, TimedElement>, document: AnimatedDocument): TimedElement[][] {
  const sources = new Map<TimedElement, TimedElement[]>();
  for (const timed of timedElements.values()) {
    for (const list of ['begin', 'end'] as const) {
      for (const syncbase of timed.timing[list].syncbases) {
        const element = document.find(`#${syncbase.id}`);
        const source = element && timedElements.get(element);
        if (!source) continue;
        timed.follow(source, list, syncbase);
        obtain(sources, timed, () => []).push(source);
      }
    }
  }
  const groups: TimedElement[][] = [];
  const ungrouped = new Set(timedElements.values());
  for (const first of ungrouped) {
    const group = new Set([first]);
    for (const timed of group) {
      ungrouped.delete(timed);
      for (const neighbour of [...timed.dependents, ...(sources.get(timed) ?? [])]) group.add(neighbour);
    }
    groups.push([...group]);
  }
  return groups;
}

function readAnimation(element: XmlElement, document: AnimatedDocument): Animation | undefined {
  const href = hrefOf(element);
  const target = href ? document.follow(href, element) : element.parent;
  if (target?.namespace !== 'svg' || ANIMATION_ELEMENTS.has(target.name)) return undefined;
  const action = readAction(new Attributes(element, document), document);
  return action && { element, target, action };
}

function readAction(attributes: Attributes, document: AnimatedDocument): Action | undefined {
  const kind = attributes.element.name;
  if (kind === 'animateMotion') {
    const motion = readMotion(attributes, document);
    return motion && { motion };
  }
  const name = attributes.text('attributeName')?.replace(/^\w+:href$/, 'href');
  if (name === undefined) return undefined;
  if (FIXED_ATTRIBUTE.test(name)) return attributes.reject(`${quote(name)} cannot be animated`);
  if (kind !== 'animateTransform' && TRANSFORM_ATTRIBUTES.includes(name)) {
    return attributes.reject('a transform needs <animateTransform>');
  }
  const read = kind === 'set' ? readSet : kind === 'animate' ? readAnimate : readAnimateTransform;
  const effect = read(attributes, name, document.cascade.initial);
  return effect && { name, effect };
}
