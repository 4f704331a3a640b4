// Animated values are text, as the document's own are, so the cascade and the attribute readers need not know which
// is which. To combine two texts is to bring them into one form with a list of numbers each. Interpolation, addition
// and distance are then those of the lists.
import type { Basis } from '../../css/values/basis.js';

export interface ValuePair {
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** The text of this form, with as many numbers taken from `next` as each list has. */
  write(next: () => number): string;
}

/** Gives nothing for two values that have no form in common. They switch from one to the other. */
export type Pairing = (from: string, to: string, basis: Basis) => ValuePair | undefined;

/** The sum of the two values, each times its weight. */
export function weightedSum({ from, to, write }: ValuePair, fromWeight: number, toWeight: number): string {
  let at = -1;
  return write(() => {
    at++;
    return from[at] === to[at] ? from[at] * (fromWeight + toWeight) : from[at] * fromWeight + to[at] * toWeight;
  });
}

export function between(pair: ValuePair, progress: number): string {
  return weightedSum(pair, 1 - progress, progress);
}

export function distance({ from, to }: ValuePair): number {
  return Math.sqrt(from.reduce((sum, value, i) => sum + (to[i] - value) ** 2, 0));
}

export function single(from: number, to: number, write: (value: number) => string = String): ValuePair {
  return { from: [from], to: [to], write: (next) => write(next()) };
}

export function constant(text: string): ValuePair {
  return { from: [], to: [], write: () => text };
}

/** One pair after another, if none is missing. */
export function joined(parts: readonly (ValuePair | undefined)[], separator = ' '): ValuePair | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return {
    from: parts.flatMap(({ from }) => from),
    to: parts.flatMap(({ to }) => to),
    write: (next) => parts.map(({ write }) => write(next)).join(separator),
  };
}

export function wrapped(before: string, pair: ValuePair | undefined, after: string): ValuePair | undefined {
  return pair && { ...pair, write: (next) => before + pair.write(next) + after };
}

/** Two lists of one length, item by item. */
export function zipped<Item>(
  from: readonly Item[],
  to: readonly Item[],
  pair: (from: Item, to: Item, index: number) => ValuePair | undefined,
  separator = ' ',
): ValuePair | undefined {
  if (from.length !== to.length) return undefined;
  return joined(
    from.map((item, i) => pair(item, to[i], i)),
    separator,
  );
}
