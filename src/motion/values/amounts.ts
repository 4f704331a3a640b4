// Numbers, angles, lengths, and lists of them.
import { parseAmount, parseAngle } from '../../css/values/quantity.js';
import { parseNumbers, Scanner } from '../../css/values/scanner.js';
import { isNone, splitOutside, WHITE_SPACE } from '../../css/values/syntax.js';
import { leastCommonMultiple } from '../timeline.js';
import { joined, single, type ValuePair, wrapped, zipped } from './pair.js';

/** A percentage counts as its share of one. */
export function pairNumbers(from: string, to: string, write?: (value: number) => string): ValuePair | undefined {
  const [start, end] = [parseAmount(from), parseAmount(to)];
  return start === undefined || end === undefined ? undefined : single(start, end, write);
}

export function pairAngles(from: string, to: string): ValuePair | undefined {
  const [start, end] = [parseAngle(from), parseAngle(to)];
  return start === undefined || end === undefined ? undefined : single(start, end, (angle) => `${angle}deg`);
}

/** So many of a unit. A math function is a unit of its own, written with the sign that multiplies by it. */
interface Term {
  readonly count: number;
  readonly unit: string;
}

export const MATH_FUNCTION = /^(?:calc|min|max|clamp|round|mod|rem|abs|hypot)\(/i;

function parseTerm(text: string): Term | undefined {
  if (MATH_FUNCTION.test(text)) return { count: 1, unit: ` * ${text}` };
  const scanner = new Scanner(text);
  const count = scanner.number();
  const unit = text.slice(scanner.at).trim().toLowerCase();
  return !Number.isNaN(count) && /^(?:%|[a-z]*)$/.test(unit) ? { count, unit } : undefined;
}

/** Units are kept, and summed in `calc()` where they differ: what they stand for is known only where they are used. */
export function pairLengths(from: string, to: string): ValuePair | undefined {
  const [start, end] = [parseTerm(from), parseTerm(to)];
  if (!start || !end) return undefined;
  const unit = start.unit === end.unit || isBareZero(end) ? start.unit : isBareZero(start) ? end.unit : undefined;
  if (unit !== undefined && !unit.startsWith(' ')) return single(start.count, end.count, (count) => count + unit);
  const [first, second] = [start.unit || 'px', end.unit || 'px'];
  if (first === 'px' && second === 'px') return single(start.count, end.count, (count) => `${count}px`);
  return {
    from: [start.count, 0],
    to: [0, end.count],
    write: (next) => `calc(${next()}${first} + ${next()}${second})`,
  };
}

function isBareZero({ count, unit }: Term): boolean {
  return count === 0 && unit === '';
}

/** Lengths that stop at zero when an easing overshoots. */
export function pairSizes(from: string, to: string): ValuePair | undefined {
  const pair = pairLengths(from, to);
  if (pair?.from.length !== 1) return wrapped('max(0px, ', pair, ')');
  return { ...pair, write: (next) => pair.write(() => Math.max(next(), 0)) };
}

/** The items of a list between commas or white space. Plain numbers need neither, as in `1-2`. */
export function itemsOf(text: string): string[] {
  return parseNumbers(text)?.map(String) ?? splitOutside(text, `,${WHITE_SPACE}`).filter(Boolean);
}

/** Lists of one length. An empty one to start from counts as all zeros. */
export function pairLists(from: string, to: string): ValuePair | undefined {
  const ends = itemsOf(to);
  return zipped(from === '' ? ends.map(() => '0') : itemsOf(from), ends, pairLengths);
}

/** Two lists whose lengths share no factor would otherwise multiply. */
const MOST_DASHES = 1000;

/** Each list is repeated until both end together. */
export function pairDashes(from: string, to: string): ValuePair | undefined {
  if (isNone(from) || isNone(to)) return undefined;
  const [starts, ends] = [itemsOf(from), itemsOf(to)];
  const length = leastCommonMultiple(starts.length, ends.length);
  if (!(length > 0 && length <= Math.max(MOST_DASHES, starts.length))) return undefined;
  return joined(Array.from({ length }, (_, i) => pairSizes(starts[i % starts.length], ends[i % ends.length])));
}
