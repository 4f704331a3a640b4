// Keyframes are interpolated longhand by longhand, whichever shorthand declares them.
import type { Declaration } from '../css/declarations.js';
import { LONGHANDS, type Longhand } from '../css/style.js';
import type { Basis } from '../css/values/basis.js';
import { parseWideKeyword } from '../css/values/syntax.js';
import type { AnimatedDocument } from './document.js';

export function longhandsOf({ name, property }: Declaration, { boxes }: AnimatedDocument): readonly string[] {
  const ofBox = boxes?.table.shorthands.get(name)?.longhands;
  return property ? [property.name, ...(ofBox ?? [])] : (ofBox ?? [name]);
}

/** The part of a declaration's value that is for one of its longhands. `value` has no `var()`. */
export function longhandText(
  declaration: Declaration,
  longhand: string,
  value: string,
  { boxes }: AnimatedDocument,
): string | undefined {
  const isOwn = longhand === declaration.property?.name;
  const shorthand = isOwn ? declaration.shorthand : boxes?.table.shorthands.get(declaration.name);
  if (!shorthand || parseWideKeyword(value)) return value;
  const parts = shorthand.split(value);
  return parts && (parts[shorthand.longhands.indexOf(longhand)] ?? 'initial');
}

export function isUsable(property: Longhand, text: string, basis: Basis): boolean {
  return parseWideKeyword(text) !== undefined || property.parse(text, basis, property.initial) !== undefined;
}

export function declarationOf(name: string, value: string): Declaration {
  return { name, value, important: false, property: LONGHANDS.get(name), shorthand: undefined };
}
