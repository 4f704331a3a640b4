// The easing functions of CSS Easing. SMIL's key splines are the same cubic curves.
import { firstWhere } from '../base/search.js';
import { parseAmount } from '../css/values/quantity.js';
import { keywordMap, parseCall, splitOutside, splitWords } from '../css/values/syntax.js';

/** From the share of time that has passed to the share of the change. A step at the start waits while `isBefore`. */
export type Easing = (progress: number, isBefore?: boolean) => number;

export const LINEAR: Easing = (progress) => progress;

/** Each halves the error, down to about 1e-12. */
const BISECTIONS = 40;

/** The curve from (0, 0) to (1, 1) with these control points. With both x between 0 and 1, x only ever rises. */
export function cubicBezier(x1: number, y1: number, x2: number, y2: number): Easing {
  const at = (first: number, second: number, t: number): number =>
    3 * (1 - t) * t * ((1 - t) * first + t * second) + t * t * t;
  return (progress) => {
    if (progress <= 0 || progress >= 1) return progress;
    let t = 0.5;
    for (let i = 0, step = 0.25; i < BISECTIONS; i++, step /= 2) t += at(x1, x2, t) < progress ? step : -step;
    return at(y1, y2, t);
  };
}

/** Whether there is a jump at the start, and whether at the end. */
const stepPosition = keywordMap({
  start: [1, 0],
  'jump-start': [1, 0],
  end: [0, 1],
  'jump-end': [0, 1],
  'jump-both': [1, 1],
  'jump-none': [0, 0],
});

/** What dividing by a duration may have cost a progress that lies exactly on a step. */
const ROUNDING = 1e-9;

function steps(count: number, position = 'end'): Easing | undefined {
  const [atStart, atEnd] = stepPosition(position) ?? [Number.NaN, Number.NaN];
  const jumps = count - 1 + atStart + atEnd;
  if (!(Number.isInteger(count) && count >= 1 && jumps >= 1)) return undefined;
  return (progress, isBefore) => {
    const passed = Math.floor(progress * count + (isBefore ? -ROUNDING : ROUNDING));
    return Math.min(Math.max(passed + atStart, 0), jumps) / jumps;
  };
}

/** The stops of `linear()`: each an output with up to two inputs, as in `0.25 50% 75%`. */
function polyline(stops: readonly string[]): Easing | undefined {
  const inputs: (number | undefined)[] = [];
  const outputs: number[] = [];
  for (const words of stops.map(splitWords)) {
    const [output, ...others] = words.filter((word) => !word.endsWith('%')).map((word) => parseAmount(word));
    const given = words.filter((word) => word.endsWith('%')).map((word) => parseAmount(word));
    if (output === undefined || others.length > 0 || given.length > 2 || given.includes(undefined)) return undefined;
    for (const input of given.length > 0 ? given : [undefined]) {
      inputs.push(input);
      outputs.push(output);
    }
  }
  if (stops.length < 2) return undefined;
  const places = spread(inputs);
  return (progress) => {
    const next = Math.max(
      firstWhere(places.length - 1, (i) => places[i] > progress),
      1,
    );
    const width = places[next] - places[next - 1];
    const share = width > 0 ? (progress - places[next - 1]) / width : 1;
    return outputs[next - 1] + (outputs[next] - outputs[next - 1]) * share;
  };
}

/** Inputs never fall, and those that are missing lie evenly between their neighbours. */
function spread(inputs: readonly (number | undefined)[]): number[] {
  const places = [inputs[0] ?? 0];
  for (let i = 1; i < inputs.length; i++) {
    const input = inputs[i] ?? (i === inputs.length - 1 ? 1 : undefined);
    if (input === undefined) continue;
    const known = places.length - 1;
    const rise = Math.max(input - places[known], 0);
    for (let k = known + 1; k <= i; k++) places.push(places[known] + (rise * (k - known)) / (i - known));
  }
  return places;
}

export const EASE: Easing = cubicBezier(0.25, 0.1, 0.25, 1);

const namedEasing = keywordMap({
  linear: LINEAR,
  ease: EASE,
  'ease-in': cubicBezier(0.42, 0, 1, 1),
  'ease-out': cubicBezier(0, 0, 0.58, 1),
  'ease-in-out': cubicBezier(0.42, 0, 0.58, 1),
  'step-start': steps(1, 'start'),
  'step-end': steps(1, 'end'),
});

export function parseEasing(text: string): Easing | undefined {
  const call = parseCall(text);
  if (!call) return namedEasing(text);
  if (call.rest !== '') return undefined;
  const parts = splitOutside(call.body, ',');
  if (call.name === 'linear') return polyline(parts);
  const [x1, y1, x2, y2] = parts.map((part) => parseAmount(part) ?? Number.NaN);
  if (call.name === 'steps') return parts.length <= 2 ? steps(x1, parts[1]) : undefined;
  const isCurve = call.name === 'cubic-bezier' && parts.length === 4 && !Number.isNaN(y1 + y2);
  return isCurve && isShare(x1) && isShare(x2) ? cubicBezier(x1, y1, x2, y2) : undefined;
}

export function isShare(value: number): boolean {
  return value >= 0 && value <= 1;
}
