// Animation. None of it is loaded for a document that has neither animation elements nor keyframes.
import { animate } from '../motion/animate.js';
import type { DocumentState } from './document/state.js';

export function prepare(state: DocumentState): void {
  const { playback } = state.options;
  if (playback) state.motions = animate(state, playback);
}
