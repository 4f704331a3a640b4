// From an element's declarations to the style of its box.
import { COST } from '../../base/costs.js';
import { quote } from '../../base/errors.js';
import type { WarningCode } from '../../base/warnings.js';
import { BOX_PROPERTY } from '../../css/box-names.js';
import type { Declaration } from '../../css/declarations.js';
import type { Property } from '../../css/property.js';
import type { Style } from '../../css/style.js';
import { parseWideKeyword } from '../../css/values/syntax.js';
import { workForWords } from '../../css/values/work.js';
import { usesVariables } from '../../css/variables.js';
import type { BoxTable } from '../../motion/document.js';
import type { DocumentState } from '../../svg/document/state.js';
import type { XmlElement } from '../../xml/tree.js';
import { physicalName } from './logical.js';
import { BOX_PROPERTIES } from './properties.js';
import { BOX_SHORTHANDS } from './shorthands.js';
import { changesPicture } from './undrawn.js';

type ValueOf<Row> = Row extends { readonly initial: infer T } ? T : { readonly [Key in keyof Row]: ValueOf<Row[Key]> };

/** A declaration that was passed over. */
export interface Omission {
  readonly code: WarningCode;
  readonly message: string;
}

export type BoxStyle = ValueOf<typeof BOX_PROPERTIES> & {
  /** By the name of the property. */
  readonly omissions: ReadonlyMap<string, Omission>;
};

type Values = Record<string, unknown>;

/** A property with its place in a style: a key, and in a row of several properties a key within that. */
interface Longhand extends Property<unknown> {
  readonly key: string;
  readonly member: string | undefined;
}

const LONGHANDS = new Map<string, Longhand>();
const INITIAL_VALUES: Values = { omissions: new Map() };
for (const [key, row] of Object.entries(BOX_PROPERTIES)) {
  const members: [string | undefined, Property<unknown>][] = 'parse' in row ? [[undefined, row]] : Object.entries(row);
  INITIAL_VALUES[key] = row;
  for (const [member, property] of members) {
    LONGHANDS.set(property.name, { ...property, key, member });
    setValue(INITIAL_VALUES, { key, member }, property.initial);
  }
}
const INHERITED_KEYS = [...LONGHANDS.values()].filter(({ inherited }) => inherited).map(({ key }) => key);

export const INITIAL_BOX = INITIAL_VALUES as BoxStyle;

/** For animation, which takes shorthands apart and starts from what is not declared. */
export const BOX_TABLE: BoxTable = { shorthands: BOX_SHORTHANDS, initialValue: (name) => LONGHANDS.get(name)?.initial };

function setValue(values: Values, { key, member }: Pick<Longhand, 'key' | 'member'>, value: unknown): void {
  const row = values[key] as object;
  values[key] =
    member === undefined ? value : Object.assign(Array.isArray(row) ? [...row] : { ...row }, { [member]: value });
}

function valueIn(values: Values, { key, member }: Longhand): unknown {
  return member === undefined ? values[key] : (values[key] as Values)[member];
}

/** The style of a box that declares nothing. */
export function inheritedBox(parent: BoxStyle): BoxStyle {
  const values = { ...INITIAL_VALUES };
  for (const key of INHERITED_KEYS) values[key] = (parent as Values)[key];
  return values as BoxStyle;
}

/** `defaults` are those that `style` was computed with. */
export function boxStyleOf(
  element: XmlElement,
  style: Style,
  defaults: string,
  parent: BoxStyle,
  state: DocumentState,
): BoxStyle {
  const declarations = state.cascade.declarationsOf(element, defaults);
  const builder = new BoxStyleBuilder(style, parent, state);
  // What the logical properties mean depends on it.
  for (const declaration of declarations) if (declaration.name === 'writing-mode') builder.declare(declaration);
  for (const [i, declaration] of declarations.entries()) {
    // The cascade itself reports what an SVG element declares beyond the properties of boxes.
    if (element.namespace === 'svg' && !declaration.property && !BOX_PROPERTY.test(declaration.name)) continue;
    const previous = declarations[i - 1];
    const isRepeat =
      declaration.shorthand && previous?.name === declaration.name && previous.value === declaration.value;
    if (!isRepeat) builder.declare(declaration);
  }
  return builder.finish();
}

const stylesInTree = (): Map<XmlElement, BoxStyle> => new Map();

/** The style that an SVG element's box has where the element stands. */
export function boxStyleInTree(element: XmlElement, state: DocumentState): BoxStyle {
  const known = state.kept(stylesInTree);
  const unknown: XmlElement[] = [];
  let next: XmlElement | undefined = element;
  for (; next && !known.has(next); next = next.parent) unknown.push(next);
  let box = (next && known.get(next)) ?? INITIAL_BOX;
  for (const each of unknown.reverse()) {
    const style = state.cascade.styleInTree(each);
    box = boxStyleOf(each, style, '', box, state);
    known.set(each, box);
  }
  return box;
}

/** Properties of which CSS has more values than are drawn, so that one that cannot be read may well be valid. */
const PARTLY_DRAWN =
  /^(?:background|mask|list-style|align|justify|place|flex-basis|text-|hyphens|writing-mode)|width$|height$/;
/** What is written for other browsers, beside a value for all. */
const FOREIGN_VALUE = /^-(?:moz|ms|o)-/i;

/** Takes declarations from the weakest to the strongest. */
class BoxStyleBuilder {
  readonly #box: BoxStyle;
  readonly #style: Style;
  readonly #parent: BoxStyle;
  readonly #state: DocumentState;
  readonly #omissions = new Map<string, Omission>();
  readonly #undrawn = new Map<string, string>();

  constructor(style: Style, parent: BoxStyle, state: DocumentState) {
    this.#box = inheritedBox(parent);
    this.#style = style;
    this.#parent = parent;
    this.#state = state;
  }

  declare({ name: written, value, property }: Declaration): void {
    if (/^(?:--|::)/.test(written) || FOREIGN_VALUE.test(value)) return;
    const name = this.#physical(written);
    const shorthand = BOX_SHORTHANDS.get(name);
    if (!shorthand && !LONGHANDS.has(name)) {
      if (!property) this.#undrawn.set(name, this.#textOf(value));
      return;
    }
    const text = this.#textOf(value);
    const names = shorthand?.longhands.map((longhand) => this.#physical(longhand)) ?? [name];
    const longhands = names.map((longhand) => LONGHANDS.get(longhand) as Longhand);
    const parts = parseWideKeyword(text) ? names.map(() => text) : shorthand ? shorthand.split(text) : [text];
    const values = longhands.map((longhand, i) => parts && this.#valueOf(longhand, parts[i] ?? 'initial'));
    if (values.includes(undefined)) {
      // The table of all styles has its own say about the values of the properties that it shares with this one.
      if (PARTLY_DRAWN.test(name)) this.#omissions.set(name, unsupported(name, text));
      else if (!property) this.#omissions.set(name, invalid(name, text));
      return;
    }
    this.#omissions.delete(name);
    for (const [i, longhand] of longhands.entries()) setValue(this.#box, longhand, values[i]);
  }

  finish(): BoxStyle {
    for (const [name, text] of this.#undrawn) {
      if (changesPicture(name, text, this.#box.display)) this.#omissions.set(name, unsupported(name, text));
    }
    return this.#omissions.size > 0 ? Object.assign(this.#box, { omissions: this.#omissions }) : this.#box;
  }

  #physical(name: string): string {
    return physicalName(name, this.#box.writingMode, this.#style.direction);
  }

  /** A variable that is missing leaves the property unset. */
  #textOf(value: string): string {
    const { cascade, budget } = this.#state;
    const text = (usesVariables(value) ? cascade.substitute(value, this.#style)?.trim() : value) || 'unset';
    budget.spend(COST.boxDeclaration + text.length * COST.boxValueCharacter + workForWords(text));
    return text;
  }

  #valueOf(longhand: Longhand, text: string): unknown {
    const keyword = parseWideKeyword(text);
    if (!keyword) return longhand.parse(text, this.#style, undefined);
    const inherits = keyword === 'inherit' || (keyword !== 'initial' && longhand.inherited);
    return inherits ? valueIn(this.#parent, longhand) : longhand.initial;
  }
}

function unsupported(name: string, text: string): Omission {
  return { code: 'unsupported-feature', message: `${name}: ${quote(text)} is not drawn` };
}

function invalid(name: string, text: string): Omission {
  return { code: 'invalid-value', message: `ignored ${name}: ${quote(text)} is not a usable value` };
}
