import { type Basis, DEFAULT_FONT_SIZE } from './basis.js';
import { parseSize } from './length.js';
import { resolve } from './quantity.js';
import { keywordMap } from './syntax.js';

/**
 * Browsers keep smaller sizes for the bare family `monospace`. They show in every size that goes back to a keyword,
 * by however many ems and percentages, and in none that goes back to a length.
 */
export type KeywordSizes = readonly [proportional: number, monospace: number] | 'absolute';

export const MEDIUM: KeywordSizes = [DEFAULT_FONT_SIZE, 13];

const sizesOfKeyword = keywordMap<KeywordSizes & object>({
  'xx-small': [9, 9],
  'x-small': [10, 10],
  small: [13, 12],
  medium: MEDIUM,
  large: [18, 16],
  'x-large': [24, 20],
  'xx-large': [32, 26],
  'xxx-large': [48, 39],
});

const factorOfKeyword = keywordMap({ larger: 1.2, smaller: 1 / 1.2 });

/** The basis has the parent's font. */
export function parseFontSize(text: string, basis: Basis): number | undefined {
  const size = parseSize(text, basis);
  if (size !== undefined) return resolve(size, basis.fontSize);
  const factor = factorOfKeyword(text);
  return factor ? factor * basis.fontSize : sizesOfKeyword(text)?.[0];
}

/** From a valid `font-size`. */
export function parseKeywordSizes(text: string, _: Basis, inherited: KeywordSizes): KeywordSizes {
  const [, amount, unit] = /^([\d.]+)(em|%)$/i.exec(text) ?? [];
  const factor = unit ? Number(amount) / (unit === '%' ? 100 : 1) : factorOfKeyword(text);
  if (factor === undefined) return sizesOfKeyword(text) ?? 'absolute';
  return inherited === 'absolute' ? inherited : [inherited[0] * factor, inherited[1] * factor];
}
