// Gathers inline content into paragraphs, and processes its white space as CSS Text says.
import { COST } from '../base/costs.js';
import { transformCase } from '../svg/text/styles.js';
import type { TextMeter } from '../text/meter.js';
import { LEFT, RIGHT } from './box-style.js';
import type { Box, InlineParagraph, InlineRun, InlineSpan } from './boxes.js';
import { insetsOf, marginsOf } from './sizes.js';

/** It has a glyph that draws nothing, and takes the direction of its neighbours. */
const PLACEHOLDER = '\u00a0';
const TAB = ' '.repeat(8);

export class InlineContent {
  readonly #meter: TextMeter;
  #paragraphs: InlineParagraph[] = [];
  #text = '';
  #runs: InlineRun[] = [];
  #lastCharacter = ' ';
  #endsInLooseSpace = false;
  #lead = 0;

  constructor(meter: TextMeter) {
    this.#meter = meter;
  }

  open(span: InlineSpan): void {
    this.#lead += edgeOf(span, LEFT);
  }

  close(span: InlineSpan): void {
    const last = this.#runs.at(-1);
    if (last) last.trail += edgeOf(span, RIGHT);
    else this.#lead += edgeOf(span, RIGHT);
  }

  addText(source: string, span: InlineSpan): void {
    const { keepsSpaces, keepsNewlines } = span.style.whiteSpace;
    this.#meter.budget.spend(source.length * COST.collectedCharacter);
    if (keepsNewlines) this.#meter.countCharacters(source.length);
    for (const [i, line] of (keepsNewlines ? source.split('\n') : [source]).entries()) {
      if (i > 0) this.breakLine();
      let piece = keepsSpaces ? line.replaceAll('\t', TAB).replaceAll('\r', ' ') : line.replace(/[ \t\n\r]+/g, ' ');
      if (!keepsSpaces && piece[0] === ' ' && (this.#endsInLooseSpace || this.#text === '')) piece = piece.slice(1);
      if (piece === '') continue;
      this.#add(transformCase(piece, span.style, this.#lastCharacter), span, undefined);
      this.#endsInLooseSpace = !keepsSpaces && this.#lastCharacter === ' ';
    }
  }

  addAtom(atom: Box, span: InlineSpan): void {
    this.#add(PLACEHOLDER, span, atom);
    this.#endsInLooseSpace = false;
  }

  breakLine(): void {
    this.#meter.countCharacters(1);
    const last = this.#runs[this.#runs.length - 1];
    if (this.#endsInLooseSpace && --last.end === last.start) this.#runs.pop();
    this.#paragraphs.push({ text: this.#text, runs: this.#runs });
    [this.#text, this.#runs, this.#lastCharacter, this.#endsInLooseSpace] = ['', [], ' ', false];
  }

  /** All that was added since the last call. A break at the very end starts no new line. */
  take(): InlineParagraph[] {
    if (this.#runs.length > 0) this.breakLine();
    const paragraphs = this.#paragraphs;
    this.#paragraphs = [];
    this.#lead = 0;
    return paragraphs;
  }

  #add(piece: string, span: InlineSpan, atom: Box | undefined): void {
    this.#meter.countCharacters(piece.length);
    const start = this.#text.length;
    this.#text += piece;
    this.#lastCharacter = piece[piece.length - 1];
    const { textStyle: style, embedding } = span;
    this.#runs.push({ start, end: this.#text.length, style, embedding, span, atom, lead: this.#lead, trail: 0 });
    this.#lead = 0;
  }
}

function edgeOf({ box }: InlineSpan, side: number): number {
  return insetsOf(box, 0)[side] + marginsOf(box, 0)[side];
}
