import { checkLimit, DEFAULT_LIMITS, type Limits } from './limits.js';

/** About a millisecond of work: often enough to stop promptly, seldom enough that reading the clock is free. */
const WORK_BETWEEN_CHECKS = 2 ** 20;

/**
 * Meters one load or one render. Every loop whose length a document controls spends from it,
 * which is also where a time-out or a cancellation takes effect.
 */
export class Budget {
  readonly limits: Limits;
  readonly #interrupt: (() => void) | undefined;
  readonly #totals = new Map<keyof Limits, number>();
  #spent = 0;
  #nextCheck = 0;

  /** `interrupt` is called now and then, and throws to stop the work. */
  constructor(limits: Limits = DEFAULT_LIMITS, interrupt?: () => void) {
    this.limits = limits;
    this.#interrupt = interrupt;
  }

  get spent(): number {
    return this.#spent;
  }

  /** What `tally` has summed. */
  get totals(): ReadonlyMap<keyof Limits, number> {
    return this.#totals;
  }

  /** Adds to what a document and the SVG images in it take together, and checks the sum against its limit. */
  tally(limit: keyof Limits, amount: number): void {
    const total = (this.#totals.get(limit) ?? 0) + amount;
    this.#totals.set(limit, total);
    checkLimit(limit, total, this.limits);
  }

  /** Gives a function that takes back all that is spent and tallied from now on, for work that starts over. */
  checkpoint(): () => void {
    const [spent, totals] = [this.#spent, [...this.#totals]];
    return () => {
      this.#spent = this.#nextCheck = spent;
      this.#totals.clear();
      for (const [limit, total] of totals) this.#totals.set(limit, total);
    };
  }

  /** One unit is about one blended pixel, or half a nanosecond. Spend before the work, not after it. */
  spend(work: number): void {
    // Geometry that overflowed can cost NaN, after which no sum would ever pass the limit.
    if (work > 0) this.#spent += work;
    if (this.#spent < this.#nextCheck) return;
    checkLimit('work', this.#spent, this.limits);
    this.#interrupt?.();
    this.#nextCheck = Math.min(this.#spent + WORK_BETWEEN_CHECKS, this.limits.work);
  }
}
