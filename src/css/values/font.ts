// Parsers for the font properties, which `@font-face` shares.
import { OBLIQUE_DEGREES, type SizeAdjust, type TagSettings } from '../../base/typography.js';
import { parseAmount, parseAngle, parseCssNumber } from './quantity.js';
import { parseNumber } from './scanner.js';
import { isNone, keywordMap, splitOutside, splitWords, unquote } from './syntax.js';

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
  const weight = namedWeight(text) ?? parseCssNumber(text);
  // A calculation is clamped, where a plain number would be invalid.
  if (weight !== undefined && text.endsWith(')')) return Math.min(Math.max(weight, 1), 1000);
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

/** A number is the angle of `oblique`, in degrees. */
export function parseFontStyle(text: string): 'normal' | 'italic' | number | undefined {
  const [word, ...angles] = splitWords(text.toLowerCase());
  if (word === 'oblique' && angles.length === 1) {
    const angle = parseObliqueAngle(angles[0]);
    return angle === 0 ? 'normal' : angle;
  }
  if (angles.length > 0) return undefined;
  return word === 'oblique' ? OBLIQUE_DEGREES : word === 'normal' || word === 'italic' ? word : undefined;
}

export function parseObliqueAngle(text: string): number | undefined {
  const angle = parseAngle(text);
  return angle !== undefined && Math.abs(angle) <= 90 ? angle : undefined;
}

const adjustedMetric = keywordMap<SizeAdjust['metric']>({
  'ex-height': 'xHeight',
  'cap-height': 'capHeight',
  'ch-width': 'zeroWidth',
  'ic-width': 'ideographWidth',
  // Ideographs are square.
  'ic-height': 'ideographWidth',
});

export function parseSizeAdjust(text: string): SizeAdjust | 'none' | undefined {
  if (isNone(text)) return 'none';
  const words = splitWords(text.toLowerCase());
  const value = words.pop() ?? '';
  const metric = adjustedMetric(words.join(' ') || 'ex-height');
  if (value === 'from-font') return metric && { metric, aspect: value };
  const aspect = value.includes('%') ? undefined : parseAmount(value);
  return metric && aspect !== undefined && aspect >= 0 ? { metric, aspect } : undefined;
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
  position: { sub: 'subs', super: 'sups' },
  'east-asian': {
    jis78: 'jp78',
    jis83: 'jp83',
    jis90: 'jp90',
    jis04: 'jp04',
    simplified: 'smpl',
    traditional: 'trad',
    'full-width': 'fwid',
    'proportional-width': 'pwid',
    ruby: 'ruby',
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
