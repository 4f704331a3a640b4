import type { Basis } from './basis.js';
import { type ColorValue, parseColorValue } from './color.js';
import { type Length, parseLengths } from './length.js';
import { NO_UNITS, parseQuantity, resolve } from './quantity.js';
import { isNone, keyword, parseCall, parseUrl, splitWords, unquote } from './syntax.js';

/** A reference to a gradient or pattern. */
export interface ServerPaint {
  readonly url: string;
  readonly fallback: ColorValue | 'none';
}

export type PaintValue = ColorValue | ServerPaint | 'none' | 'context-fill' | 'context-stroke';

const paintKeyword = keyword('none', 'context-fill', 'context-stroke');

export function parsePaint(text: string, basis: Basis): PaintValue | undefined {
  if (text === 'none') return text;
  if (text.startsWith('#') || !/^url\(/i.test(text)) return parseColorValue(text, basis) ?? paintKeyword(text);
  const call = parseCall(text);
  if (!call) return undefined;
  const fallback = call.rest === '' || paintKeyword(call.rest) === 'none' ? 'none' : parseColorValue(call.rest, basis);
  return fallback && { url: unquote(call.body).trim(), fallback };
}

/** The address in `url(…)`, or an empty one for `none`. */
export function parseReference(text: string): string | undefined {
  return isNone(text) ? '' : parseUrl(text);
}

/** The address of a `mask` element, or word that there are images or several layers, which `html/` reads. */
export function parseMaskImage(text: string): string | { readonly hasImages: true } | undefined {
  const url = parseReference(text);
  const isElement = url === '' || (url?.includes('#') && !/^data:/i.test(url));
  return isElement ? url : text.includes('(') ? { hasImages: true } : undefined;
}

export function parseMiterLimit(text: string): number | undefined {
  const limit = parseQuantity(text, NO_UNITS);
  return typeof limit === 'number' && limit >= 0 ? Math.max(limit, 1) : undefined;
}

export function parseDashArray(text: string, basis: Basis): readonly Length[] | undefined {
  if (isNone(text)) return [];
  const lengths = parseLengths(text, basis);
  return lengths?.every((length) => resolve(length, 1) >= 0) ? lengths : undefined;
}

export type PaintLayer = 'fill' | 'stroke' | 'markers';

export const NORMAL_PAINT_ORDER: readonly PaintLayer[] = ['fill', 'stroke', 'markers'];

const paintLayer = keyword(...NORMAL_PAINT_ORDER);

/** All three layers, from the bottom up. Those that are not named follow in their normal order. */
export function parsePaintOrder(text: string): readonly PaintLayer[] | undefined {
  if (text.toLowerCase() === 'normal') return NORMAL_PAINT_ORDER;
  const named = splitWords(text).map(paintLayer);
  if (!named.every((layer) => layer !== undefined) || new Set(named).size < named.length) return undefined;
  return [...new Set([...named, ...NORMAL_PAINT_ORDER])];
}
