import type { Basis, FontProportions } from './basis.js';
import { parseQuantity, type Quantity, resolve } from './quantity.js';
import { parseNumber } from './scanner.js';
import { splitOutside, WHITE_SPACE } from './syntax.js';

/** In user units. Percentages are left for `resolve`, since what they refer to depends on where they are used. */
export type Length = Quantity;

export const CSS_DPI = 96;

const PHYSICAL_UNITS = new Map([
  ['in', CSS_DPI],
  ['cm', CSS_DPI / 2.54],
  ['mm', CSS_DPI / 25.4],
  ['q', CSS_DPI / 101.6],
  ['pt', CSS_DPI / 72],
  ['pc', CSS_DPI / 6],
]);

/** In ems, where no font is at hand: the fallbacks that CSS gives, and typical values where it gives none. */
const FONT_UNITS = new Map([
  ['em', 1],
  ['ex', 0.5],
  ['ch', 0.5],
  ['ic', 1],
  ['cap', 0.7],
  ['lh', 1.2],
]);

const MEASURED_UNITS = new Map<string, keyof FontProportions>([
  ['ex', 'xHeight'],
  ['ch', 'zeroWidth'],
  ['cap', 'capHeight'],
]);

function pixelsPer(unit: string, basis: Basis): number | undefined {
  if (unit === 'px') return 1;
  const { fontSize, media } = basis;
  const measure = MEASURED_UNITS.get(unit);
  const ems = (measure && media.measureFont?.(basis)[measure]) || FONT_UNITS.get(unit);
  if (ems) return ems * fontSize;
  const rootEms = unit[0] === 'r' && FONT_UNITS.get(unit.slice(1));
  if (rootEms) return rootEms * media.rootFontSize;
  // With no browser bars and no containers, small, large, dynamic and container units all measure the image.
  const side = /^(?:[sld]?v|cq)(w|h|i|b|min|max)$/.exec(unit)?.[1];
  if (side === undefined) return PHYSICAL_UNITS.get(unit);
  if (side === 'min' || side === 'max') return Math[side](media.width, media.height) / 100;
  return (side === 'w' || side === 'i' ? media.width : media.height) / 100;
}

export function isPhysical(text: string): boolean {
  return PHYSICAL_UNITS.has(/\d([a-z]{1,2})\s*$/i.exec(text)?.[1].toLowerCase() ?? '');
}

export function parseLength(text: string, basis: Basis): Length | undefined {
  return parseNumber(text) ?? parseQuantity(text, (unit) => pixelsPer(unit, basis));
}

/** A length that may not be negative. */
export function parseSize(text: string, basis: Basis): Length | undefined {
  const length = parseLength(text, basis);
  return length !== undefined && resolve(length, Number.MAX_SAFE_INTEGER) >= 0 ? length : undefined;
}

export function parseSizeOrAuto(text: string, basis: Basis): Length | 'auto' | undefined {
  return parseSize(text, basis) ?? (text.trim().toLowerCase() === 'auto' ? 'auto' : undefined);
}

/** To an SVG element, a size that would follow from the content of a box is `auto`. */
export function parseBoxSize(text: string, basis: Basis): Length | 'auto' | undefined {
  return (
    parseSizeOrAuto(text, basis) ??
    (/^(?:-\w+-)?(?:\w+-content|stretch|(?:fill-)?available)$/i.test(text) ? 'auto' : undefined)
  );
}

/** What 100% is for a length that is neither horizontal nor vertical. */
export function diagonalOf(width: number, height: number): number {
  return Math.sqrt((width * width + height * height) / 2);
}

/** Lengths between commas or white space. */
export function parseLengths(text: string, basis: Basis): Length[] | undefined {
  const lengths = splitOutside(text, `,${WHITE_SPACE}`)
    .filter(Boolean)
    .map((part) => parseLength(part, basis));
  return lengths.every((length) => length !== undefined) ? lengths : undefined;
}
