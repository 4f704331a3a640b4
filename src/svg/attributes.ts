// Typed attributes. One that cannot be parsed is a warning, and counts as absent.
import { quote } from '../base/errors.js';
import type { Context, Size } from './context.js';
import type { Style } from './css/style.js';
import { usesVariables } from './css/variables.js';
import type { Reading } from './reading.js';
import { diagonalOf, type Length, parseLength } from './values/length.js';
import { resolve } from './values/quantity.js';
import { parseNumber } from './values/scanner.js';
import { attribute, type XmlElement } from './xml/tree.js';

export type Axis = 'x' | 'y' | 'diagonal';

export function reportInvalid(element: XmlElement, name: string, reading: Reading): void {
  const text = attribute(element, name) ?? '';
  if (text.trim() === '') return;
  reading.warn('invalid-value', `ignored ${name}=${quote(text)} on <${element.name}>: not a usable value`, element);
}

export function readAttribute<T>(
  element: XmlElement,
  name: string,
  parse: (text: string) => T | undefined,
  reading: Reading,
): T | undefined {
  const text = attribute(element, name);
  const value = text === undefined ? undefined : parse(text);
  if (text !== undefined && value === undefined) reportInvalid(element, name, reading);
  return value;
}

/** A length whose percentages are still open. `auto` counts as absent. */
export function readLength(element: XmlElement, name: string, style: Style, reading: Reading): Length | undefined {
  const text = attribute(element, name);
  if (text === undefined) return undefined;
  const number = parseNumber(text);
  if (number !== undefined || text === 'auto') return number;
  const length = parseLength((usesVariables(text) && reading.cascade.substitute(text, style)) || text, style);
  if (length === undefined) reportInvalid(element, name, reading);
  return length;
}

export function inUserUnits(length: Length, axis: Axis, { width, height }: Size): number {
  if (typeof length === 'number') return length;
  return resolve(length, axis === 'x' ? width : axis === 'y' ? height : diagonalOf(width, height));
}

/** A length in user units. `fromCss` is the value of the property that overrides the attribute, if there is one. */
export function readCoordinate(
  element: XmlElement,
  name: string,
  axis: Axis,
  style: Style,
  context: Context,
  fromCss?: Length | 'auto',
): number | undefined {
  const length = fromCss ?? readLength(element, name, style, context.reading);
  return length === undefined || length === 'auto' ? undefined : inUserUnits(length, axis, context.viewport);
}

/** The same for a length that may not be negative. */
export function readSize(...parameters: Parameters<typeof readCoordinate>): number | undefined {
  const size = readCoordinate(...parameters);
  if (size === undefined || size >= 0) return size;
  const [element, name, , , context] = parameters;
  reportInvalid(element, name, context.reading);
  return undefined;
}
