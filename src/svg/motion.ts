// Animation. None of it is loaded for a document that has neither animation elements nor keyframes.
import { animate } from '../motion/animate.js';
import type { DocumentState } from './document/state.js';
import { createFrameCache } from './frame-cache.js';

export function prepare(state: DocumentState): void {
  const { playback, embedding } = state.options;
  if (!playback) return;
  const moment = animate(state, playback);
  state.motions = moment.motions;
  // Through selectors, a class can change the style of any element.
  if (!embedding && !moment.animatesClasses) state.frameCache = createFrameCache(state, moment);
  // What shows an animated image is not followed either.
  for (let outer = embedding?.outer; outer; outer = outer.options.embedding?.outer) outer.frameCache = undefined;
}
