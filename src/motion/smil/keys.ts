// Where in its list of values an animation stands: `calcMode`, `keyTimes` and `keySplines`.
import { firstWhere } from '../../base/search.js';
import { parseNumber, parseNumbers } from '../../css/values/scanner.js';
import { cubicBezier, type Easing, isShare } from '../easing.js';
import type { Attributes } from './attributes.js';

const CALC_MODES = ['discrete', 'linear', 'paced', 'spline'] as const;

export type CalcMode = (typeof CALC_MODES)[number];

export interface Keys {
  readonly mode: CalcMode;
  /** For each value, the share of the simple duration at which it is reached. Evenly spread if there are none. */
  readonly times: readonly number[] | undefined;
  readonly splines: readonly Easing[];
}

/** A share of the way from the value at an index to the next. */
export interface Place {
  readonly index: number;
  readonly share: number;
}

export function readCalcMode(attributes: Attributes): CalcMode | undefined {
  return attributes.read('calcMode', (text) => CALC_MODES.find((mode) => mode === text));
}

/** Gives nothing, and warns, if they do not fit `count` values. Without `isListed`, times that do not are left out. */
export function readKeys(attributes: Attributes, mode: CalcMode, count: number, isListed: boolean): Keys | undefined {
  if (mode === 'paced') return { mode, times: undefined, splines: [] };
  let times = attributes.list('keyTimes')?.map((text) => parseNumber(text) ?? Number.NaN);
  if (times && times.length !== count) {
    if (isListed) return attributes.reject(`it has ${times.length} keyTimes for ${count} values`);
    times = undefined;
  }
  if (times && !risesFromZero(times, mode !== 'discrete' && count > 1)) {
    return attributes.reject(`its keyTimes must rise from 0${mode === 'discrete' ? '' : ' to 1'}`);
  }
  const splines = mode === 'spline' ? (attributes.list('keySplines') ?? []).map(parseSpline) : [];
  if (!splines.every((spline) => spline !== undefined)) {
    return attributes.reject('each of its keySplines must be four numbers from 0 to 1');
  }
  if (mode === 'spline' && (isListed ? splines.length !== count - 1 : splines.length === 0)) {
    return attributes.reject(`it has ${splines.length} keySplines for ${count} values`);
  }
  return { mode, times, splines };
}

function risesFromZero(times: readonly number[], endsAtOne: boolean): boolean {
  const rises = times.every((time, i) => isShare(time) && time >= (times[i - 1] ?? 0));
  return rises && times[0] === 0 && (!endsAtOne || times.at(-1) === 1);
}

function parseSpline(text: string): Easing | undefined {
  const numbers = parseNumbers(text);
  return numbers?.length === 4 && numbers.every(isShare)
    ? cubicBezier(numbers[0], numbers[1], numbers[2], numbers[3])
    : undefined;
}

/** The key times at which steps of these lengths are taken at an even speed. Without any length there are none. */
export function pacedTimes(lengths: readonly number[]): number[] | undefined {
  let reach = 0;
  const reaches = [0, ...lengths].map((length) => {
    reach += length;
    return reach;
  });
  return reach > 0 ? reaches.map((distance) => distance / reach) : undefined;
}

/** What dividing by a duration may have cost a progress that lies exactly on a key time. */
const ROUNDING = 1e-9;

export function placeAt(progress: number, count: number, { mode, times, splines }: Keys): Place {
  const steps = mode === 'discrete' ? count : count - 1;
  const timeOf = (index: number): number => times?.[index] ?? index / steps;
  const index = Math.max(firstWhere(count, (i) => timeOf(i) > progress + ROUNDING) - 1, 0);
  if (mode === 'discrete' || index === count - 1) return { index, share: 0 };
  const share = Math.max(progress - timeOf(index), 0) / (timeOf(index + 1) - timeOf(index));
  return { index, share: splines[index]?.(share) ?? share };
}
