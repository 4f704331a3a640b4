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
import { readTiming, type Sample } from './timing.js';
import { Track } from './track.js';

const ANIMATION_ELEMENTS = new Set(['animate', 'animateMotion', 'animateTransform', 'set']);

/** What an animation element does to its target. */
export type Action = { readonly name: string; readonly effect: Effect } | { readonly motion: Motion };

export interface Animation {
  readonly element: XmlElement;
  readonly target: XmlElement;
  readonly action: Action;
}

export interface Playing extends Animation {
  readonly sample: Sample;
}

export class Score {
  readonly spans: Span[] = [];
  readonly #parts: { readonly animation: Animation; readonly track: Track; readonly schedule: Schedule }[] = [];

  constructor(document: AnimatedDocument) {
    const tracks = new Map<XmlElement, Track>();
    for (const element of document.document.elements) {
      if (element.namespace !== 'svg' || !ANIMATION_ELEMENTS.has(element.name)) continue;
      document.budget.spend(COST.animationElement + element.attributes.join('').length * COST.animationCharacter);
      tracks.set(element, new Track(readTiming(new Attributes(element, document))));
    }
    const schedules = new Map<Track, Schedule>();
    for (const group of link(tracks, document)) {
      const schedule = new Schedule(group, document.budget);
      for (const track of group) schedules.set(track, schedule);
    }
    for (const [element, track] of tracks) {
      const schedule = schedules.get(track);
      // One that never begins, such as one that waits for a click, cannot be wrong in any picture.
      const animation = track.played.length > 0 ? readAnimation(element, document) : undefined;
      if (!animation || !schedule) continue;
      const span = schedule.spanOf(track, 'motion' in animation.action || animation.action.effect.varies);
      if (span) this.spans.push(span);
      this.#parts.push({ animation, track, schedule });
    }
  }

  /** The animations that have an effect at a moment, from the bottom of the sandwich to its top. */
  playingAt(time: Ticks): Playing[] {
    const playing = this.#parts.flatMap(({ animation, track, schedule }) => {
      const sample = schedule.sample(track, time);
      return sample ? { ...animation, sample } : [];
    });
    return playing.sort((a, b) => a.sample.begin - b.sample.begin);
  }
}

/** Has each track follow those that its times name, and gives the groups that are joined in that way. */
function link(tracks: ReadonlyMap<XmlElement, Track>, document: AnimatedDocument): Track[][] {
  const sources = new Map<Track, Track[]>();
  for (const track of tracks.values()) {
    for (const list of ['begin', 'end'] as const) {
      for (const syncbase of track.timing[list].syncbases) {
        const element = document.find(`#${syncbase.id}`);
        const source = element && tracks.get(element);
        if (!source) continue;
        track.follow(source, list, syncbase);
        obtain(sources, track, () => []).push(source);
      }
    }
  }
  const groups: Track[][] = [];
  const ungrouped = new Set(tracks.values());
  for (const first of ungrouped) {
    const group = new Set([first]);
    for (const track of group) {
      ungrouped.delete(track);
      for (const neighbour of [...track.dependents, ...(sources.get(track) ?? [])]) group.add(neighbour);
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
