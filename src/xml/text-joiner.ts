const BATCH = 4096;

/**
 * Copies a text with some ranges replaced, from left to right. It joins in batches: millions of short pieces,
 * in a list or in V8's ropes, take many times the room of their text.
 */
export class TextJoiner {
  readonly #original: string;
  readonly #batch: string[] = [];
  #joined = '';
  #copied: number;

  constructor(original: string, start = 0) {
    this.#original = original;
    this.#copied = start;
  }

  replace(start: number, end: number, replacement: string): void {
    if (this.#batch.push(this.#original.slice(this.#copied, start), replacement) >= BATCH) this.#flush();
    this.#copied = end;
  }

  finish(): string {
    this.#flush();
    return this.#joined + this.#original.slice(this.#copied);
  }

  #flush(): void {
    this.#joined += this.#batch.splice(0).join('');
  }
}
