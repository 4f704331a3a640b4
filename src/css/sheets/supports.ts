// The conditions of `@supports`, answered as a browser would. What then turns out not to be drawn gives its warning.
import { type Declaration, declare, type NameAndValue } from '../declarations.js';
import { isKnownProperty, isUndrawnValue } from '../undrawn.js';
import type { Basis } from '../values/basis.js';
import { parseWideKeyword } from '../values/syntax.js';
import { usesVariables } from '../variables.js';
import { type Components, solid, trim, wordOf } from './components.js';
import { evaluate, TRUE } from './conditions.js';
import { parseDeclaration } from './statements.js';

const FONT_ABILITY =
  /^(?:woff2?|truetype|opentype|collection|variations|features-opentype|color-(?:colrv[01]|cbdt|sbix))$/;

export function isSupported(condition: Components, basis: Basis, isSelector: (text: Components) => boolean): boolean {
  const truth = evaluate(condition, ({ kind, value, children }) => {
    if (kind === 'block') return Number(isValid(parseDeclaration(trim(children)), basis));
    if (value === 'selector') return Number(isSelector(trim(children)));
    return Number(/^font-(?:format|tech)$/.test(value) && FONT_ABILITY.test(wordOf(solid(children)[0]) ?? ''));
  });
  return truth === TRUE;
}

function isValid(parts: NameAndValue | undefined, basis: Basis): boolean {
  if (!parts) return false;
  const declarations: Declaration[] = [];
  declare(declarations, parts);
  return declarations.every(({ name, value, property, shorthand }) => {
    if (name.startsWith('--')) return true;
    if (!property) return isKnownProperty(name) && value !== '';
    if (usesVariables(value) || parseWideKeyword(value) || isUndrawnValue(name, value)) return true;
    const texts = shorthand ? shorthand.split(value) : [value];
    const text = texts?.[shorthand?.longhands.indexOf(property.name) ?? 0];
    return texts !== undefined && (text === undefined || property.parse(text, basis, property.initial) !== undefined);
  });
}
