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
    checkLimit('glyphs', this.#characters, this.budget.limits, 'characters');
    this.budget.spend(count * COST.shapedCharacter);
  }

  countElement(kind: 'svg' | 'html'): void {
    this.budget.spend(kind === 'svg' ? COST.textSpan : COST.htmlElement);
  }

  countGlyphs(count: number): void {
    this.#glyphs += count;
    checkLimit('glyphs', this.#glyphs, this.budget.limits, 'glyphs, of which an intricate one counts as several');
  }

  countOutline({ verbs }: Path): void {
    this.countGlyphs(Math.max(verbs.length / SEGMENTS_PER_GLYPH, 1));
    this.budget.spend(verbs.length * COST.glyphSegment);
  }
}
