import type { Budget } from '../base/budget.js';
import { type NameAndValue, splitDeclaration, splitStatements, withoutComments } from './blocks.js';
import { BOX_PROPERTY } from './box-names.js';
import type { Shorthand } from './property.js';
import { SHORTHANDS } from './shorthands.js';
import { LONGHANDS, type Longhand } from './style.js';

/** Its value stays text until a style is computed, since it may depend on variables and on other properties. */
export interface Declaration extends NameAndValue {
  /** Undefined for a custom property, for one of HTML boxes, and for one that we know of but do not draw. */
  readonly property: Longhand | undefined;
  /** If there is one, `value` is the whole of its text. */
  readonly shorthand: Shorthand | undefined;
}

const SHORTHANDS_BY_NAME = new Map(SHORTHANDS.map((shorthand) => [shorthand.name, shorthand]));

export const PRESENTATION_ATTRIBUTES: ReadonlySet<string> = new Set(
  [...LONGHANDS.values(), ...SHORTHANDS].filter(({ attribute }) => attribute).map(({ name }) => name),
);

/** Properties that change the picture in a browser and not here. Any other unknown one is ignored in silence. */
const UNDRAWN_PROPERTIES = new Set(['all', 'backdrop-filter', 'offset-path', 'perspective', 'text-shadow']);

/** Adds one declaration, or for a shorthand one for each of its longhands. */
export function declare(declarations: Declaration[], name: string, value: string, important: boolean): void {
  const property = LONGHANDS.get(name);
  if (property || name.startsWith('--') || UNDRAWN_PROPERTIES.has(name) || BOX_PROPERTY.test(name)) {
    declarations.push({ name, value, important, property, shorthand: undefined });
    return;
  }
  const shorthand = SHORTHANDS_BY_NAME.get(name);
  for (const longhand of shorthand?.longhands ?? []) {
    declarations.push({ name, value, important, property: LONGHANDS.get(longhand), shorthand });
  }
}

/** Adds the declaration `name: value`. Browsers take `-webkit-` names as other names of the standard properties. */
export function declareText(declarations: Declaration[], text: string): void {
  const parts = splitDeclaration(text);
  if (!parts) return;
  const name = parts.name.startsWith('-webkit-') ? parts.name.slice('-webkit-'.length) : parts.name;
  declare(declarations, name, parts.value, parts.important);
}

/** Adds the declarations of a `style` attribute. */
export function declareAll(declarations: Declaration[], css: string, budget: Budget): void {
  for (const { head, body } of splitStatements(withoutComments(css), budget)) {
    if (body === undefined) declareText(declarations, head);
  }
}
