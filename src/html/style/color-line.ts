// The colour stops of a CSS gradient. The scene mixes straight sRGB between stops from 0 to 1, while CSS mixes
// premultiplied colours, in any space, along a curve, between stops that may lie anywhere. More stops bridge that.
import { COST } from '../../base/costs.js';
import type { Basis } from '../../css/values/basis.js';
import { parseColor } from '../../css/values/color.js';
import { channelsIn, HUE_TURNS, mixColors, type SpacedColor } from '../../css/values/color-mix.js';
import { type ColorSpace, FUNCTION_SPACES, NAMED_SPACES } from '../../css/values/color-spaces.js';
import { clampToUnit, parseQuantity, type Quantity, resolve } from '../../css/values/quantity.js';
import { splitWords } from '../../css/values/syntax.js';
import type { Color, GradientStop } from '../../scene/paint.js';
import type { Parse } from './values.js';

/** One without a colour is a hint: the place of the colour halfway between its neighbours. */
interface Stop {
  readonly color: Color | undefined;
  readonly at: Quantity | undefined;
}

export interface ColorLine {
  readonly stops: readonly Stop[];
  readonly repeats: boolean;
  readonly space: ColorSpace;
  readonly turn: (rise: number) => number;
}

/** Stops from 0 to 1, which stand for the distances `start` and `end` along the gradient. */
export interface Ramp {
  readonly stops: readonly GradientStop[];
  readonly spread: 'pad' | 'repeat';
  readonly start: number;
  readonly end: number;
}

const SRGB = NAMED_SPACES.get('srgb') as ColorSpace;
const MOST_STOPS = 1024;
/** Straight pieces that stand for one interval that is mixed in another way. */
export const PIECES = 24;

const TURNS_PER_UNIT = new Map(Object.entries({ deg: 1 / 360, grad: 1 / 400, rad: 0.5 / Math.PI, turn: 1 }));

/** An angle, or a percentage of the full turn. */
export const turns: Parse<Quantity> = (text) => parseQuantity(text, (unit) => TURNS_PER_UNIT.get(unit), true);

/** `method` is the words of `in oklch longer hue`, if there are any. */
export function parseColorLine(
  parts: readonly string[],
  method: readonly string[],
  repeats: boolean,
  parsePlace: Parse<Quantity>,
  basis: Basis,
): ColorLine | undefined {
  if (parts.length > MOST_STOPS) return undefined;
  const stops: Stop[] = [];
  for (const words of parts.map(splitWords)) {
    const color = parseColor(words[0] ?? '', basis);
    const places = words.slice(color ? 1 : 0).map((word) => parsePlace(word, basis));
    if (places.includes(undefined) || (color ? places.length > 2 : places.length !== 1 || !stops.at(-1)?.color))
      return undefined;
    for (const at of places.length > 0 ? places : [undefined]) stops.push({ color, at });
  }
  const hasModernColor = parts.some((part) => /^(?:(?:ok)?l(?:ab|ch)|color(?:-mix)?)\(/.test(part));
  const [, name = hasModernColor ? 'oklab' : 'srgb', way = 'shorter'] = method;
  const space = NAMED_SPACES.get(name) ?? FUNCTION_SPACES.get(name);
  const turn = HUE_TURNS.get(way);
  return space && turn && stops.at(-1)?.color ? { stops, repeats, space, turn } : undefined;
}

/** What it costs to make the scene's stops. */
export function workToRamp({ stops, space }: ColorLine): number {
  return stops.length * (space === SRGB ? COST.cssGradientStop : COST.convertedGradientStop);
}

/** Stops that all lie in one place still make an edge there, so they are spread over this share of the whole. */
const HAIR = 1e-4;

/** `whole` is the distance that 100% stands for. The ramp does not start before `least`. */
export function rampOf(line: ColorLine, whole: number, least: number): Ramp {
  let stops = straightened(line, placesOf(line.stops, whole));
  const [first, last] = [stops[0].offset, stops[stops.length - 1].offset];
  let [start, end] = [first, last];
  if (!line.repeats) {
    start = Math.max(first, least);
    end = Math.max(last, start + whole * HAIR);
    stops = start > first ? cutAt(stops, start) : stops;
    stops.push({ offset: end, color: stops[stops.length - 1].color });
  }
  const period = end - start;
  const shift = start < least ? Math.ceil((least - start) / period) * period : 0;
  return {
    stops: stops.map(({ offset, color }) => ({ offset: clampToUnit((offset - start) / period || 0), color })),
    spread: line.repeats ? 'repeat' : 'pad',
    start: start + shift,
    end: end + shift,
  };
}

/** No stop comes before an earlier one, and those without a place are spread evenly between those with one. */
function placesOf(stops: readonly Stop[], whole: number): number[] {
  const places: number[] = [];
  for (const [i, { at }] of stops.entries()) {
    const given = at ?? (i === 0 ? 0 : i === stops.length - 1 ? whole : undefined);
    if (given === undefined) continue;
    const before = places.at(-1) ?? -Infinity;
    const place = Math.max(resolve(given, whole), before);
    const steps = i + 1 - places.length;
    for (let step = 1; step < steps; step++) places.push(before + ((place - before) * step) / steps);
    places.push(place);
  }
  return places;
}

function straightened(line: ColorLine, places: readonly number[]): GradientStop[] {
  const stops: GradientStop[] = [];
  let from: GradientStop | undefined;
  for (const [i, { color }] of line.stops.entries()) {
    if (!color) continue;
    const to = { offset: places[i], color };
    const hint = line.stops[i - 1]?.color ? undefined : places[i - 1];
    stops.push(...(from && to.offset > from.offset ? between(from, to, hint, line) : []), to);
    from = to;
  }
  return stops;
}

function between(from: GradientStop, to: GradientStop, hint: number | undefined, line: ColorLine): GradientStop[] {
  const length = to.offset - from.offset;
  if (hint === undefined && line.space === SRGB) {
    if (from.color.a === to.color.a) return [];
    // A colour that is wholly transparent takes the hue of its neighbour.
    if (from.color.a === 0) return [{ ...from, color: { ...to.color, a: 0 } }];
    if (to.color.a === 0) return [{ ...to, color: { ...from.color, a: 0 } }];
  }
  const exponent = hint === undefined ? 1 : Math.log(0.5) / Math.log(Math.min((hint - from.offset) / length, 1 - HAIR));
  const ends = [from, to].map(({ color }) => convertedTo(line.space, color));
  return Array.from({ length: PIECES + 1 }, (_, piece) => {
    // The pieces crowd where the colour changes fastest.
    const share = (piece / PIECES) ** (1 / Math.max(Math.sqrt(exponent), HAIR));
    const weight = clampToUnit(share ** exponent) * (1 - 2 * HAIR) + HAIR;
    return { offset: from.offset + share * length, color: mix(ends, weight, line) };
  });
}

function convertedTo(space: ColorSpace, { r, g, b, a: alpha }: Color): SpacedColor {
  return { space, channels: channelsIn(space, { space: SRGB, channels: [r, g, b], alpha }), alpha };
}

function mix(ends: readonly SpacedColor[], share: number, { space, turn }: ColorLine): Color {
  const { channels, alpha } = mixColors(space, ends, share, turn);
  const [r, g, b] = space
    .toSrgb([channels[0] || 0, channels[1] || 0, channels[2] || 0])
    .map((v) => clampToUnit(v || 0));
  return { r, g, b, a: alpha };
}

/** The stops from a place on, the first of them with the colour that is there. */
function cutAt(stops: readonly GradientStop[], offset: number): GradientStop[] {
  const next = stops.findIndex((stop) => stop.offset > offset);
  if (next < 0) return [{ offset, color: stops[stops.length - 1].color }];
  const [from, to] = [stops[next - 1], stops[next]];
  const share = (offset - from.offset) / (to.offset - from.offset);
  const [r, g, b, a] = (['r', 'g', 'b', 'a'] as const).map(
    (key) => from.color[key] + (to.color[key] - from.color[key]) * share,
  );
  return [{ offset, color: { r, g, b, a } }, ...stops.slice(next)];
}
