// Parsers for the font properties, which `@font-face` shares.
import type { FontStyle, Synthesis, TagSettings } from '../../base/typography.js';
import { parseAmount, parseAngle } from './quantity.js';
import { parseNumber } from './scanner.js';
import { keywordMap, splitOutside, splitWords, unquote } from './syntax.js';

/** More would only cost time: no list in real use has half as many. */
const MOST_FAMILIES = 64;
const LONGEST_FAMILY = 128;
const MOST_SETTINGS = 64;

/** Looser than CSS, which wants quotes round a name such as `Source Sans 3`. Editors often leave them out. */
export function parseFamilies(text: string): readonly string[] | undefined {
  const names = splitOutside(text, ',').slice(0, MOST_FAMILIES).map(parseFamily).filter(Boolean);
  return names.length > 0 ? names : undefined;
}

export function parseFamily(text: string): string {
  return unquote(text).replace(/\s+/g, ' ').trim().slice(0, LONGEST_FAMILY);
}

const namedWeight = keywordMap({ normal: 400, bold: 700 });

export function parseAbsoluteWeight(text: string): number | undefined {
  const weight = namedWeight(text) ?? parseNumber(text);
  return weight !== undefined && weight >= 1 && weight <= 1000 ? weight : undefined;
}

export function parseWeight(text: string, _: unknown, inherited: number): number | undefined {
  const word = text.toLowerCase();
  if (word === 'bolder') return inherited < 350 ? 400 : inherited < 550 ? 700 : Math.max(inherited, 900);
  if (word === 'lighter') return inherited < 550 ? Math.min(inherited, 100) : inherited < 750 ? 400 : 700;
  return parseAbsoluteWeight(text);
}

export const namedStretch = keywordMap({
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  condensed: 75,
  'semi-condensed': 87.5,
  normal: 100,
  'semi-expanded': 112.5,
  expanded: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
});

/** In percent. */
export function parseStretch(text: string): number | undefined {
  const stretch = text.endsWith('%') ? parseAmount(text, 100) : namedStretch(text);
  return stretch !== undefined && stretch >= 0 ? stretch : undefined;
}

/** Angles after `oblique` tell only whether it slants at all. A range that starts or ends at zero need not. */
export function parseFontStyle(text: string): FontStyle | undefined {
  const [word, ...angles] = splitWords(text.toLowerCase());
  if (word === 'oblique') return angles.some((angle) => parseAngle(angle) === 0) ? 'normal' : word;
  return (word === 'normal' || word === 'italic') && angles.length === 0 ? word : undefined;
}

export function parseSynthesis(text: string): Synthesis {
  const words = splitWords(text.toLowerCase());
  return { weight: words.includes('weight'), style: words.includes('style') };
}

const switchValue = keywordMap({ on: 1, off: 0 });

/** A list such as `"liga" off, "ss01"` or `"wght" 650`. */
export function parseTagSettings(text: string): TagSettings | undefined {
  if (text.toLowerCase() === 'normal') return [];
  const settings: [string, number][] = [];
  for (const item of splitOutside(text, ',').slice(0, MOST_SETTINGS)) {
    const [, , tag, rest] = /^(["'])([ -~]{4})\1(.*)$/s.exec(item) ?? [];
    const value = rest === '' ? 1 : rest && (switchValue(rest.trim()) ?? parseNumber(rest.trim()));
    if (typeof value !== 'number') return undefined;
    settings.push([tag, value]);
  }
  return settings;
}

/** The OpenType features behind the keywords of `font-variant`. A minus turns one off. */
export const VARIANTS = {
  caps: {
    'small-caps': 'smcp',
    'all-small-caps': 'smcp c2sc',
    'petite-caps': 'smcp',
    'all-petite-caps': 'smcp c2sc',
    unicase: 'unic',
    'titling-caps': 'titl',
  },
  ligatures: {
    none: '-liga -clig -dlig -hlig -calt',
    'common-ligatures': 'liga clig',
    'no-common-ligatures': '-liga -clig',
    'discretionary-ligatures': 'dlig',
    'no-discretionary-ligatures': '-dlig',
    'historical-ligatures': 'hlig',
    'no-historical-ligatures': '-hlig',
    contextual: 'calt',
    'no-contextual': '-calt',
  },
  numeric: {
    'lining-nums': 'lnum',
    'oldstyle-nums': 'onum',
    'proportional-nums': 'pnum',
    'tabular-nums': 'tnum',
    'diagonal-fractions': 'frac',
    'stacked-fractions': 'afrc',
    ordinal: 'ordn',
    'slashed-zero': 'zero',
  },
};

export function variantParser(kind: keyof typeof VARIANTS): (text: string) => TagSettings | undefined {
  const featuresOf = keywordMap<string>({ normal: '', ...VARIANTS[kind] });
  return (text) => {
    const lists = [...new Set(splitWords(text))].map(featuresOf);
    if (lists.includes(undefined)) return undefined;
    return splitWords(lists.join(' ')).map((tag) => (tag[0] === '-' ? [tag.slice(1), 0] : [tag, 1]));
  };
}
