// The logic that `@media` and `@supports` share.
import { DEEPEST_NESTING } from '../values/syntax.js';
import { type Component, type Components, isBlock, solid, wordOf } from './components.js';

/** Kleene's three values: `and` is the least of its terms, `or` the greatest, and `not` leaves the unknown as it is. */
export const [FALSE, UNKNOWN, TRUE] = [0, 0.5, 1];

/** Judges a function, or brackets that hold no condition. */
export type TermTest = (term: Component) => number;

/** `not A`, `A and B and …` or `A or B or …`. Undefined if it is none of these. */
export function evaluate(condition: Components, test: TermTest, depth = 0): number | undefined {
  if (depth > DEEPEST_NESTING) return undefined;
  const parts = solid(condition);
  const judge = (term: Component | undefined): number | undefined => {
    if (term && isBlock(term, '(')) return evaluate(term.children, test, depth + 1) ?? test(term);
    return term?.kind === 'function' ? test(term) : undefined;
  };
  if (wordOf(parts[0]) === 'not') {
    const truth = parts.length === 2 ? judge(parts[1]) : undefined;
    return truth === undefined ? undefined : TRUE - truth;
  }
  const operator = wordOf(parts[1]);
  const combine = operator === 'and' ? Math.min : operator === 'or' ? Math.max : undefined;
  let truth = judge(parts[0]);
  for (let i = 1; i < parts.length && truth !== undefined; i += 2) {
    const next = wordOf(parts[i]) === operator ? judge(parts[i + 1]) : undefined;
    truth = next === undefined ? undefined : combine?.(truth, next);
  }
  return truth;
}
