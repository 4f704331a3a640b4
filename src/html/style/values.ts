// Parsers for the values of box properties. Unlike SVG, CSS wants a unit on every length but zero.
import type { Basis } from '../../css/values/basis.js';
import { type Length, notNegative, parseCssLength } from '../../css/values/length.js';
import { parseCssNumber, parseInteger } from '../../css/values/quantity.js';
import { keyword, keywordMap, splitOutside, splitWords, unquote } from '../../css/values/syntax.js';

export type Parse<T> = (text: string, basis: Basis) => T | undefined;

export function either<A, B>(first: Parse<A>, second: Parse<B>): Parse<A | B> {
  return (text, basis) => first(text, basis) ?? second(text, basis);
}

/** Lists of layers and of stops are a few items long, and each item is work for every box that has the list. */
const LONGEST_LIST = 256;

/** Items between commas. */
export function listOf<T>(parse: Parse<T>): Parse<readonly T[]> {
  return (text, basis) => {
    const parts = splitOutside(text, ',');
    const items = parts.length > LONGEST_LIST ? [undefined] : parts.map((part) => parse(part, basis));
    return items.every((item) => item !== undefined) ? items : undefined;
  };
}

/** One or two words. A missing second one is `fallback`, or else the same as the first. */
export function pairOf<T>(parse: Parse<T>, fallback?: T): Parse<readonly [T, T]> {
  return (text, basis) => {
    const words = splitWords(text);
    const [first, second] = words.slice(0, 2).map((word) => parse(word, basis));
    if (first === undefined || words.length > 2) return undefined;
    return words.length === 1 ? [first, fallback ?? first] : second === undefined ? undefined : [first, second];
  };
}

export const length: Parse<Length> = parseCssLength;
export const size: Parse<Length> = (text, basis) => notNegative(length(text, basis), text);
export const lengthOrAuto = either(length, keyword('auto'));

export const signedPixels: Parse<number> = (text, basis) => {
  const value = length(text, basis);
  return typeof value === 'number' ? value : undefined;
};

export const pixels: Parse<number> = (text, basis) => {
  const value = size(text, basis);
  return typeof value === 'number' ? value : undefined;
};
export const factor: Parse<number> = (text) => atLeast(0, parseCssNumber(text));
export const integer: Parse<number> = parseInteger;
export const count: Parse<number> = (text, basis) => atLeast(1, integer(text, basis));

function atLeast(least: number, value: number | undefined): number | undefined {
  return value !== undefined && value >= least ? value : undefined;
}

export const lineWidth = either(pixels, keywordMap({ thin: 1, medium: 3, thick: 5 }));

/** A border is a whole number of pixels wide, and never so thin that it vanishes. */
export const borderWidth: Parse<number> = (text, basis) => {
  const width = lineWidth(text, basis);
  return width && Math.max(Math.floor(width), 1);
};

/** From the weakest to the strongest, where the borders of table cells collapse into one. */
export const BORDER_STYLES = [
  ...(['none', 'inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double', 'hidden'] as const),
];
export type BorderStyle = (typeof BORDER_STYLES)[number];
export const borderStyle = keyword(...BORDER_STYLES);

/** A width that comes from the content, or from the room that there is. */
export const sizeKeyword = keywordMap({
  'min-content': 'min-content',
  'max-content': 'max-content',
  '-webkit-max-content': 'max-content',
  'fit-content': 'fit-content',
  '-webkit-fit-content': 'fit-content',
  stretch: 'stretch',
  '-webkit-fill-available': 'stretch',
});
export type SizeKeyword = NonNullable<ReturnType<typeof sizeKeyword>>;
export type Size = Length | SizeKeyword | 'auto';

export const boxSize: Parse<Size> = either(either(size, sizeKeyword), keywordMap({ auto: 'auto', none: 'auto' }));

export interface AspectRatio {
  /** Width over height. */
  readonly ratio: number | undefined;
  /** Whether an image's own proportions come first. */
  readonly isAuto: boolean;
}

export const aspectRatio: Parse<AspectRatio> = (text) => {
  const numbers = text.replace(/^auto|auto$/i, '').trim();
  if (numbers === '') return { ratio: undefined, isAuto: true };
  const terms = splitOutside(numbers, '/').map((term) => atLeast(0, parseCssNumber(term)));
  if (terms.length > 2 || !terms.every((term) => term !== undefined)) return undefined;
  const ratio = terms[0] / (terms[1] ?? 1);
  return ratio > 0 && ratio < Infinity ? { ratio, isAuto: numbers !== text } : { ratio: undefined, isAuto: true };
};

const alignmentKeyword = keywordMap({
  ...{ auto: 'auto', normal: 'stretch', stretch: 'stretch', baseline: 'baseline', center: 'center' },
  ...{ start: 'start', 'self-start': 'start', 'flex-start': 'flex-start', left: 'left' },
  ...{ end: 'end', 'self-end': 'end', 'flex-end': 'flex-end', right: 'right' },
  ...{ 'space-between': 'space-between', 'space-around': 'space-around', 'space-evenly': 'space-evenly' },
} as const);

export interface Alignment {
  readonly to: NonNullable<ReturnType<typeof alignmentKeyword>>;
  /** Whether what does not fit goes to the start instead. */
  readonly isSafe: boolean;
}

export const alignment: Parse<Alignment> = (text) => {
  const to = alignmentKeyword(text.replace(/^(?:safe|unsafe|first)\s+/i, ''));
  return to && { to, isSafe: /^safe/i.test(text) };
};

const verticalKeyword = keyword('baseline', 'sub', 'super', 'middle', 'text-top', 'text-bottom', 'top', 'bottom');
export type VerticalAlign = Length | NonNullable<ReturnType<typeof verticalKeyword>>;
export const verticalAlign: Parse<VerticalAlign> = either(length, verticalKeyword);

export const tabSize: Parse<{ readonly spaces: number } | { readonly pixels: number }> = (text, basis) => {
  const [spaces, width] = [factor(text, basis), pixels(text, basis)];
  return spaces !== undefined ? { spaces } : width === undefined ? undefined : { pixels: width };
};

/** The name of a way of counting, or the marker's own text. */
export const listStyleType: Parse<string | { readonly text: string }> = (text) => {
  if (/^["']/.test(text)) return { text: unquote(text) };
  return /^[a-z-]+$/i.test(text) ? text.toLowerCase() : undefined;
};

export const writingMode = keywordMap({
  ...{ 'horizontal-tb': 'horizontal-tb', lr: 'horizontal-tb', 'lr-tb': 'horizontal-tb' },
  ...{ rl: 'horizontal-tb', 'rl-tb': 'horizontal-tb' },
  ...{ 'vertical-rl': 'vertical-rl', tb: 'vertical-rl', 'tb-rl': 'vertical-rl', 'vertical-lr': 'vertical-lr' },
} as const);

/** There are no scroll bars. Only `clip` cuts content off without making the box one that could scroll. */
export const overflow = keywordMap({
  visible: 'visible',
  clip: 'clip',
  hidden: 'hidden',
  scroll: 'hidden',
  auto: 'hidden',
  overlay: 'hidden',
});
