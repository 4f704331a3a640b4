// The `animation-*` properties. They are no rows of the property table, which every document would pay for.
import type { Declaration } from '../../css/declarations.js';
import { NO_UNITS, parseQuantity } from '../../css/values/quantity.js';
import { parseNumber } from '../../css/values/scanner.js';
import { keyword, parseWideKeyword, splitOutside, splitWords, unquote } from '../../css/values/syntax.js';
import { EASE, type Easing, parseEasing } from '../easing.js';
import { type Ticks, toTicks } from '../time.js';

export const parseComposition = keyword('replace', 'add', 'accumulate');

export type Composition = NonNullable<ReturnType<typeof parseComposition>>;

/** One of an element's animations. */
export interface Settings {
  readonly duration: Ticks;
  readonly easing: Easing;
  readonly delay: Ticks;
  readonly iterations: number;
  readonly direction: 'normal' | 'reverse' | 'alternate' | 'alternate-reverse';
  readonly fill: 'none' | 'forwards' | 'backwards' | 'both';
  readonly playState: 'running' | 'paused';
  /** Empty for `none`. */
  readonly name: string;
  readonly composition: Composition;
  readonly timeline: string;
}

/** The value of each property: a list with an item for each animation. */
export type Lists = { readonly [Key in keyof Settings]: readonly Settings[Key][] };

type Key = keyof Settings;
type Row<T> = readonly [name: string, parse: (text: string) => T | undefined, initial: T];

function parseTime(text: string): Ticks | undefined {
  const seconds = parseQuantity(text, (unit) => (unit === 's' ? 1 : unit === 'ms' ? 0.001 : undefined));
  return typeof seconds === 'number' && /[\d.]m?s\b/i.test(text) ? toTicks(seconds) : undefined;
}

function parseDuration(text: string): Ticks | undefined {
  const time = text.toLowerCase() === 'auto' ? 0 : parseTime(text);
  return time !== undefined && time >= 0 ? time : undefined;
}

function parseIterations(text: string): number | undefined {
  const count = text.toLowerCase() === 'infinite' ? Infinity : parseQuantity(text, NO_UNITS);
  return typeof count === 'number' && count >= 0 ? count : undefined;
}

function parseName(text: string): string | undefined {
  if (text.toLowerCase() === 'none') return '';
  const isName = /^["']/.test(text) || (/^(?:-?[^\d.+(-]|--)[^(\s]*$/.test(text) && parseNumber(text) === undefined);
  return isName ? unquote(text) : undefined;
}

/** A word of the shorthand goes to the first row that takes it and has none yet. The last two are only reset. */
const PROPERTIES: { readonly [Name in Key]: Row<Settings[Name]> } = {
  duration: ['animation-duration', parseDuration, 0],
  easing: ['animation-timing-function', parseEasing, EASE],
  delay: ['animation-delay', parseTime, 0],
  iterations: ['animation-iteration-count', parseIterations, 1],
  direction: ['animation-direction', keyword('normal', 'reverse', 'alternate', 'alternate-reverse'), 'normal'],
  fill: ['animation-fill-mode', keyword('none', 'forwards', 'backwards', 'both'), 'none'],
  playState: ['animation-play-state', keyword('running', 'paused'), 'running'],
  name: ['animation-name', parseName, ''],
  timeline: ['animation-timeline', (text) => text.toLowerCase(), 'auto'],
  composition: ['animation-composition', parseComposition, 'replace'],
};

const KEYS = Object.keys(PROPERTIES) as Key[];
const KEYS_OF_SHORTHAND = KEYS.filter((key) => key !== 'composition');
const KEYS_IN_SHORTHAND = KEYS_OF_SHORTHAND.filter((key) => key !== 'timeline');

function listsOf<Value>(keys: readonly Key[], entryFor: (key: Key) => Value): Partial<Record<Key, Value>> {
  return Object.fromEntries(keys.map((key) => [key, entryFor(key)]));
}

export const INITIAL_LISTS = listsOf(KEYS, (key) => [PROPERTIES[key][2]]) as Lists;

export function isAnimationProperty({ name }: Declaration): boolean {
  return name.startsWith('animation');
}

function parseLayer(text: string): Map<Key, unknown> | undefined {
  const layer = new Map<Key, unknown>();
  for (const word of splitWords(text)) {
    const key = KEYS_IN_SHORTHAND.find((key) => !layer.has(key) && PROPERTIES[key][1](word) !== undefined);
    if (key === undefined) return undefined;
    layer.set(key, PROPERTIES[key][1](word));
  }
  return layer.size > 0 ? layer : undefined;
}

/** What one declaration sets, or nothing if it is invalid. `text` has no `var()`. */
export function parseLists(name: string, text: string, parent: Lists): Partial<Lists> | undefined {
  const keys = name === 'animation' ? KEYS_OF_SHORTHAND : KEYS.filter((key) => PROPERTIES[key][0] === name);
  const wide = parseWideKeyword(text);
  if (wide) return listsOf(keys, (key) => (wide === 'inherit' ? parent : INITIAL_LISTS)[key]) as Partial<Lists>;
  const items = splitOutside(text, ',');
  if (name !== 'animation') {
    const lists = listsOf(keys, (key) => items.map((item) => PROPERTIES[key][1](item)));
    return keys.some((key) => lists[key]?.includes(undefined)) ? undefined : (lists as Partial<Lists>);
  }
  const layers = items.map(parseLayer);
  if (layers.includes(undefined)) return undefined;
  return listsOf(keys, (key) => layers.map((layer) => layer?.get(key) ?? PROPERTIES[key][2])) as Partial<Lists>;
}

/** There are as many animations as names. The other lists are repeated to match. */
export function settingsIn(lists: Lists): Settings[] {
  return lists.name.map((_, i) => listsOf(KEYS, (key) => lists[key][i % lists[key].length]) as Settings);
}
