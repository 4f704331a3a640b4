// `text-shadow` and `box-shadow`.
import type { Basis } from './basis.js';
import { type ColorValue, parseColorValue } from './color.js';
import { parseCssLength, parseLength } from './length.js';
import { isNone, splitOutside, splitWords } from './syntax.js';

export interface Shadow {
  readonly x: number;
  readonly y: number;
  /** Twice the standard deviation. */
  readonly blur: number;
  readonly spread: number;
  readonly color: ColorValue;
  readonly isInset: boolean;
}

/** A sky of stars is drawn with several hundred. */
const MOST_SHADOWS = 2048;

/** From the bottom up, which is the reverse of how they are written. */
export function parseBoxShadows(text: string, basis: Basis): readonly Shadow[] | undefined {
  return parseShadows(text, basis, 4);
}

export function parseTextShadows(text: string, basis: Basis): readonly Shadow[] | undefined {
  const shadows = parseShadows(text, basis, 3);
  return shadows?.some(({ isInset }) => isInset) ? undefined : shadows;
}

function parseShadows(text: string, basis: Basis, mostLengths: number): Shadow[] | undefined {
  if (isNone(text)) return [];
  const parts = splitOutside(text, ',');
  if (parts.length > MOST_SHADOWS) return undefined;
  const shadows = parts.map((part) => parseShadow(splitWords(part), basis, mostLengths));
  return shadows.every((shadow) => shadow !== undefined) ? shadows.reverse() : undefined;
}

function parseShadow(words: readonly string[], basis: Basis, mostLengths: number): Shadow | undefined {
  const lengths: number[] = [];
  let color: ColorValue | undefined;
  let isInset = false;
  for (const word of words) {
    // The `style` of SVG text may go without units.
    const length = (mostLengths === 3 ? parseLength : parseCssLength)(word, basis);
    if (typeof length === 'number') lengths.push(length);
    else if (word.toLowerCase() === 'inset') isInset = true;
    else {
      color = color ? undefined : parseColorValue(word, basis);
      if (!color) return undefined;
    }
  }
  const [x, y, blur = 0, spread = 0] = lengths;
  if (lengths.length < 2 || lengths.length > mostLengths || blur < 0) return undefined;
  return { x, y, blur, spread, color: color ?? 'currentcolor', isInset };
}
