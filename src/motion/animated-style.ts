// The values of a style as text, for animations that start from them or add to them.
import type { Compute } from '../css/cascade.js';
import type { Declaration } from '../css/declarations.js';
import type { AnimationType } from '../css/property.js';
import { type Longhand, type Style, valueIn } from '../css/style.js';
import type { Quantity } from '../css/values/quantity.js';
import { parseWideKeyword } from '../css/values/syntax.js';
import type { Color } from '../scene/paint.js';
import { attribute, type XmlElement } from '../xml/tree.js';
import { longhandOf, longhandText } from './declared.js';
import type { AnimatedDocument } from './document.js';
import { colorText } from './values/colors.js';
import { lengthText } from './values/lists.js';
import { asCssPath } from './values/paths.js';
import { asCssTransform } from './values/transforms.js';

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
  direction: 'auto',
};

function initialText({ initial, animates, ofBox }: Longhand): string | undefined {
  const ofType = animates && INITIAL_TEXTS[animates];
  if (!ofBox) return ofType;
  // Of a list of layers or a pair of radii, the first item stands for all.
  const [first] = [initial].flat();
  return typeof first === 'string'
    ? first
    : (computedText(first, typeof first === 'number' ? undefined : 'length') ?? ofType);
}

/** An element with its declarations, to which animations add their own. */
export class AnimatedStyle {
  readonly element: XmlElement;
  /** What the animations have added. */
  readonly values = new Map<string, string>();
  readonly #document: AnimatedDocument;
  readonly #compute: Compute;
  readonly #normal: Declaration[];
  /** They win over animations. */
  readonly #important: readonly Declaration[];
  #style: Style | undefined;

  constructor(element: XmlElement, declarations: readonly Declaration[], document: AnimatedDocument, compute: Compute) {
    this.element = element;
    this.#document = document;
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
      this.#declare(this.#normal, name, value);
      this.values.set(name, value);
      this.#style = undefined;
    }
  }

  #declare(declarations: Declaration[], name: string, value: string): Declaration[] {
    this.#document.cascade.table.declare(declarations, { name, value, important: false }, 'animations');
    return declarations;
  }

  /** What a declaration says for its longhand, with variables substituted. */
  textOf(declaration: Declaration): string | undefined {
    const value = this.#document.cascade.substitute(declaration.value, this.style);
    return value === undefined ? 'unset' : longhandText(declaration, value);
  }

  /** A keyword such as `inherit` or `bold` as the value that it stands for, if that can be written. */
  resolved(property: Longhand, text: string): string | undefined {
    const style = this.#compute(this.#declare([...this.#normal], property.name, text));
    const value = computedText(valueIn(style, property), property.animates);
    return value ?? (parseWideKeyword(text) && initialText(property));
  }

  /** The value that a property has now, if it can be written. */
  current(name: string, type: AnimationType | undefined): string | undefined {
    const property = this.#document.cascade.table.longhand(name);
    if (name.startsWith('--')) return this.#document.cascade.substitute(`var(${name})`, this.style);
    const value = property && valueIn(this.style, property);
    const computed = type === 'presence' ? String(value) : computedText(value, type);
    if (computed !== undefined || !type) return computed;
    const declaration = this.declarations.findLast((candidate) => longhandOf(candidate) === name);
    const declared = declaration && this.textOf(declaration);
    if (declared !== undefined && !parseWideKeyword(declared)) return declared;
    if (!property) return INITIAL_TEXTS[type];
    return (property.ofBox ? undefined : this.#fromAttribute(name, type)) ?? initialText(property);
  }

  /** Geometry and transforms are read from attributes by the elements themselves, past the cascade. */
  #fromAttribute(name: string, type: AnimationType): string | undefined {
    const { element } = this;
    if (element.namespace !== 'svg') return undefined;
    const text = attribute(element, name)?.trim();
    if (type === 'length' || type === 'size') return text ?? (name === 'rx' || name === 'ry' ? undefined : '0');
    if (text === undefined) return undefined;
    if (type === 'path') return asCssPath(text);
    return type === 'transform' ? asCssTransform(text) : undefined;
  }
}
