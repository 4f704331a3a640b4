// From names and values to declarations, each of which sets one row of a property table.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { LONGEST_KEY, obtain } from '../base/maps.js';
import { plainText } from './plain-text.js';
import type { Shorthand } from './property.js';
import { SHORTHANDS } from './shorthands.js';
import { LONGHANDS, type Longhand } from './style.js';
import type { Basis } from './values/basis.js';
import { decodeEscapes, findOutside } from './values/syntax.js';

export interface NameAndValue {
  /** In lower case, unless it names a custom property. */
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

/** A shorthand of a table, with the rows that its parts go to. */
export interface Expansion {
  readonly properties: readonly Longhand[];
  readonly split: Shorthand['split'];
}

/** One row that a name sets. */
interface Target {
  /** Undefined for a custom property, and for any other that is no row of the table. */
  readonly property: Longhand | undefined;
  /** If there is one, the declaration's value is the whole of its text. */
  readonly shorthand: Expansion | undefined;
}

/** What `revert` and `revert-layer` undo together: a cascade layer of the stylesheets, or one of these sources. */
export type CascadeLayer = object | 'defaults' | 'attributes' | 'style' | 'animations';

/** Its value stays text until a style is computed, since it may depend on variables and on other properties. */
export interface Declaration extends NameAndValue, Target {
  readonly layer: CascadeLayer;
  /** Whether the declaration just before it has the same name, for browsers that refuse this one. */
  readonly hasFallback: boolean;
}

const NO_ROW: readonly Target[] = [{ property: undefined, shorthand: undefined }];

/**
 * The rows that each name sets. A table may extend another, as that of boxes does the one that all elements have.
 * A name that is in both sets the rows of both: shapes and boxes read `width` by different rules.
 */
export class PropertyTable {
  readonly base: PropertyTable | undefined;
  readonly #longhands: ReadonlyMap<string, Longhand>;
  readonly #targets = new Map<string, Target[]>();

  constructor(
    longhands: readonly Longhand[],
    shorthands: readonly Omit<Shorthand, 'attribute'>[],
    base?: PropertyTable,
  ) {
    this.base = base;
    this.#longhands = new Map(longhands.map((longhand) => [longhand.name, longhand]));
    for (const [name, targets] of base ? base.#targets : []) this.#targets.set(name, [...targets]);
    const add = (name: string, target: Target): unknown => obtain(this.#targets, name, () => []).push(target);
    for (const property of longhands) add(property.name, { property, shorthand: undefined });
    for (const { name, longhands, split } of shorthands) {
      const shorthand = { properties: longhands.map((each) => this.#longhands.get(each) as Longhand), split };
      for (const property of shorthand.properties) add(name, { property, shorthand });
    }
  }

  has(name: string): boolean {
    return this.#targets.has(name);
  }

  /** Of two rows with one name, that of the base. */
  longhand(name: string): Longhand | undefined {
    return this.base?.longhand(name) ?? this.#longhands.get(name);
  }

  /** Adds a declaration for each row that the name sets. */
  declare(declarations: Declaration[], { name, value, important }: NameAndValue, layer: CascadeLayer): void {
    const hasFallback = declarations.length > 0 && declarations[declarations.length - 1].name === name;
    for (const { property, shorthand } of this.#targets.get(name) ?? NO_ROW) {
      declarations.push({ name, value, important, property, shorthand, layer, hasFallback });
    }
  }

  /** Adds the declarations of a `style` attribute. */
  declareAll(declarations: Declaration[], css: string, layer: CascadeLayer, budget: Budget): void {
    budget.spend(css.length * COST.valueCharacter);
    const text = plainText(css);
    for (let from = 0, end = 0; from < text.length; from = end + 1) {
      budget.spend(COST.cssStatement);
      end = findOutside(text, ';', from);
      const statement = text.slice(from, end);
      const colon = statement.indexOf(':');
      if (colon < 0 || colon > LONGEST_KEY) continue;
      const name = decodeEscapes(statement.slice(0, colon).trim());
      if (this.has(name) || NAME.test(name))
        this.declare(declarations, nameAndValue(name, statement.slice(colon + 1)), layer);
    }
  }
}

/** The properties that all elements have. */
export const SVG_TABLE = new PropertyTable([...LONGHANDS.values()], SHORTHANDS);

export const PRESENTATION_ATTRIBUTES: ReadonlySet<string> = new Set(
  [...LONGHANDS.values(), ...SHORTHANDS].filter(({ attribute }) => attribute).map(({ name }) => name),
);

/** The text for each of a shorthand's rows, undefined for one that is reset. One invalid part spoils them all. */
export function partsOf({ properties, split }: Expansion, text: string, basis: Basis): ReturnType<Expansion['split']> {
  const parts = split(text);
  const isValid = (part: string | undefined, i: number): boolean =>
    part === undefined || properties[i].parse(part, basis, properties[i].initial) !== undefined;
  return parts?.every(isValid) ? parts : undefined;
}

/** The standard properties that browsers also know with this prefix. */
const ALIAS =
  /^-webkit-(?=align-|animation|appearance|backface|background-|border-.*radius|box-s|clip-path|column|filter|flex|font-feature|justify-content|mask(?!-box)|opacity|order|perspective|shape-|text-(?:emph|size)|trans|user-select|writing-mode)/;

const OLD_LOGICAL_SIDE = /^-webkit-(margin|padding|border)-(before|after|start|end)/;
const OLD_SIDES = { before: 'block-start', after: 'block-end', start: 'inline-start', end: 'inline-end' };
const OLD_LOGICAL_SIZE = /^-webkit-(min-|max-|)logical-(width|height)$/;

/** `text` is all that follows the colon, as plain text. */
export function nameAndValue(name: string, text: string): NameAndValue {
  const bang = text.includes('!') ? text.lastIndexOf('!') : -1;
  const important = bang >= 0 && /^!\s*important\s*$/i.test(text.slice(bang));
  return { name: standardName(name), value: (important ? text.slice(0, bang) : text).trim(), important };
}

function standardName(name: string): string {
  if (name[0] !== '-') return name.toLowerCase();
  if (name[1] === '-') return name;
  return name
    .toLowerCase()
    .replace(ALIAS, '')
    .replace(OLD_LOGICAL_SIDE, (_, property, side: keyof typeof OLD_SIDES) => `${property}-${OLD_SIDES[side]}`)
    .replace(OLD_LOGICAL_SIZE, (_, bound, size) => `${bound}${size === 'width' ? 'inline' : 'block'}-size`);
}

const NAME = /^(?:--|-?[a-z_\u0080-\uffff])[\w\u0080-\uffff-]*$/i;
