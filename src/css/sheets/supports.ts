// The conditions of `@supports`, answered as a browser would. What then turns out not to be drawn gives its warning.
import type { Cascade } from '../cascade.js';
import { type Declaration, type NameAndValue, partsOf, SVG_TABLE } from '../declarations.js';
import { isForeignValue, isKnownProperty, isUndrawnValue } from '../undrawn.js';
import { parseWideKeyword } from '../values/syntax.js';
import { usesVariables } from '../variables.js';
import { type Components, solid, trim, wordOf } from './components.js';
import { evaluate, TRUE } from './conditions.js';
import { parseDeclaration } from './statements.js';

const FONT_ABILITY =
  /^(?:woff2?|truetype|opentype|collection|variations|features-opentype|color-(?:colrv[01]|cbdt|sbix))$/;

export function isSupported(
  condition: Components,
  cascade: Cascade,
  isSelector: (text: Components) => boolean,
): boolean {
  const truth = evaluate(condition, ({ kind, value, children }) => {
    if (kind === 'block') return Number(isValid(parseDeclaration(trim(children)), cascade));
    if (value === 'selector') return Number(isSelector(trim(children)));
    return Number(/^font-(?:format|tech)$/.test(value) && FONT_ABILITY.test(wordOf(solid(children)[0]) ?? ''));
  });
  return truth === TRUE;
}

function isValid(parts: NameAndValue | undefined, { initial: basis, boxes }: Cascade): boolean {
  if (!parts) return false;
  const { name, value } = parts;
  if (name.startsWith('--')) return true;
  const declarations: Declaration[] = [];
  ((!SVG_TABLE.has(name) && boxes?.table()) || SVG_TABLE).declare(declarations, parts, 'style');
  const [{ property, shorthand }] = declarations;
  if (value === '' || isForeignValue(value)) return false;
  if (!property) return isKnownProperty(name);
  if (usesVariables(value) || parseWideKeyword(value) || isUndrawnValue(name, value)) return true;
  if (declarations.some((each) => each.property?.isPartlyDrawn)) return true;
  return (shorthand ? partsOf(shorthand, value, basis) : property.parse(value, basis, property.initial)) !== undefined;
}
