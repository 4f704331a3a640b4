// Typed attributes. One that cannot be parsed is a warning, and counts as absent.
import { quote } from '../../base/errors.js';
import { plainText } from '../../css/plain-text.js';
import type { Style } from '../../css/style.js';
import { diagonalOf, type Length, parseLength } from '../../css/values/length.js';
import { resolve } from '../../css/values/quantity.js';
import { parseNumber } from '../../css/values/scanner.js';
import { usesVariables } from '../../css/variables.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { ElementContext, Size } from './element-context.js';
import type { DocumentState } from './state.js';

export type Axis = 'x' | 'y' | 'diagonal';

export function reportInvalid(element: XmlElement, name: string, state: DocumentState): void {
  const text = attribute(element, name) ?? '';
  if (text.trim() === '') return;
  state.warn('invalid-value', `ignored ${name}=${quote(text)} on <${element.name}>: not a usable value`, element);
}

export function readAttribute<T>(
  element: XmlElement,
  name: string,
  parse: (text: string) => T | undefined,
  state: DocumentState,
): T | undefined {
  const text = attribute(element, name);
  const value = text === undefined ? undefined : parse(text);
  if (text !== undefined && value === undefined) reportInvalid(element, name, state);
  return value;
}

/** A length whose percentages are still open. `auto` counts as absent. */
export function readLength(element: XmlElement, name: string, style: Style, state: DocumentState): Length | undefined {
  const text = attribute(element, name);
  if (text === undefined) return undefined;
  const number = parseNumber(text);
  if (number !== undefined || text === 'auto') return number;
  const plain = plainText(text);
  const substituted = usesVariables(plain) ? state.cascade.substitute(plain, style) : undefined;
  const lacksUnit = substituted && isBoxSize(element, name) && parseNumber(substituted);
  const length = lacksUnit ? undefined : parseLength(substituted || plain, style);
  if (length === undefined) reportInvalid(element, name, state);
  return length;
}

/** What a variable gives is read as the CSS property would be, and of all geometry only these need a unit. */
function isBoxSize({ name: tag }: XmlElement, name: string): boolean {
  return (name === 'width' || name === 'height') && (tag === 'rect' || tag === 'image' || tag === 'foreignObject');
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
  context: ElementContext,
  fromCss?: Length | 'auto',
): number | undefined {
  const length = fromCss ?? readLength(element, name, style, context.state);
  return length === undefined || length === 'auto' ? undefined : inUserUnits(length, axis, context.viewport);
}

/** The same for a length that may not be negative. */
export function readSize(...parameters: Parameters<typeof readCoordinate>): number | undefined {
  const size = readCoordinate(...parameters);
  if (size === undefined || size >= 0) return size;
  const [element, name, , , context] = parameters;
  reportInvalid(element, name, context.state);
  return undefined;
}
