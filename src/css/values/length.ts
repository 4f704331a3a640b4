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
]);

const MEASURED_UNITS = new Map<string, keyof FontProportions>([
  ['ex', 'xHeight'],
  ['ch', 'zeroWidth'],
  ['cap', 'capHeight'],
  ['ic', 'ideographWidth'],
]);

const TYPICAL_LINE_HEIGHT = 1.2;

/** As browsers do, this rounds each of a font's measures to whole pixels. */
function lineHeightOf(basis: Basis): number {
  const { lineHeight = 'normal', fontSize, media } = basis;
  if (lineHeight !== 'normal') return typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize;
  const font = media.measureFont?.(basis);
  if (!font) return TYPICAL_LINE_HEIGHT * fontSize;
  return [font.ascent, font.descent, font.lineGap].reduce((sum, ems) => sum + Math.round(ems * fontSize), 0);
}

function fontUnit(unit: string, basis: Basis): number | undefined {
  if (unit === 'lh') return lineHeightOf(basis);
  const measure = MEASURED_UNITS.get(unit);
  const ems = (measure && basis.media.measureFont?.(basis)[measure]) || FONT_UNITS.get(unit);
  return ems && ems * basis.fontSize;
}

function pixelsPer(unit: string, basis: Basis): number | undefined {
  if (unit === 'px') return 1;
  const { media } = basis;
  const inFont = unit[0] === 'r' ? fontUnit(unit.slice(1), media.root ?? basis) : fontUnit(unit, basis);
  if (inFont !== undefined) return inFont;
  // With no browser bars and no containers, small, large, dynamic and container units all measure the image.
  const side = /^(?:[sld]?v|cq)(w|h|i|b|min|max)$/.exec(unit)?.[1];
  if (side === undefined) return PHYSICAL_UNITS.get(unit);
  if (unit[0] === 'c') media.usesContainerUnits = true;
  if (side === 'min' || side === 'max') return Math[side](media.width, media.height) / 100;
  return (side === 'w' || side === 'i' ? media.width : media.height) / 100;
}

export function isPhysical(text: string): boolean {
  return PHYSICAL_UNITS.has(/\d([a-z]{1,2})\s*$/i.exec(text)?.[1].toLowerCase() ?? '');
}

export function parseLength(text: string, basis: Basis): Length | undefined {
  return parseNumber(text) ?? parseQuantity(text, (unit) => pixelsPer(unit, basis));
}

/** As most of CSS has it, with a unit unless it is zero. */
export function parseCssLength(text: string, basis: Basis): Length | undefined {
  return parseQuantity(text, (unit) => pixelsPer(unit, basis), true);
}

/** A negative length is invalid, unless it is calculated: then it counts as zero. */
export function notNegative(length: Length | undefined, text: string): Length | undefined {
  if (length === undefined) return undefined;
  if (!text.includes('(')) return resolve(length, 1) >= 0 ? length : undefined;
  return typeof length === 'number' ? Math.max(length, 0) : (whole) => Math.max(length(whole), 0);
}

export function parseSize(text: string, basis: Basis): Length | undefined {
  return notNegative(parseLength(text, basis), text);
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
