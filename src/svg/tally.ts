import type { Budget } from '../base/budget.js';
import { checkLimit, type Limits } from '../base/limits.js';

/** A document and the SVG images in it are read on one budget. */
const totals = new WeakMap<Budget, Map<keyof Limits, number>>();

/** Adds to what a document and its images take together, and checks the sum against its limit. */
export function tally(budget: Budget, limit: keyof Limits, amount: number): void {
  const sums = totals.get(budget) ?? new Map<keyof Limits, number>();
  const sum = (sums.get(limit) ?? 0) + amount;
  totals.set(budget, sums.set(limit, sum));
  checkLimit(limit, sum, budget.limits);
}
