import { ScanvertError } from '../base/errors.js';
import type { OpenFont } from './font.js';
import type { Member } from './fonts/match.js';
import { type FontStack, isEmoji, lackedBy } from './fonts/stack.js';
import type { MissingGlyphs } from './missing-glyphs.js';

/** Below this there are only Latin letters and signs, each a cluster by itself and all written left to right. */
const FIRST_COMBINING_MARK = 0x300;

/** Picks the font for each cluster of text in one style. */
export class FontPicker {
  /** It gives the line its metrics, and draws the box for a character that no font has. */
  readonly primary: OpenFont;
  readonly #stack: FontStack;
  readonly #open: (member: Member) => OpenFont | undefined;
  readonly #missing: MissingGlyphs;
  readonly #picked = new Map<string, OpenFont>();
  readonly #lacked = new Set<string>();
  readonly #takesPrimary: (boolean | undefined)[] = new Array(FIRST_COMBINING_MARK);

  constructor(stack: FontStack, open: (member: Member) => OpenFont | undefined, missing: MissingGlyphs) {
    this.#stack = stack;
    this.#open = open;
    this.#missing = missing;
    const primary = this.#firstThatOpens(stack.primaries());
    if (!primary)
      throw new ScanvertError('read-failed', 'no font can be read, not even the one that comes with scanvert');
    this.primary = primary;
  }

  fontFor(cluster: string): OpenFont {
    let font = this.#picked.get(cluster);
    if (!font) {
      font = this.#firstThatOpens(this.#stack.candidatesFor(cluster)) ?? this.primary;
      this.#reportLosses(cluster, font);
      this.#picked.set(cluster, font);
    }
    return font;
  }

  /** Whether a cluster that has been through `fontFor` is drawn with a box in it. */
  lacks(cluster: string): boolean {
    return this.#lacked.has(cluster);
  }

  /** Whether a piece of text is all Latin and all in the primary font. Most is, and then needs no segmenting. */
  isPlain(text: string, start: number, end: number): boolean {
    const takesPrimary = this.#takesPrimary;
    for (let i = start; i < end; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= FIRST_COMBINING_MARK || text.charCodeAt(i + 1) >= FIRST_COMBINING_MARK) return false;
      takesPrimary[unit] ??=
        this.#isFirstChoice(unit) || (this.fontFor(text[i]) === this.primary && !this.lacks(text[i]));
      if (!takesPrimary[unit]) return false;
    }
    return true;
  }

  #isFirstChoice(unit: number): boolean {
    const member = this.#stack.firstChoiceFor(unit);
    return member !== undefined && this.#open(member) === this.primary;
  }

  #firstThatOpens(members: Iterable<Member>): OpenFont | undefined {
    for (const member of members) {
      const font = this.#open(member);
      if (font) return font;
    }
    return undefined;
  }

  /** A font may have been picked for the first character of a cluster, and lack the rest. */
  #reportLosses(cluster: string, font: OpenFont): void {
    const { face } = font;
    const lacked = cluster === ' ' ? [] : lackedBy(face, cluster);
    if (lacked.length > 0) this.#lacked.add(cluster);
    this.#missing.add(lacked);
    const isSequence = cluster.length > 3 && isEmoji(cluster);
    if (isSequence && face.tables.has('morx') && !face.tables.has('GSUB')) {
      font.warn("joins emoji by a table of Apple's that is not read, so sequences are drawn in their parts");
    }
  }
}
