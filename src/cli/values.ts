// From the text of a flag to the value of an option. The library checks the values.
import { existsSync, readFileSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import type { FontOptions, Limits, Region } from '../index.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function number(text: string): number {
  if (NUMBER.test(text.trim())) return Number(text);
  throw new InvalidArgumentError('Expected a number.');
}

export function pixels(text: string): number {
  return number(text.replace(/px$/, ''));
}

/** Pixels as a number. A length in another unit stays text, for the library to check. */
export function length(text: string): number | string {
  const [, amount, unit] = /^([\d.]+)\s*([a-z]+|%)$/.exec(text.trim().toLowerCase()) ?? [];
  return unit === undefined || unit === 'px' ? pixels(text) : amount + unit;
}

type Length = ReturnType<typeof length>;

export function widths(text: string, earlier: Length | Length[] = []): Length | Length[] {
  return oneOrMore([earlier, text.split(',').map(length)].flat());
}

export function zooms(text: string): number | number[] {
  return oneOrMore(text.split(',').map(number));
}

function oneOrMore<Value>(values: Value[]): Value | Value[] {
  return values.length === 1 ? values[0] : values;
}

export function sizes(text: string, earlier: string | string[] = []): string | string[] {
  return oneOrMore([earlier, words(text.toLowerCase().replaceAll('×', 'x'))].flat());
}

const FORMAT_SPELLINGS = new Map([
  ['jpg', 'jpeg'],
  ['tif', 'tiff'],
]);

export function formats(text: string): string | string[] {
  return oneOrMore(words(text.toLowerCase()).map((name) => FORMAT_SPELLINGS.get(name) ?? name));
}

/** A comma in `rgb(1, 2, 3)` parts no colours. */
export function colors(text: string): string[] {
  return text.split(/,(?![^(]*\))/).map((color) => color.trim());
}

/** From 0 to 255, or a percentage of white. */
export function grey(text: string): number {
  return text.endsWith('%') ? Math.round(share(text) * 255) : number(text);
}

export function moreWords(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...words(text)];
}

export function words(text: string): string[] {
  return text.split(',').map((word) => word.trim());
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** `FILE` or `NAME=FILE`. A file with `=` in its name is still that file. */
export function fontFile(text: string, earlier: FontOptions['files'] = []): FontOptions['files'] {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  return [...earlier, name === undefined || existsSync(text) ? text : { name, path }];
}

/** `0.01` or `1%`. */
export function share(text: string): number {
  return text.endsWith('%') ? number(text.slice(0, -1)) / 100 : number(text);
}

/** Seconds unless the unit is `ms`; the result is in milliseconds. */
export function duration(text: string): number {
  const [, amount = '', unit] = /^([\d.]+)(ms|s)?$/.exec(text) ?? [];
  if (!(Number(amount) > 0))
    throw new InvalidArgumentError('Expected seconds, such as 30 or 0.5, or a time such as 200ms.');
  return unit === 'ms' ? Number(amount) : Number(amount) * 1000;
}

/** The result is in seconds, and so is the text unless its unit is `ms`. */
export function seconds(text: string): number {
  return text.endsWith('ms') ? number(text.slice(0, -2)) / 1000 : number(text.replace(/s$/, ''));
}

export function moment(text: string): number | 'none' {
  return text === 'none' ? text : seconds(text);
}

export function region(text: string): Region {
  const parts = text.split(',');
  if (parts.length !== 4) throw new InvalidArgumentError('Expected X,Y,WIDTH,HEIGHT in output pixels.');
  const [x, y, width, height] = parts.map(pixels);
  return { x, y, width, height };
}

export function limit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [name, amount, ...rest] = text.split('=');
  if (amount === undefined || rest.length > 0) throw new InvalidArgumentError('Expected NAME=N, such as depth=2000.');
  return { ...earlier, [name]: /^inf(inity)?$/i.test(amount) ? Infinity : number(amount) };
}

export function stylesheet(path: string, earlier = ''): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InvalidArgumentError(`Expected a CSS file that can be read (${(error as NodeJS.ErrnoException).code}).`);
  }
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  return `${earlier}${new TextDecoder(encoding).decode(bytes)}\n`;
}
