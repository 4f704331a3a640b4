// Parsers for the properties that lay text out.
import type { Baseline, DecorationLine, DecorationStyle } from '../../base/typography.js';
import type { Basis } from './basis.js';
import { type Length, parseLength, parseSize } from './length.js';
import { parseCssNumber, resolve } from './quantity.js';
import { isNone, keyword, keywordMap, splitWords } from './syntax.js';

type Keywords<T> = (text: string) => T | undefined;

export function parseSpacing(text: string, basis: Basis): Length | undefined {
  return text.toLowerCase() === 'normal' ? 0 : parseLength(text, basis);
}

/** The names of SVG 1.1 and of CSS Inline Layout alike. */
export const parseAlignmentBaseline: Keywords<Baseline | 'auto'> = keywordMap({
  auto: 'auto',
  baseline: 'auto',
  alphabetic: 'alphabetic',
  middle: 'middle',
  central: 'central',
  hanging: 'hanging',
  mathematical: 'mathematical',
  'text-top': 'text-top',
  'text-before-edge': 'text-top',
  'before-edge': 'text-top',
  'text-bottom': 'text-bottom',
  'text-after-edge': 'text-bottom',
  'after-edge': 'text-bottom',
  ideographic: 'text-bottom',
});

export function parseDominantBaseline(
  text: string,
  _: Basis,
  inherited: Baseline | 'auto',
): Baseline | 'auto' | undefined {
  return /^(?:no-change|reset-size|use-script)$/i.test(text) ? inherited : parseAlignmentBaseline(text);
}

const namedShift = keywordMap({ baseline: 0, sub: 'sub', super: 'super' });

/** Upwards. A percentage is of the font size, which in SVG is the line height. */
export function parseBaselineShift(text: string, basis: Basis): number | 'sub' | 'super' | undefined {
  const length = parseLength(text, basis);
  return length === undefined ? namedShift(text) : resolve(length, basis.fontSize);
}

export const parseWritingMode: Keywords<'horizontal' | 'vertical'> = keywordMap({
  'horizontal-tb': 'horizontal',
  lr: 'horizontal',
  'lr-tb': 'horizontal',
  rl: 'horizontal',
  'rl-tb': 'horizontal',
  'vertical-rl': 'vertical',
  'vertical-lr': 'vertical',
  tb: 'vertical',
  'tb-rl': 'vertical',
});

export interface WhiteSpace {
  readonly keepsSpaces: boolean;
  readonly keepsNewlines: boolean;
  readonly wraps: boolean;
  /** Whether the spaces at which a line wraps take no room. */
  readonly hangsSpaces: boolean;
}

/** A value of `white-space-collapse`, as what it makes of each `text-wrap-mode`. */
export type Collapse = Readonly<Record<'wrap' | 'nowrap', WhiteSpace>>;

function collapse(keepsSpaces: boolean, keepsNewlines: boolean, hangsSpaces: boolean): Collapse {
  const spaces = { keepsSpaces, keepsNewlines, hangsSpaces };
  return { wrap: { ...spaces, wraps: true }, nowrap: { ...spaces, wraps: false } };
}

export const NORMAL_COLLAPSE = collapse(false, false, true);

export const parseCollapse: Keywords<Collapse> = keywordMap({
  collapse: NORMAL_COLLAPSE,
  preserve: collapse(true, true, true),
  'preserve-breaks': collapse(false, true, true),
  'break-spaces': collapse(true, true, false),
});

export const parseWrapMode = keyword('wrap', 'nowrap');

/** A bare number is inherited as a multiple of the font size, and anything else as a length. */
export type LineHeight = 'normal' | number | { readonly factor: number };

export function parseLineHeight(text: string, basis: Basis): LineHeight | undefined {
  if (text.toLowerCase() === 'normal') return 'normal';
  const factor = parseCssNumber(text);
  if (factor !== undefined) return factor >= 0 || text.endsWith(')') ? { factor: Math.max(factor, 0) } : undefined;
  const size = parseSize(text, basis);
  return size === undefined ? undefined : resolve(size, basis.fontSize);
}

export const parseTextAlign: Keywords<'start' | 'end' | 'left' | 'right' | 'center' | 'justify'> = keywordMap({
  start: 'start',
  end: 'end',
  left: 'left',
  right: 'right',
  center: 'center',
  justify: 'justify',
  '-webkit-left': 'left',
  '-webkit-right': 'right',
  '-webkit-center': 'center',
});

/** Each declaration makes a new one, so an element has declared its own unless it shares its parent's. */
export interface Decoration {
  readonly own: readonly DecorationLine[];
  /** With those of all its ancestors, which no element can turn off. */
  readonly all: readonly DecorationLine[];
  /** The style that declared it, which may be that of a group round the text. */
  readonly owner: Basis | undefined;
}

export const decorationLine = keyword('underline', 'overline', 'line-through', 'blink');

export function parseDecoration(text: string, style: Basis, inherited: Decoration): Decoration | undefined {
  if (isNone(text)) return inherited;
  const lines = new Set(splitWords(text).map(decorationLine));
  if (lines.has(undefined)) return undefined;
  const own = [...lines].filter((line) => line !== undefined && line !== 'blink');
  return { own, all: [...new Set([...inherited.all, ...own])], owner: style };
}

export const parseDecorationStyle: Keywords<DecorationStyle> = keyword('solid', 'double', 'dotted', 'dashed', 'wavy');

const namedThickness = keyword('auto', 'from-font');

export function parseDecorationThickness(text: string, basis: Basis): Length | 'auto' | 'from-font' | undefined {
  return namedThickness(text) ?? parseLength(text, basis);
}

export function parseUnderlineOffset(text: string, basis: Basis): Length | 'auto' | undefined {
  return text.toLowerCase() === 'auto' ? 'auto' : parseLength(text, basis);
}
