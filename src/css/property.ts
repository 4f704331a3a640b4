import type { Basis } from './values/basis.js';

/**
 * Gives the computed value, or undefined if the text is invalid. The text is trimmed, and has neither comments nor
 * `var()`. `parentValue` is for values such as `bolder`.
 */
export type Parser<T> = (text: string, basis: Basis, parentValue: T) => T | undefined;

/** How an animation gets from one value to another. `motion/values/types.ts` has the rule for each. */
export type AnimationType =
  | 'number'
  | 'integer'
  | 'length'
  | 'size'
  | 'color'
  | 'dashes'
  | 'position'
  | 'radii'
  | 'alike'
  | 'path'
  | 'filters'
  | 'shadows'
  | 'transform'
  | 'translate'
  | 'rotate'
  | 'direction'
  | 'scale'
  | 'presence';

export interface Property<T> {
  readonly name: string;
  parse(text: string, basis: Basis, parentValue: T): T | undefined;
  readonly initial: T;
  readonly inherited: boolean;
  /** Whether an attribute of the same name sets it too. */
  readonly attribute: boolean;
  /** Without it, an animation switches from one value to the next. */
  readonly animates?: AnimationType;
  /** Whether CSS has more values than `parse` takes, so that one which it refuses may well be valid. */
  readonly isPartlyDrawn?: boolean;
}

export function inherited<T>(name: string, parse: Parser<T>, initial: NoInfer<T>): Property<T> {
  return { name, parse, initial, inherited: true, attribute: true };
}

export function uninherited<T>(name: string, parse: Parser<T>, initial: NoInfer<T>): Property<T> {
  return { name, parse, initial, inherited: false, attribute: true };
}

export function animated<T>(animates: AnimationType, property: Property<T>): Property<T> {
  return { ...property, animates };
}

export function partlyDrawn<T>(property: Property<T>): Property<T> {
  return { ...property, isPartlyDrawn: true };
}

/** A property that only stylesheets and `style` can set. */
export function cssOnly<T>(property: Property<T>): Property<T> {
  return { ...property, attribute: false };
}

/**
 * A property that is undefined unless CSS sets it. An attribute of the same name is read by the element itself:
 * it differs for nearly every element, and would keep them from sharing a style.
 */
export function override<T>(
  name: string,
  parse: (text: string, basis: Basis) => T | undefined,
): Property<T | undefined> {
  return { name, parse, initial: undefined, inherited: false, attribute: false };
}

export interface Shorthand {
  readonly name: string;
  readonly longhands: readonly string[];
  /** The text for each longhand in turn, undefined for one that is reset. Gives nothing if the text is invalid. */
  split(text: string): readonly (string | undefined)[] | undefined;
  readonly attribute: boolean;
}
