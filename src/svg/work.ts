// What reading spends from the budget. A reference can have the same text read any number of times.
import type { XmlElement } from './xml/tree.js';

export const WORK_PER_CHARACTER = 16;
/** For looking at a child, whether or not it turns out to be drawn. */
export const WORK_PER_CHILD = 200;
const WORK_PER_ATTRIBUTE = 200;

/** Covers finding and parsing all of an element's attributes once. */
export function workToRead({ attributes }: XmlElement): number {
  let work = 0;
  for (let i = 1; i < attributes.length; i += 2) work += WORK_PER_ATTRIBUTE + attributes[i].length * WORK_PER_CHARACTER;
  return work;
}
