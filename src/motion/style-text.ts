// The values of a style as text, for animations that start from them or add to them.
import type { Cascade, Compute } from '../css/cascade.js';
import type { Declaration } from '../css/declarations.js';
import type { AnimationType } from '../css/property.js';
import { LONGHANDS, type Longhand, type Style, valueIn } from '../css/style.js';
import type { Quantity } from '../css/values/quantity.js';
import { parseWideKeyword } from '../css/values/syntax.js';
import type { Color } from '../scene/paint.js';
import { attribute, type XmlElement } from '../xml/tree.js';
import { colorText } from './values/colors.js';
import { lengthText } from './values/lists.js';
import { asCssTransform } from './values/transforms.js';

/** The property that a declaration sets. Its own name may be that of a shorthand. */
export function nameOf({ name, property }: Declaration): string {
  return property?.name ?? name;
}

/** The part of a declaration's value that is for its property. `value` has no `var()`. */
export function longhandText({ property, shorthand }: Declaration, value: string): string | undefined {
  if (!shorthand || !property || parseWideKeyword(value)) return value;
  const parts = shorthand.split(value);
  return parts && (parts[shorthand.longhands.indexOf(property.name)] ?? 'initial');
}

export function declarationOf(name: string, value: string): Declaration {
  return { name, value, important: false, property: LONGHANDS.get(name), shorthand: undefined };
}

/** For the types whose computed values can be written back. The others are functions of a box, or keep no units. */
function computedText(value: unknown, type: AnimationType | undefined): string | undefined {
  const isLength = type === 'length' || type === 'size';
  if (typeof value === 'number') return isLength ? `${value}px` : `${value}`;
  if (typeof value === 'function') return isLength ? lengthText(value as Quantity) : undefined;
  if (Array.isArray(value)) return type === 'dashes' ? value.map(lengthText).join(' ') || 'none' : undefined;
  if (type !== 'color') return undefined;
  return typeof value === 'string'
    ? value
    : value instanceof Object && 'r' in value
      ? colorText(value as Color)
      : undefined;
}

/** What a property of each type is when nothing sets it. */
const INITIAL_TEXTS: Readonly<Partial<Record<AnimationType, string>>> = {
  filters: 'none',
  shadows: 'none',
  transform: 'none',
  translate: 'none',
  rotate: 'none',
  scale: 'none',
  position: '0 0',
  sides: '0',
};

/** An element with its declarations, to which animations add their own. */
export class Styling {
  readonly element: XmlElement;
  readonly #cascade: Cascade;
  readonly #compute: Compute;
  readonly #normal: Declaration[];
  /** They win over animations. */
  readonly #important: readonly Declaration[];
  #style: Style | undefined;

  constructor(element: XmlElement, declarations: readonly Declaration[], cascade: Cascade, compute: Compute) {
    this.element = element;
    this.#cascade = cascade;
    this.#compute = compute;
    this.#normal = declarations.filter(({ important }) => !important);
    this.#important = declarations.filter(({ important }) => important);
  }

  get declarations(): Declaration[] {
    return [...this.#normal, ...this.#important];
  }

  get style(): Style {
    this.#style ??= this.#compute(this.declarations);
    return this.#style;
  }

  /** Lays animated values over all that was declared or added before. */
  add(values: ReadonlyMap<string, string | undefined>): void {
    for (const [name, value] of values) {
      if (value === undefined) continue;
      this.#normal.push(declarationOf(name, value));
      this.#style = undefined;
    }
  }

  /** What a declaration says for its property, with variables substituted. */
  textOf(declaration: Declaration): string | undefined {
    const value = this.#cascade.substitute(declaration.value, this.style);
    return value === undefined ? 'unset' : longhandText(declaration, value);
  }

  /** A keyword such as `inherit` or `bold` as the value that it stands for, if that can be written. */
  resolved(property: Longhand, text: string): string | undefined {
    const style = this.#compute([...this.#normal, declarationOf(property.name, text)]);
    const value = computedText(valueIn(style, property), property.animates);
    return value ?? (parseWideKeyword(text) && property.animates && INITIAL_TEXTS[property.animates]);
  }

  /** The value that a property has now, if it can be written. */
  current(name: string, type: AnimationType | undefined): string | undefined {
    const property = LONGHANDS.get(name);
    if (name.startsWith('--')) return this.#cascade.substitute(`var(${name})`, this.style);
    const value = property && valueIn(this.style, property);
    const computed = type === 'presence' ? String(value) : computedText(value, type);
    if (computed !== undefined || !type) return computed;
    const declaration = this.declarations.findLast((candidate) => nameOf(candidate) === name);
    const declared = declaration && this.textOf(declaration);
    if (declared !== undefined && !parseWideKeyword(declared)) return declared;
    return this.#fromAttribute(name, type) ?? INITIAL_TEXTS[type];
  }

  /** Geometry and transforms are read from attributes by the elements themselves, past the cascade. */
  #fromAttribute(name: string, type: AnimationType): string | undefined {
    const { element } = this;
    if (element.namespace !== 'svg') return undefined;
    const text = attribute(element, name)?.trim();
    if (type === 'length' || type === 'size') return text ?? '0';
    if (text === undefined) return undefined;
    if (type === 'path') return `path("${text.replace(/[\s"\\]/g, ' ')}")`;
    return type === 'transform' ? asCssTransform(text) : undefined;
  }
}
