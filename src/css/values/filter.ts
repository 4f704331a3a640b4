import type { Basis } from './basis.js';
import { type ColorValue, parseColorValue } from './color.js';
import { parseLength } from './length.js';
import { parseAmount, parseAngle } from './quantity.js';
import { parseNumber, parseNumbers } from './scanner.js';
import { isNone, keyword, parseCall, splitWords, unquote } from './syntax.js';

const adjustment = keyword('brightness', 'contrast', 'grayscale', 'invert', 'opacity', 'saturate', 'sepia');

export type Adjustment = NonNullable<ReturnType<typeof adjustment>> | 'hue-rotate';

/** An item of the `filter` property. */
export type FilterFunction =
  | { readonly name: 'url'; readonly url: string }
  | { readonly name: 'blur'; readonly deviation: number }
  | {
      readonly name: 'drop-shadow';
      readonly x: number;
      readonly y: number;
      readonly deviation: number;
      readonly color: ColorValue;
    }
  | { readonly name: Adjustment; readonly amount: number };

export function parseFilter(text: string, basis: Basis): readonly FilterFunction[] | undefined {
  if (isNone(text)) return [];
  const functions: FilterFunction[] = [];
  let rest = text;
  do {
    const call = parseCall(rest);
    const item = call && parseFunction(call.name, call.body, basis);
    if (!item) return undefined;
    functions.push(item);
    rest = call.rest;
  } while (rest !== '');
  return functions;
}

function parseFunction(name: string, body: string, basis: Basis): FilterFunction | undefined {
  if (name === 'url') return { name, url: unquote(body).trim() };
  if (name === 'drop-shadow') return parseDropShadow(body, basis);
  if (name === 'blur') {
    const deviation = parseLength(body || '0', basis);
    return typeof deviation === 'number' && deviation >= 0 ? { name, deviation } : undefined;
  }
  if (name === 'hue-rotate') {
    // In CSS only zero may go without a unit.
    const amount = parseNumber(body) ? undefined : parseAngle(body || '0');
    return amount === undefined ? undefined : { name, amount };
  }
  const known = adjustment(name);
  const amount = parseAmount(body || '1');
  return known && amount !== undefined && amount >= 0 ? { name: known, amount } : undefined;
}

function parseDropShadow(body: string, basis: Basis): FilterFunction | undefined {
  const words = splitWords(body);
  const leading = parseColorValue(words[0] ?? '', basis);
  const trailing = leading ? undefined : parseColorValue(words.at(-1) ?? '', basis);
  const lengths = words.slice(leading ? 1 : 0, trailing ? -1 : undefined).map((word) => parseLength(word, basis));
  if (lengths.length < 2 || lengths.length > 3 || !lengths.every((length) => typeof length === 'number'))
    return undefined;
  const [x, y, deviation = 0] = lengths;
  return deviation < 0
    ? undefined
    : { name: 'drop-shadow', x, y, deviation, color: leading ?? trailing ?? 'currentcolor' };
}

/** Whether the element starts a new background. The rectangle that may follow `new` is only a hint. */
export function parseEnableBackground(text: string): boolean | undefined {
  if (text === 'accumulate' || text === 'new') return text === 'new';
  const area = text.startsWith('new ') ? parseNumbers(text.slice('new '.length)) : undefined;
  return area?.length === 4 && area[2] > 0 && area[3] > 0 ? true : undefined;
}
