/** Mulberry32: one seed gives one sequence, on any machine. */
export class Random {
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed, 0x9e3779b1);
  }

  /** From 0 up to 1. */
  next() {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(bound) {
    return Math.floor(this.next() * bound);
  }

  chance(probability) {
    return this.next() < probability;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** One of several words, given with spaces between them. */
  word(words) {
    return this.pick(words.split(/\s+/));
  }

  /** From `least` to `most` results of `make`, joined. */
  several(least, most, make, separator = ' ') {
    return Array.from({ length: least + this.below(most - least + 1) }, make).join(separator);
  }
}
