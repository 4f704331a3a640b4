// Keyframes are interpolated longhand by longhand, whichever shorthand declares them.
import type { Declaration } from '../css/declarations.js';
import type { Longhand } from '../css/style.js';
import type { Basis } from '../css/values/basis.js';
import { parseWideKeyword } from '../css/values/syntax.js';
import { usesVariables } from '../css/variables.js';

export function longhandOf({ name, property }: Declaration): string {
  return property?.name ?? name;
}

/** The part of a declaration's value that is for its own longhand. `value` has no `var()`. */
export function longhandText({ property, shorthand }: Declaration, value: string): string | undefined {
  if (!shorthand || !property || parseWideKeyword(value)) return value;
  const parts = shorthand.split(value);
  return parts && (parts[shorthand.properties.indexOf(property)] ?? 'initial');
}

export function isUsable(property: Longhand, text: string, basis: Basis): boolean {
  return parseWideKeyword(text) !== undefined || property.parse(text, basis, property.initial) !== undefined;
}

export function isValid(declaration: Declaration, basis: Basis): boolean {
  const { property, value } = declaration;
  if (usesVariables(value)) return true;
  const text = longhandText(declaration, value);
  return text !== undefined && (!property || isUsable(property, text, basis));
}
