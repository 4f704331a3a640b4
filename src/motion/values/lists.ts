// Values with parts of several types: shapes, positions, shadows and filters.
import type { Basis } from '../../css/values/basis.js';
import { parseColor } from '../../css/values/color.js';
import { parseTransformOrigin } from '../../css/values/position.js';
import { type Quantity, resolve } from '../../css/values/quantity.js';
import { type Call, DEEPEST_NESTING, isNone, parseCall, splitOutside, splitWords } from '../../css/values/syntax.js';
import { pairAngles, pairLengths, pairNumbers, pairSizes } from './amounts.js';
import { pairColors } from './colors.js';
import { constant, joined, type ValuePair, wrapped, zipped } from './pair.js';
import { pairPaths } from './paths.js';

/** Any two values that differ only in their lengths, numbers and colours, such as two `inset()` or two margins. */
export function pairAlike(from: string, to: string, basis: Basis, depth = 0): ValuePair | undefined {
  const pairWords = (start: string, end: string): ValuePair | undefined => {
    const simple = pairLengths(start, end) ?? pairColors(start, end, basis) ?? pairPaths(start, end);
    if (simple || start === end) return simple ?? constant(end);
    const [first, second] = [parseCall(start), parseCall(end)];
    if (!first || first.name !== second?.name || first.name === 'url' || depth === DEEPEST_NESTING) return undefined;
    const bodies = [first, second].map(({ name, body }) => (name === 'inset' ? withFourSides(body) : body));
    return wrapped(`${first.name}(`, pairAlike(bodies[0], bodies[1], basis, depth + 1), ')');
  };
  const pairItems = (start: string, end: string): ValuePair | undefined =>
    zipped(splitWords(start), splitWords(end), pairWords);
  return zipped(splitOutside(from, ','), splitOutside(to, ','), pairItems, ', ');
}

/** The body of an `inset()`, with its sides and corners written out. */
function withFourSides(body: string): string {
  const [sides, corners = '0'] = body.split(/\sround\s/i);
  return `${fourOf(sides)} round ${corners.includes('/') ? corners : fourOf(corners)}`;
}

function fourOf(text: string): string {
  const [top, right = top, bottom = top, left = right] = splitWords(text);
  return `${top} ${right} ${bottom} ${left}`;
}

/** The one or two radii of a corner. */
export function pairRadii(from: string, to: string): ValuePair | undefined {
  const [start, end] = [from, to].map(splitWords).map(([across = '', down = across]) => [across, down]);
  return zipped(start, end, pairSizes);
}

/** A computed length, which is a sum of pixels and a percentage. */
export function lengthText(length: Quantity): string {
  const pixels = resolve(length, 0);
  if (typeof length === 'number') return `${pixels}px`;
  const percentage = resolve(length, 100) - pixels;
  return pixels === 0 ? `${percentage}%` : `calc(${pixels}px + ${percentage}%)`;
}

export function pairPositions(from: string, to: string, basis: Basis): ValuePair | undefined {
  const [start, end] = [parseTransformOrigin(from, basis), parseTransformOrigin(to, basis)];
  if (!start || !end) return undefined;
  const count = start.z === 0 && end.z === 0 ? 2 : 3;
  const [starts, ends] = [start, end].map(({ x, y, z }) => [x, y, z].slice(0, count).map(lengthText));
  return zipped(starts, ends, pairLengths);
}

interface Shadow {
  readonly lengths: readonly string[];
  readonly color: string;
  readonly isInset: boolean;
}

function parseShadow(text: string, basis: Basis): Shadow {
  const words = splitWords(text);
  const color = words.find((word) => parseColor(word, basis));
  const inset = words.find((word) => word.toLowerCase() === 'inset');
  const lengths = words.filter((word) => word !== color && word !== inset);
  return { lengths, color: color ?? 'currentcolor', isInset: inset !== undefined };
}

const BLUR = 2;

/** A shadow that is missing is a transparent one of no size. */
function pairShadow(from: string | undefined, to: string | undefined, basis: Basis): ValuePair | undefined {
  const given = [from, to].map((text) => (text === undefined ? undefined : parseShadow(text, basis)));
  const absent = { lengths: [], color: 'transparent', isInset: given.some((shadow) => shadow?.isInset) };
  const [start = absent, end = absent] = given;
  if (start.isInset !== end.isInset) return undefined;
  const lengths = Array.from({ length: Math.max(start.lengths.length, end.lengths.length) }, (_, i) =>
    (i === BLUR ? pairSizes : pairLengths)(start.lengths[i] ?? '0', end.lengths[i] ?? '0'),
  );
  return joined([...lengths, pairColors(start.color, end.color, basis), ...(end.isInset ? [constant('inset')] : [])]);
}

export function pairShadows(from: string, to: string, basis: Basis): ValuePair | undefined {
  const [starts, ends] = [from, to].map((text) => (isNone(text) ? [] : splitOutside(text, ',')));
  const length = Math.max(starts.length, ends.length);
  if (length === 0) return constant('none');
  return joined(
    Array.from({ length }, (_, i) => pairShadow(starts[i], ends[i], basis)),
    ', ',
  );
}

/** No list of filters or transforms in real use comes near it, and each is cut off the rest of the text. */
const MOST_CALLS = 256;

/** The functions of a list such as `blur(1px) sepia()`. */
export function parseCalls(text: string): Call[] | undefined {
  const calls: Call[] = [];
  for (let rest = isNone(text) ? '' : text; rest !== ''; ) {
    const call = parseCall(rest);
    if (!call || calls.push(call) > MOST_CALLS) return undefined;
    rest = call.rest;
  }
  return calls;
}

/** The amount at which each filter function does nothing. Without an amount, all of them have 1. */
const IDLE_AMOUNTS = new Map(
  Object.entries({
    brightness: '1',
    contrast: '1',
    opacity: '1',
    saturate: '1',
    grayscale: '0',
    invert: '0',
    sepia: '0',
  }),
);

function pairFilter(
  name: string,
  from: string | undefined,
  to: string | undefined,
  basis: Basis,
): ValuePair | undefined {
  if (name === 'drop-shadow') return pairShadow(from, to, basis);
  if (name === 'blur') return pairSizes(from || '0', to || '0');
  if (name === 'hue-rotate') return pairAngles(from || '0', to || '0');
  const idle = IDLE_AMOUNTS.get(name);
  if (idle === undefined) return undefined;
  return pairNumbers((from ?? idle) || '1', (to ?? idle) || '1', (amount) => `${Math.max(amount, 0)}`);
}

/** The shorter list is filled up with functions that do nothing. */
export function pairFilters(from: string, to: string, basis: Basis): ValuePair | undefined {
  const [starts, ends] = [parseCalls(from), parseCalls(to)];
  if (!starts || !ends) return undefined;
  const longer = starts.length > ends.length ? starts : ends;
  if (longer.length === 0) return constant('none');
  return joined(
    longer.map(({ name }, i) => {
      const [start, end] = [starts.at(i), ends.at(i)];
      if (start && end && start.name !== end.name) return undefined;
      return wrapped(`${name}(`, pairFilter(name, start?.body, end?.body, basis), ')');
    }),
  );
}
