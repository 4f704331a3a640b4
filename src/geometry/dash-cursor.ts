import type { Dashes } from './pen.js';

/** A place in a dash pattern. */
export class DashCursor {
  /** The length that is left of the current dash or gap. */
  remaining = 0;
  readonly dashesPerUnit: number;
  #index = 0;
  readonly #dashes: Dashes;
  /** Where each dash or gap ends within one period. */
  readonly #ends: number[] = [];
  readonly #period: number;

  constructor(dashes: Dashes) {
    let period = 0;
    for (const length of dashes.pattern) {
      period += length;
      this.#ends.push(period);
    }
    this.#dashes = dashes;
    this.#period = period;
    this.dashesPerUnit = dashes.pattern.length / 2 / period;
  }

  get isOn(): boolean {
    return this.#index % 2 === 0;
  }

  /** Goes to where a subpath starts. */
  rewind(): void {
    this.#seek(this.#dashes.offset);
  }

  next(): void {
    this.#index = (this.#index + 1) % this.#ends.length;
    this.remaining = this.#dashes.pattern[this.#index];
  }

  advance(distance: number): void {
    if (distance < this.remaining) this.remaining -= distance;
    else this.#seek(this.#ends[this.#index] - this.remaining + distance);
  }

  /** Whether to step on when the current part ends just where a piece does: to end a dash, or for a last dot. */
  stepsAtEnd(isLastPiece: boolean): boolean {
    return this.isOn || (isLastPiece && this.#dashes.pattern[(this.#index + 1) % this.#ends.length] === 0);
  }

  #seek(distance: number): void {
    const rest = distance % this.#period || 0;
    const phase = rest < 0 ? rest + this.#period : rest;
    let low = 0;
    let high = phase === 0 ? 0 : this.#ends.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#ends[middle] > phase) high = middle;
      else low = middle + 1;
    }
    this.#index = low;
    this.remaining = Math.max(this.#ends[low] - phase, 0);
  }
}
