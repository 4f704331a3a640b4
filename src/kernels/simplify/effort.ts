// Edges can cross as often as the square of their number. So every step of the sweep is counted, in about the
// nanoseconds that it takes, and the sweep is given up when it has had its allowance.

export const EFFORT_PER_COMPARISON = 5;
export const EFFORT_PER_EVENT = 50;

let effort = 0;
let allowance = 0;

export function allowEffort(most: i32): void {
  effort = 0;
  allowance = most;
}

// @inline
export function exert(amount: i32): void {
  effort += amount;
}

// @inline
export function isExhausted(): bool {
  return effort > allowance;
}

/** The effort of the last sweep. */
export function effortSpent(): i32 {
  return effort;
}
