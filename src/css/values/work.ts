import { COST } from '../../base/costs.js';

/** A shorter value cannot have words enough to matter. */
const SHORTEST_COUNTED = 64;
const [SPACE, COMMA] = [32, 44];

/** What parsing a value costs beyond its characters: each item of a list becomes objects, and a data URL does not. */
export function workForWords(text: string): number {
  let words = 0;
  for (let i = SHORTEST_COUNTED; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code <= SPACE || code === COMMA) words++;
  }
  return words * COST.valueWord;
}
