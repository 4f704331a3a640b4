import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { LONGEST_KEY } from '../base/maps.js';
import { plainText } from './plain-text.js';
import type { Shorthand } from './property.js';
import { SHORTHANDS } from './shorthands.js';
import { LONGHANDS, type Longhand } from './style.js';
import { UNDRAWN_ATTRIBUTES } from './undrawn.js';
import { decodeEscapes, findOutside } from './values/syntax.js';

export interface NameAndValue {
  /** In lower case, unless it names a custom property. */
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

/** Its value stays text until a style is computed, since it may depend on variables and on other properties. */
export interface Declaration extends NameAndValue {
  /** Undefined for a custom property, and for any other that is no row of the table. */
  readonly property: Longhand | undefined;
  /** If there is one, `value` is the whole of its text. */
  readonly shorthand: Shorthand | undefined;
}

const SHORTHANDS_BY_NAME = new Map(SHORTHANDS.map((shorthand) => [shorthand.name, shorthand]));

export const PRESENTATION_ATTRIBUTES: ReadonlySet<string> = new Set([
  ...[...LONGHANDS.values(), ...SHORTHANDS].filter(({ attribute }) => attribute).map(({ name }) => name),
  ...UNDRAWN_ATTRIBUTES,
]);

/** The standard properties that browsers also know with this prefix. */
const ALIAS =
  /^-webkit-(?=align-|animation|appearance|backface|background-|border-.*radius|box-s|clip-path|column|filter|flex|font-feature|justify-content|mask(?!-box)|opacity|order|perspective|shape-|text-(?:emph|size)|trans|user-select|writing-mode)/;

/** Adds one declaration, or for a shorthand one for each of its longhands. */
export function declare(declarations: Declaration[], { name, value, important }: NameAndValue): void {
  const property = LONGHANDS.get(name);
  const shorthand = property ? undefined : SHORTHANDS_BY_NAME.get(name);
  if (!shorthand) declarations.push({ name, value, important, property, shorthand });
  for (const longhand of shorthand?.longhands ?? []) {
    declarations.push({ name, value, important, property: LONGHANDS.get(longhand), shorthand });
  }
}

/** `text` is all that follows the colon, as plain text. */
export function nameAndValue(name: string, text: string): NameAndValue {
  const bang = text.lastIndexOf('!');
  const important = bang >= 0 && /^!\s*important\s*$/i.test(text.slice(bang));
  return { name: standardName(name), value: (important ? text.slice(0, bang) : text).trim(), important };
}

function standardName(name: string): string {
  if (name[0] !== '-') return name.toLowerCase();
  return name[1] === '-' ? name : name.toLowerCase().replace(ALIAS, '');
}

const NAME = /^(?:--|-?[a-z_\u0080-\uffff])[\w\u0080-\uffff-]*$/i;

/** Adds the declarations of a `style` attribute. */
export function declareAll(declarations: Declaration[], css: string, budget: Budget): void {
  budget.spend(css.length * COST.valueCharacter);
  const text = plainText(css);
  for (let from = 0, end = 0; from < text.length; from = end + 1) {
    budget.spend(COST.cssStatement);
    end = findOutside(text, ';', from);
    const statement = text.slice(from, end);
    const colon = statement.indexOf(':');
    const name = colon < 0 || colon > LONGEST_KEY ? '' : decodeEscapes(statement.slice(0, colon).trim());
    if (NAME.test(name)) declare(declarations, nameAndValue(name, statement.slice(colon + 1)));
  }
}
