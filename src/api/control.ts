import { Budget } from '../base/budget.js';
import { ScanvertError } from '../base/errors.js';
import type { Limits } from '../base/limits.js';

/** What can stop a piece of work. */
export interface StopControl {
  readonly signal?: AbortSignal;
  /** On the clock of `Date.now()`. */
  readonly deadline?: number;
}

export interface DrawControl extends StopControl {
  readonly limits: Limits;
  /** The most threads to draw on, this one included. */
  readonly threads?: number;
  /** What the earlier parts of the same image have spent. The drawing adds its own. */
  readonly work?: { spent: number };
}

/** Lends a drawing its budget. `interrupt` is called after the usual checks. */
export async function withBudget<Result>(
  control: DrawControl,
  draw: (budget: Budget) => Result | Promise<Result>,
  interrupt?: () => void,
): Promise<Result> {
  const { limits, work = { spent: 0 } } = control;
  const budget = new Budget(limits, () => {
    throwIfStopped(control);
    interrupt?.();
  });
  budget.spend(work.spent);
  const result = await draw(budget);
  work.spent = budget.spent;
  return result;
}

export function throwIfStopped({ signal, deadline }: StopControl): void {
  if (signal?.aborted) throw abortError(signal);
  if (deadline !== undefined && Date.now() > deadline) {
    throw new ScanvertError('timeout', 'the time-out has passed. Raise it with --timeout or { timeout }');
  }
}

export function abortError({ reason }: AbortSignal): ScanvertError {
  return new ScanvertError('aborted', 'the conversion was cancelled', { cause: reason });
}
