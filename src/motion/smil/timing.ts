// The timing attributes of an animation element, and the arithmetic of SMIL's timing model for one interval.
import { parseNumber } from '../../css/values/scanner.js';
import { type Ticks, toTicks } from '../time.js';
import type { Attributes } from './attributes.js';

/** A time that follows from each interval of another animation, such as `a.end+1s`. */
export interface Syncbase {
  readonly id: string;
  /** A number is that of a repeat. */
  readonly edge: 'begin' | 'end' | number;
  readonly offset: Ticks;
}

/** A `begin` or an `end` attribute. */
export interface TimeList {
  /** In rising order. */
  readonly offsets: readonly Ticks[];
  readonly syncbases: readonly Syncbase[];
  /** Whether it names an event or is `indefinite`. Those times never come, but they might have. */
  readonly isOpen: boolean;
}

export interface Timing {
  readonly begin: TimeList;
  readonly end: TimeList;
  readonly simpleDuration: Ticks;
  /** The simple duration with all its repeats. */
  readonly repeatDuration: Ticks;
  readonly min: Ticks;
  readonly max: Ticks;
  readonly restart: string;
  readonly freezes: boolean;
}

export interface Interval {
  begin: Ticks;
  end: Ticks;
}

/** Where an animation stands at some moment. */
export interface Sample {
  /** Of the interval. The later one wins over another animation of the same attribute. */
  readonly begin: Ticks;
  readonly iteration: number;
  /** The share of the simple duration that has passed. */
  readonly progress: number;
}

const SECONDS_PER_UNIT: Readonly<Record<string, number>> = { h: 3600, min: 60, s: 1, ms: 0.001 };

/** Such as `1.5s`, `200ms`, `3` or `01:30.5`. */
export function parseClockValue(text: string): Ticks | undefined {
  const [, hours = 0, minutes, seconds] = /^(?:(\d+):)?([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(text) ?? [];
  if (minutes) return toTicks(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  const unit = /(?:h|min|ms|s)$/.exec(text)?.[0] ?? '';
  const count = parseNumber(text.slice(0, text.length - unit.length));
  return count === undefined ? undefined : toTicks(count * (SECONDS_PER_UNIT[unit] ?? 1));
}

function parseOffset(text: string): Ticks | undefined {
  const time = parseClockValue(text.replace(/^[+-]\s*/, ''));
  return time && text.startsWith('-') ? -time : time;
}

function parseDuration(text: string, least = 1): Ticks | undefined {
  const duration = text === 'indefinite' ? Infinity : parseClockValue(text);
  return duration !== undefined && duration >= least ? duration : undefined;
}

function parseRepeatCount(text: string): number | undefined {
  const count = text === 'indefinite' ? Infinity : parseNumber(text);
  return count !== undefined && count > 0 ? count : undefined;
}

function parseSyncbase(text: string): Syncbase | undefined {
  const match = /\.(?:(begin|end)|repeat\((\d+)\))\s*(?=[+-]|$)/.exec(text);
  if (!match) return undefined;
  const offset = parseOffset(text.slice(match.index + match[0].length) || '0');
  const edge = (match[1] as 'begin' | 'end' | undefined) ?? Number(match[2]);
  return offset === undefined ? undefined : { id: text.slice(0, match.index).replaceAll('\\', ''), edge, offset };
}

function parseTimeList(items: readonly string[]): TimeList {
  const offsets: Ticks[] = [];
  const syncbases: Syncbase[] = [];
  for (const item of items) {
    const time = parseOffset(item) ?? parseSyncbase(item);
    if (typeof time === 'number') offsets.push(time);
    else if (time) syncbases.push(time);
  }
  return {
    offsets: offsets.sort((a, b) => a - b),
    syncbases,
    isOpen: offsets.length + syncbases.length < items.length,
  };
}

export function readTiming(attributes: Attributes): Timing {
  const simpleDuration =
    attributes.read('dur', (text) => (text === 'media' ? Infinity : parseDuration(text))) ?? Infinity;
  const repeatDur = attributes.read('repeatDur', parseDuration);
  const repeatCount = attributes.read('repeatCount', parseRepeatCount) ?? (repeatDur === undefined ? 1 : Infinity);
  const min = attributes.read('min', (text) => parseDuration(text, 0)) ?? 0;
  const max = attributes.read('max', parseDuration) ?? Infinity;
  return {
    begin: parseTimeList(attributes.list('begin') ?? ['0']),
    end: parseTimeList(attributes.list('end') ?? []),
    simpleDuration,
    repeatDuration: Math.min(Math.round(simpleDuration * repeatCount), repeatDur ?? Infinity),
    min: min <= max && min < Infinity ? min : 0,
    max: min <= max ? max : Infinity,
    restart: attributes.text('restart') ?? 'always',
    freezes: attributes.text('fill') === 'freeze',
  };
}

/** When an interval ends, given the first time of its `end` list that applies. */
export function activeEnd({ repeatDuration, min, max }: Timing, begin: Ticks, listedEnd: Ticks): Ticks {
  return begin + Math.min(Math.max(Math.min(repeatDuration, listedEnd - begin), min), max);
}

/** For a moment at or after the interval's begin. Gives nothing once the animation has been removed. */
export function sampleAt(time: Ticks, { begin, end }: Interval, timing: Timing): Sample | undefined {
  const { simpleDuration, repeatDuration, freezes } = timing;
  const played = Math.min(end - begin, repeatDuration);
  const isOver = time - begin >= played;
  if (isOver && !freezes) return undefined;
  const elapsed = isOver ? played : time - begin;
  const iteration = Math.floor(elapsed / simpleDuration);
  const rest = elapsed % simpleDuration;
  if (isOver && rest === 0 && iteration > 0) return { begin, iteration: iteration - 1, progress: 1 };
  return { begin, iteration, progress: rest / simpleDuration };
}
