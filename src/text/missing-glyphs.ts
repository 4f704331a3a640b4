import { quote } from '../base/errors.js';
import type { WarningLog } from '../base/warnings.js';

const MOST_NAMED = 8;

/** One warning for a `font-family` list, however many characters it cannot draw. */
export class MissingGlyphs {
  readonly #families: readonly string[];
  readonly #warnings: WarningLog;
  readonly #codePoints = new Set<number>();
  readonly #named: string[] = [];

  constructor(families: readonly string[], warnings: WarningLog) {
    this.#families = families;
    this.#warnings = warnings;
  }

  add(codePoints: readonly number[]): void {
    for (const codePoint of codePoints) {
      if (this.#codePoints.has(codePoint)) continue;
      this.#codePoints.add(codePoint);
      const number = codePoint.toString(16).toUpperCase().padStart(4, '0');
      if (this.#named.length < MOST_NAMED) this.#named.push(`U+${number} (${String.fromCodePoint(codePoint)})`);
      this.#warnings.restate(this, 'missing-glyph', this.#message());
    }
  }

  #message(): string {
    const others = this.#codePoints.size - this.#named.length;
    const characters = this.#named.join(', ') + (others > 0 ? ` and ${others} more` : '');
    const list = this.#families.slice(0, MOST_NAMED).map(quote).join(', ');
    return `no font has a glyph for ${characters}${list && ` in text of the family ${list}`}, so a box is drawn`;
  }
}
