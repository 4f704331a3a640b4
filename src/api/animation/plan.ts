// Which moments an animation's frames show.
import { type Limits, limitError } from '../../base/limits.js';
import type { Timeline } from '../../motion/timeline.js';
import type { Options } from '../options/options.js';
import { optionError } from '../options/rules.js';

/** A GIF counts time in hundredths of a second, of which this makes a whole number. */
export const DEFAULT_FPS = 25;
/** In seconds. A document can claim any duration, so a longer one has to be asked for. */
const LONGEST_DEFAULT_DURATION = 30;
/** Lets 0.28 s at 25 frames a second be seven frames, and not a little more. */
const ROUNDING = 1e-6;

export interface FramePlan {
  readonly count: number;
  readonly fps: number;
  /** The second that the first frame shows. */
  readonly start: number;
  /** The seconds for which all of them show. The last frame makes up the difference to a whole number of frames. */
  readonly duration: number;
  readonly notes?: readonly string[];
}

export function planFrames(timeline: Timeline | undefined, options: Options, limits: Limits): FramePlan {
  const { fps = DEFAULT_FPS, time: start = 0 } = options;
  if (start === 'none') throw optionError('frames need a time to start at, but the time is none');
  const { duration: whole = 0, loops = false } = timeline ?? {};
  const own = loops ? whole : Math.max(whole - start, 0);
  const isCut = options.duration === undefined && own > LONGEST_DEFAULT_DURATION;
  // A loop stops short of its end, which is its start again. What settles has the settled picture as a last frame.
  const withEnd = loops ? own : (Math.ceil(own * fps - ROUNDING) + 1) / fps;
  const duration = options.duration ?? (isCut ? LONGEST_DEFAULT_DURATION : withEnd);
  const count = Math.max(Math.round(duration * fps), 1);
  if (count > limits.frames) throw limitError('frames', limits, `${duration} s at ${fps} a second is ${count}`);
  const note = `the animation lasts ${own} s, and is cut to ${duration} s. Ask for more with --duration or { duration }`;
  return { count, fps, start, duration, ...(isCut && { notes: [note] }) };
}

export function timeOfFrame({ start, fps }: FramePlan, index: number): number {
  return start + index / fps;
}
