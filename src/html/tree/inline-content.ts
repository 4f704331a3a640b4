// Gathers inline content into paragraphs, and processes its white space as CSS Text says.
import { COST } from '../../base/costs.js';
import { transformCase } from '../../svg/text/styles.js';
import type { TextMeter } from '../../text/meter.js';
import { bordersOf, marginsOf } from '../style/edges.js';
import { LEFT, RIGHT } from '../style/properties.js';
import type { Box, InlineParagraph, InlineRun, InlineSpan } from './boxes.js';

/** It has a glyph that draws nothing, and takes the direction of its neighbours. */
const PLACEHOLDER = '\u00a0';
/** It takes no room, and no line breaks beside it. */
const WORD_JOINER = '\u2060';

export class InlineContent {
  readonly #meter: TextMeter;
  #paragraphs: InlineParagraph[] = [];
  #text = '';
  #runs: InlineRun[] = [];
  #positioned: InlineParagraph['positioned'][number][] = [];
  #opening: InlineSpan[] = [];
  #lastCharacter = ' ';
  /** Whether a space that may collapse would do so here. */
  #dropsSpace = true;
  /** The run that ends in a space which goes if the line ends there. */
  #looseRun: InlineRun | undefined;

  constructor(meter: TextMeter) {
    this.#meter = meter;
  }

  get isEmpty(): boolean {
    return this.#runs.length === 0 && this.#paragraphs.length === 0;
  }

  open(span: InlineSpan): void {
    this.#opening.push(span);
  }

  /** A span with nothing in it still shows, if it has a side that takes room. */
  close(span: InlineSpan): void {
    if (this.#opening.at(-1) === span) {
      if (hasSides(span)) this.#add(WORD_JOINER, span, undefined);
      else return void this.#opening.pop();
    }
    this.#runs.at(-1)?.closes.push(span);
  }

  addText(source: string, span: InlineSpan): void {
    const { keepsSpaces, keepsNewlines } = span.box.whiteSpace;
    this.#meter.budget.spend(COST.childVisit + source.length * COST.collectedCharacter);
    if (keepsNewlines) this.#meter.countCharacters(source.length);
    for (const [i, line] of (keepsNewlines ? source.split('\n') : [source]).entries()) {
      if (i > 0) this.breakLine(span);
      let piece = keepsSpaces ? line.replaceAll('\r', ' ') : line.replace(/[ \t\n\r]+/g, ' ');
      if (!keepsSpaces && piece[0] === ' ' && this.#dropsSpace) piece = piece.slice(1);
      if (piece === '') continue;
      const run = this.#add(
        transformCase(piece, span.style, this.#lastCharacter, span.textStyle.language),
        span,
        undefined,
      );
      this.#dropsSpace = !keepsSpaces && this.#lastCharacter === ' ';
      this.#looseRun = this.#dropsSpace ? run : undefined;
    }
  }

  addAtom(atom: Box, span: InlineSpan): void {
    this.#add(PLACEHOLDER, span, atom);
    [this.#dropsSpace, this.#looseRun] = [false, undefined];
  }

  /** White space that follows is treated as at the start of a line. */
  dropSpace(): void {
    this.#dropsSpace = true;
  }

  addPositioned(box: Box): void {
    this.#positioned.push({ box, at: this.#text.length });
  }

  breakLine(lastSpan?: InlineSpan): void {
    this.#meter.countCharacters(1);
    const last = this.#runs.at(-1);
    if (last && last === this.#looseRun && --last.end === last.start) {
      this.#runs.pop();
      this.#runs.at(-1)?.closes.push(...last.closes.filter((span) => !last.opens.includes(span)));
    }
    this.#paragraphs.push({ text: this.#text, runs: this.#runs, lastSpan, positioned: this.#positioned });
    [this.#text, this.#runs, this.#positioned] = ['', [], []];
    [this.#lastCharacter, this.#dropsSpace, this.#looseRun] = [' ', true, undefined];
  }

  /** All that was added since the last call. A break at the very end starts no new line, for positioned boxes either. */
  take(): { paragraphs: InlineParagraph[]; positioned: Box[] } {
    if (this.#runs.length > 0) this.breakLine();
    const taken = { paragraphs: this.#paragraphs, positioned: this.#positioned.map(({ box }) => box) };
    [this.#paragraphs, this.#positioned, this.#opening] = [[], [], []];
    return taken;
  }

  #add(piece: string, span: InlineSpan, atom: Box | undefined): InlineRun {
    this.#meter.countCharacters(piece.length);
    const start = this.#text.length;
    this.#text += piece;
    this.#lastCharacter = piece[piece.length - 1];
    const { textStyle: style, embedding } = span;
    const run = { start, end: this.#text.length, style, embedding, span, atom, opens: this.#opening, closes: [] };
    this.#runs.push(run);
    this.#opening = [];
    return run;
  }
}

function hasSides({ box }: InlineSpan): boolean {
  const borders = bordersOf(box);
  const margins = marginsOf(box, 1);
  return [LEFT, RIGHT].some((side) => margins[side] !== 0 || box.padding[side] !== 0 || borders[side] > 0);
}
