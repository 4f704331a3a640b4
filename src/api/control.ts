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
