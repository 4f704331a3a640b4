import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { checkLimit } from '../base/limits.js';
import type { Path } from '../geometry/path.js';

/** A Latin letter has fewer, and a Han character about three times as many. */
const SEGMENTS_PER_GLYPH = 32;

/** Holds a document's text to its budget, and to the limit on glyphs. */
export class TextMeter {
  readonly budget: Budget;
  #characters = 0;
  #glyphs = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** Call before anything is made for each character. */
  countCharacters(count: number): void {
    this.#characters += count;
    checkLimit('glyphs', this.#characters, this.budget.limits);
    this.budget.spend(count * COST.shapedCharacter);
  }

  /** A span or box takes as much memory as some characters do, however few it holds. */
  countElement(kind: 'svg' | 'html'): void {
    this.countCharacters(kind === 'svg' ? 2 : 8);
  }

  countGlyphs(count: number): void {
    this.#glyphs += count;
    checkLimit('glyphs', this.#glyphs, this.budget.limits);
  }

  countOutline({ verbs }: Path): void {
    this.countGlyphs(Math.max(verbs.length / SEGMENTS_PER_GLYPH, 1));
    this.budget.spend(verbs.length * COST.glyphSegment);
  }
}
