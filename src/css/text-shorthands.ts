import type { Shorthand } from './property.js';
import { parseColor } from './values/color.js';
import { namedStretch, parseAbsoluteWeight, VARIANTS } from './values/font.js';
import { findOutside, isNone, keywordMap, splitWords, WHITE_SPACE } from './values/syntax.js';
import { decorationLine, parseCollapse, parseDecorationStyle, parseWrapMode } from './values/text.js';

type Parts = ReturnType<Shorthand['split']>;

const SYSTEM_FONT = /^(?:caption|icon|menu|message-box|small-caption|status-bar)$/i;
const ANGLE = /\d(?:deg|g?rad|turn)$/;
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
    const isAngle = prefixes[0] === 'oblique' && ANGLE.test(word);
    if (isAngle) prefixes[0] += ` ${word}`;
    if (isAngle || word === 'normal') continue;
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
  const groups = Object.values(VARIANTS).map((kind) => words.filter((word) => Object.hasOwn(kind, word)));
  if (groups.flat().length < words.length && words.join() !== 'normal') return undefined;
  return groups.map((group) => group.join(' ') || undefined);
}

const SYNTHESIZED = ['weight', 'style', 'small-caps'];

function splitSynthesis(text: string): Parts {
  const words = isNone(text) ? [] : splitWords(text.toLowerCase());
  if (!words.every((word) => SYNTHESIZED.includes(word) || word === 'position')) return undefined;
  return SYNTHESIZED.map((kind) => (words.includes(kind) ? 'auto' : 'none'));
}

const inLonghands = keywordMap({
  normal: 'collapse wrap',
  pre: 'preserve nowrap',
  'pre-wrap': 'preserve wrap',
  'pre-line': 'preserve-breaks wrap',
});

function splitWhiteSpace(text: string): Parts {
  const words = splitWords(inLonghands(text) ?? text);
  const parts = [words.find(parseCollapse), words.find(parseWrapMode)];
  return parts.filter(Boolean).length === words.length ? parts : undefined;
}

/** How lines are chosen is a matter for `html/`. */
function splitTextWrap(text: string): Parts {
  const words = splitWords(text).filter((word) => !/^(?:auto|stable|pretty|balance)$/i.test(word));
  return words.length > 1 ? undefined : [words[0]];
}

const THICKNESS = /^(?:auto$|from-font$|[\d.+-]|(?:calc|min|max|clamp)\()/i;

/** `lines || style || thickness || colour` */
function splitDecoration(text: string): Parts {
  const groups: string[][] = [[], [], [], []];
  for (const word of splitWords(text)) {
    const isLine = decorationLine(word) || isNone(word);
    groups[isLine ? 0 : parseDecorationStyle(word) ? 1 : THICKNESS.test(word) ? 2 : 3].push(word);
  }
  const [lines, ...others] = groups;
  const isColor = (word: string): boolean => parseColor(word) !== undefined || /^currentcolor$|\(/i.test(word);
  if (others.some((words) => words.length > 1) || !groups[3].every(isColor)) return undefined;
  return [lines.join(' ') || 'none', ...others.map(([word]) => word)];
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
        'font-variant-position',
        'font-variant-east-asian',
        'font-size-adjust',
        'font-optical-sizing',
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
    name: 'font-synthesis',
    longhands: SYNTHESIZED.map((kind) => `font-synthesis-${kind}`),
    split: splitSynthesis,
    attribute: false,
  },
  {
    name: 'text-decoration',
    longhands: ['line', 'style', 'thickness', 'color'].map((part) => `text-decoration-${part}`),
    split: splitDecoration,
    attribute: true,
  },
  {
    name: 'white-space',
    longhands: ['white-space-collapse', 'text-wrap-mode'],
    split: splitWhiteSpace,
    attribute: false,
  },
  { name: 'text-wrap', longhands: ['text-wrap-mode'], split: splitTextWrap, attribute: false },
  // Older names.
  { name: 'word-wrap', longhands: ['overflow-wrap'], split: (text) => [text], attribute: false },
  {
    name: 'glyph-orientation-vertical',
    longhands: ['text-orientation'],
    split: (text) => [orientationOfAngle(text) ?? text],
    attribute: true,
  },
];
