// What reading spends from the budget. A reference can have the same text read any number of times.
import { COST } from '../base/costs.js';
import type { XmlElement } from './tree.js';

/** Covers finding and parsing all of an element's attributes once. */
export function workToRead({ attributes }: XmlElement): number {
  let work = 0;
  for (let i = 1; i < attributes.length; i += 2)
    work += COST.attributeLookup + attributes[i].length * COST.valueCharacter;
  return work;
}
