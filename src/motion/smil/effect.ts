// SMIL's animation function: what `animate`, `set` and `animateTransform` make of the value under them.
import { quote } from '../../base/errors.js';
import type { Basis } from '../../css/values/basis.js';
import { usesVariables } from '../../css/variables.js';
import { isUsable } from '../declared.js';
import { between, distance, type Pairing, weightedSum } from '../values/pair.js';
import type { Attributes } from './attributes.js';
import { type Keys, pacedTimes, placeAt, readCalcMode, readKeys } from './keys.js';
import { pairingOf, propertyNamed, TRANSFORM_ATTRIBUTES, transformPairing } from './targets.js';
import type { Sample } from './timing.js';

/** What an animation's values are relative to. */
export interface ValueContext {
  readonly basis: Basis;
  /** What `inherit` stands for, if that can be written. */
  inherited?(): string | undefined;
}

export interface Effect {
  /** Whether the value changes within the simple duration. */
  readonly varies: boolean;
  /** The length of its longest value, as a measure of what applying it costs. */
  readonly size: number;
  /** Undefined stands for the value that the document gives, where that has no text to combine with. */
  apply(sample: Sample, under: string | undefined, context: ValueContext): string | undefined;
}

/** The values of an animation. With `to` alone, the first is missing: it is the value underneath. */
export interface ValueList {
  readonly values: readonly (string | undefined)[];
  readonly isListed: boolean;
  readonly isAdditive: boolean;
  readonly accumulates: boolean;
}

/** Gives nothing if there is no value, as for an element that only serves others as a clock. */
export function readValueList(
  attributes: Attributes,
  pairing: Pairing | undefined,
  basis: Basis,
): ValueList | undefined {
  const listed = attributes.list('values');
  const [from, to, by] = ['from', 'to', 'by'].map((name) => attributes.text(name));
  const isAdditive = attributes.text('additive') === 'sum';
  const accumulates = attributes.text('accumulate') === 'sum';
  if (listed) return { values: listed, isListed: true, isAdditive, accumulates };
  const list = { isListed: false, isAdditive, accumulates };
  if (to) {
    return from
      ? { ...list, values: [from, to] }
      : { values: [undefined, to], isListed: false, isAdditive: false, accumulates: false };
  }
  if (!by) return undefined;
  const step = pairing?.(from ?? by, by, basis);
  if (!step) return attributes.reject('its "by" value cannot be added');
  return from
    ? { ...list, values: [from, weightedSum(step, 1, 1)] }
    : { ...list, values: [weightedSum(step, 0, 0), by], isAdditive: true };
}

class Interpolation implements Effect {
  readonly varies: boolean;
  readonly size: number;
  readonly #list: ValueList;
  readonly #keys: Keys;
  readonly #pairing: Pairing | undefined;

  constructor(list: ValueList, keys: Keys, pairing: Pairing | undefined) {
    this.#list = list;
    this.#keys = keys;
    this.#pairing = pairing;
    this.varies = list.accumulates || list.values.some((value) => value !== list.values[0]);
    this.size = list.values.reduce((longest, value = '') => Math.max(longest, value.length), 0);
  }

  apply(sample: Sample, under: string | undefined, context: ValueContext): string | undefined {
    const value = this.valueAt(sample, under, context);
    return this.#list.isAdditive ? this.#sum(value, under, 1, context.basis) : value;
  }

  /** The value before it is added to anything. `start` stands in for a first value that is missing. */
  valueAt(
    { progress, iteration }: Sample,
    start: string | undefined,
    { basis, inherited }: ValueContext,
  ): string | undefined {
    const { values, accumulates } = this.#list;
    const { index, share } = placeAt(progress, values.length, this.#keys);
    const [from = start, to] = [values[index], values[index + 1]].map(
      (value) => (value === 'inherit' && inherited?.()) || value,
    );
    const pair = share > 0 && from !== undefined && to !== undefined ? this.#pairing?.(from, to, basis) : undefined;
    const value = pair ? between(pair, share) : share < 0.5 ? from : to;
    return accumulates && iteration > 0 ? this.#sum(value, values.at(-1), iteration, basis) : value;
  }

  /** A value that cannot be added to stays as it is. */
  #sum(value: string | undefined, other: string | undefined, times: number, basis: Basis): string | undefined {
    const pair = value === undefined || other === undefined ? undefined : this.#pairing?.(other, value, basis);
    return pair ? weightedSum(pair, times, 1) : value;
  }
}

/** One value that cannot be interpolated makes all of them switch, provided that `allows` takes it. */
function interpolate(
  attributes: Attributes,
  list: ValueList,
  pairing: Pairing | undefined,
  allows: (value: string) => boolean,
  basis: Basis,
): Interpolation | undefined {
  const { values, isListed } = list;
  const keys = readKeys(attributes, readCalcMode(attributes) ?? 'linear', values.length, isListed);
  if (!keys) return undefined;
  const odd = values.filter((value) => value !== undefined && value !== 'inherit' && !pairing?.(value, value, basis));
  const unusable = odd.find((value = '') => !allows(value));
  if (unusable !== undefined) return attributes.reject(`${quote(unusable)} is not a usable value`);
  if (!pairing || odd.length > 0) return new Interpolation(list, { ...keys, mode: 'discrete' }, undefined);
  if (keys.mode !== 'paced') return new Interpolation(list, keys, pairing);
  const steps = values.slice(1).map((to = '', i) => pairing?.(values[i] ?? to, to, basis));
  const times = steps.every((step) => step !== undefined) ? pacedTimes(steps.map(distance)) : undefined;
  return new Interpolation(list, { ...keys, times }, pairing);
}

export function readSet(attributes: Attributes): Effect | undefined {
  const to = attributes.text('to');
  return to === undefined ? undefined : { varies: false, size: 0, apply: () => to };
}

export function readAnimate(attributes: Attributes, name: string, basis: Basis): Effect | undefined {
  const pairing = pairingOf(name);
  const list = readValueList(attributes, pairing, basis);
  const property = propertyNamed(name);
  const isNumeric = !property && list?.values.some((value) => value && pairing?.(value, value, basis));
  const allows = (value: string): boolean =>
    usesVariables(value) || (property ? isUsable(property, value, basis) : !isNumeric || value.startsWith('auto'));
  return list && interpolate(attributes, list, pairing, allows, basis);
}

/** The numbers of one function are animated. To add it to a transform is to append it. */
export function readAnimateTransform(attributes: Attributes, name: string, basis: Basis): Effect | undefined {
  const type = attributes.text('type') ?? 'translate';
  const pairing = transformPairing(type);
  if (!pairing) return attributes.reject('its type must be translate, scale, rotate, skewX or skewY');
  if (!TRANSFORM_ATTRIBUTES.includes(name)) return attributes.reject('what it animates is no transform');
  const list = readValueList(attributes, pairing, basis);
  const numbers = list && interpolate(attributes, list, pairing, () => false, basis);
  if (!list || !numbers) return undefined;
  const firstOfType = new RegExp(`^\\s*${type}\\s*\\(([^)]*)`);
  return {
    varies: numbers.varies,
    size: numbers.size,
    apply(sample, under = '', context) {
      const own = `${type}(${numbers.valueAt(sample, firstOfType.exec(under)?.[1] ?? '0', context)})`;
      return list.isAdditive && under !== 'none' ? `${under} ${own}` : own;
    },
  };
}
