// The timing model of Web Animations, as far as CSS reaches it.
import type { Ticks } from '../time.js';
import type { Span } from '../timeline.js';
import type { Settings } from './settings.js';

export interface Progress {
  /** The place between the first keyframe and the last, from 0 to 1. */
  readonly offset: number;
  /** Whether that place is still to be reached in the direction of play. */
  readonly isBefore: boolean;
}

function activeDuration({ duration, iterations }: Settings): Ticks {
  return duration === 0 ? 0 : Math.round(duration * iterations);
}

/** A paused animation never changes. */
export function spanOf(settings: Settings): Span {
  const { delay, duration, direction, playState } = settings;
  const end = playState === 'paused' ? 0 : delay + activeDuration(settings);
  return end < Infinity ? { end } : { period: direction.startsWith('alternate') ? 2 * duration : duration };
}

/** Gives nothing while the animation has no effect. */
export function progressAt(time: Ticks, settings: Settings): Progress | undefined {
  const { delay, duration, iterations, direction, fill, playState } = settings;
  const elapsed = (playState === 'paused' ? 0 : time) - delay;
  const isEarly = elapsed < 0;
  const isOver = elapsed >= activeDuration(settings);
  if ((isEarly || isOver) && fill !== 'both' && fill !== (isEarly ? 'backwards' : 'forwards')) return undefined;

  let iteration = 0;
  let share = 0;
  if (isOver && iterations > 0) {
    // Of no duration and without end, it counts as played once.
    const played = iterations < Infinity ? iterations : 1;
    iteration = Math.ceil(played) - 1;
    share = played - iteration;
  } else if (!isEarly && !isOver) {
    iteration = Math.floor(elapsed / duration);
    share = (elapsed % duration) / duration;
  }
  const isTurned = direction.startsWith('alternate') && iteration % 2 === 1;
  const isReversed = direction.endsWith('reverse') !== isTurned;
  return { offset: isReversed ? 1 - share : share, isBefore: isReversed ? isOver : isEarly };
}
