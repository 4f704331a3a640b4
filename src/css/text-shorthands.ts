import type { Shorthand } from './property.js';
import { namedStretch, parseAbsoluteWeight, VARIANTS } from './values/font.js';
import { findOutside, isNone, keywordMap, splitWords, WHITE_SPACE } from './values/syntax.js';
import { decorationLine } from './values/text.js';

type Parts = ReturnType<Shorthand['split']>;

const SYSTEM_FONT = /^(?:caption|icon|menu|message-box|small-caption|status-bar)$/i;
const FONT_SIZE = /^(?:[\d.+]|(?:x+-)?(?:small|large)|medium|\w+\()/i;

/** Tests for the words that may come before the size, in the order of the longhands. */
const FONT_PREFIXES: readonly ((word: string) => boolean)[] = [
  (word) => word === 'italic' || word === 'oblique',
  (word) => word === 'small-caps',
  (word) => word === 'bolder' || word === 'lighter' || parseAbsoluteWeight(word) !== undefined,
  (word) => namedStretch(word) !== undefined,
];

/** `[style || small-caps || weight || stretch] size [/ line-height] families` */
function splitFont(text: string): Parts {
  let rest = SYSTEM_FONT.test(text) ? '13px system-ui' : text;
  const takeWord = (): string => {
    const end = findOutside(rest, `${WHITE_SPACE}/`);
    const word = rest.slice(0, end);
    rest = rest.slice(end).trimStart();
    return word;
  };
  const prefixes = FONT_PREFIXES.map((): string | undefined => undefined);
  let word = takeWord().toLowerCase();
  for (let taken = 0; taken <= FONT_PREFIXES.length; taken++, word = takeWord().toLowerCase()) {
    if (word === 'normal' || word.endsWith('deg')) continue;
    const index = FONT_PREFIXES.findIndex((fits) => fits(word));
    if (index < 0) break;
    prefixes[index] = word;
  }
  const hasLineHeight = rest.startsWith('/');
  if (hasLineHeight) rest = rest.slice(1).trimStart();
  const lineHeight = hasLineHeight ? takeWord() : undefined;
  return FONT_SIZE.test(word) && rest !== '' ? [...prefixes, word, lineHeight, rest] : undefined;
}

function splitVariant(text: string): Parts {
  const words = splitWords(text.toLowerCase());
  return Object.values(VARIANTS).map(
    (kind) => words.filter((word) => Object.hasOwn(kind, word)).join(' ') || undefined,
  );
}

const DECORATION_STYLE = /^(?:solid|double|dotted|dashed|wavy|auto|from-font|[\d.]+[a-z%]*)$/i;

/** The line's style and thickness are passed over: it is always solid, and as thick as the font says. */
function splitDecoration(text: string): Parts {
  const words = splitWords(text).filter((word) => !DECORATION_STYLE.test(word));
  const lines = words.filter((word) => decorationLine(word) || isNone(word));
  const colors = words.filter((word) => !decorationLine(word) && !isNone(word));
  return colors.length > 1 ? undefined : [lines.join(' ') || 'none', colors[0]];
}

const orientationOfAngle = keywordMap({
  auto: 'mixed',
  0: 'upright',
  '0deg': 'upright',
  90: 'sideways',
  '90deg': 'sideways',
});

export const TEXT_SHORTHANDS: readonly Shorthand[] = [
  {
    name: 'font',
    longhands: [
      ...['font-style', 'font-variant-caps', 'font-weight', 'font-stretch', 'font-size', 'line-height', 'font-family'],
      ...[
        'font-kerning',
        'font-variant-ligatures',
        'font-variant-numeric',
        'font-feature-settings',
        'font-variation-settings',
      ],
    ],
    split: splitFont,
    attribute: false,
  },
  {
    name: 'font-variant',
    longhands: Object.keys(VARIANTS).map((kind) => `font-variant-${kind}`),
    split: splitVariant,
    attribute: true,
  },
  {
    name: 'text-decoration',
    longhands: ['text-decoration-line', 'text-decoration-color'],
    split: splitDecoration,
    attribute: true,
  },
  // Older names.
  { name: 'word-wrap', longhands: ['overflow-wrap'], split: (text) => [text], attribute: false },
  {
    name: 'glyph-orientation-vertical',
    longhands: ['text-orientation'],
    split: (text) => [orientationOfAngle(text) ?? text],
    attribute: true,
  },
];
