// What is known of common families by name, in place of each platform's font configuration. All names are keys.
import { familyKey } from './catalog.js';
import type { FontFamilies } from './source.js';

export type Generic = Exclude<keyof FontFamilies, 'default'>;

function keys(names: string): string[] {
  return names.split(',').map(familyKey);
}

export const GENERIC_NAMES: ReadonlyMap<string, Generic> = new Map([
  ['serif', 'serif'],
  ['ui-serif', 'serif'],
  ['math', 'serif'],
  ['sans-serif', 'sansSerif'],
  ['sans', 'sansSerif'],
  ['sansserif', 'sansSerif'],
  ['ui-sans-serif', 'sansSerif'],
  ['ui-rounded', 'sansSerif'],
  ['system-ui', 'sansSerif'],
  ['monospace', 'monospace'],
  ['mono', 'monospace'],
  ['ui-monospace', 'monospace'],
  ['cursive', 'cursive'],
  ['fantasy', 'fantasy'],
]);

const ARIAL = keys('Arial, Helvetica, Liberation Sans, Arimo, ArialMT, Nimbus Sans, FreeSans');
const TIMES = keys('Times New Roman, Times, Liberation Serif, Tinos, TimesNewRomanPSMT, Times-Roman, Nimbus Roman');
const COURIER = keys('Courier New, Courier, Liberation Mono, Cousine, CourierNewPSMT, Nimbus Mono PS');

/** Families whose glyphs have the same widths, so that one stands in for another without moving any text. */
const METRIC_TWINS: readonly (readonly string[])[] = [
  ARIAL,
  TIMES,
  COURIER,
  keys('Arial Narrow, Liberation Sans Narrow'),
  keys('Calibri, Carlito'),
  keys('Cambria, Caladea'),
  keys('Georgia, Gelasio'),
];

export function metricTwinsOf(key: string): readonly string[] {
  return METRIC_TWINS.find((twins) => twins.includes(key)) ?? [];
}

/** The bundled monospaced family, and the font that has its box drawing and symbols at the same width. */
export const [BUNDLED_MONOSPACE, BUNDLED_SYMBOLS] = keys('Cousine, DejaVu Mono Symbols');

/** What each generic name stands for unless the caller says otherwise: the first of these that is installed. */
export const USUAL_FAMILIES: Readonly<Record<Generic, readonly string[]>> = {
  serif: ['serif', ...TIMES, ...keys('Noto Serif, DejaVu Serif, FreeSerif')],
  sansSerif: ['sans-serif', ...ARIAL, ...keys('Noto Sans, DejaVu Sans')],
  monospace: [
    ...keys('monospace, Menlo, Consolas, DejaVu Sans Mono'),
    ...COURIER,
    ...keys('Noto Sans Mono, Noto Mono, FreeMono'),
  ],
  cursive: keys('cursive, Apple Chancery, Comic Sans MS, Comic Neue, Z003'),
  fantasy: keys('fantasy, Papyrus, Impact'),
};

const KINDS_BY_NAME: readonly (readonly [RegExp, Generic])[] = [
  [/mono|courier|cousine|consol|menlo|monaco/, 'monospace'],
  [/sans|arial|helvetica|verdana|tahoma|trebuchet|segoe|calibri|roboto|^inter$/, 'sansSerif'],
  [/serif|times|tinos|nimbusroman|georgia|cambria|garamond|palatino/, 'serif'],
];

/** The kind of type that a missing family evidently is. */
export function kindOf(key: string): Generic | undefined {
  return KINDS_BY_NAME.find(([pattern]) => pattern.test(key))?.[1];
}

/** Han characters are drawn differently in each of these languages, and a font's name tells which it serves. */
const HAN_FAMILIES: readonly (readonly [language: RegExp, family: RegExp])[] = [
  [/^ja\b/, /\bJP\b|Hiragino (?!Sans (GB|CNS))|Yu Gothic|Meiryo|MS P?Gothic|IPA/],
  [/^ko\b/, /\bKR\b|Apple SD|Malgun|Nanum/],
  [/^zh-(tw|hk|mo|hant)\b/, /\b(TC|HK)\b|JhengHei/],
  [/^zh\b/, /\bSC\b|YaHei|WenQuanYi/],
];

export function familiesSuiting(language: string): RegExp | undefined {
  return HAN_FAMILIES.find(([pattern]) => pattern.test(language))?.[1];
}
