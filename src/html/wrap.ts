// Shapes a paragraph and breaks it into lines.
import { breakOpportunities } from '../text/layout/breaks.js';
import { shapeParagraph } from '../text/shaping/shape.js';
import type { Typesetter } from '../text/typesetter.js';
import type { Box, InlineParagraph, Piece } from './boxes.js';

/** Browsers measure in 64ths of a pixel, and a box that one of them sized to its text must hold that text. */
const SLACK = 1 / 32;

const shaped = new WeakMap<InlineParagraph, Piece[]>();

export function piecesOf(paragraph: InlineParagraph, block: Box, typesetter: Typesetter): Piece[] {
  const pieces = shaped.get(paragraph) ?? (paragraph.runs.length > 0 ? shapePieces(paragraph, block, typesetter) : []);
  shaped.set(paragraph, pieces);
  return pieces;
}

function shapePieces({ text, runs }: InlineParagraph, block: Box, typesetter: Typesetter): Piece[] {
  const clusters = shapeParagraph({ text, runs, direction: block.style.direction, isVertical: false }, typesetter);
  const opportunities = breakOpportunities(text);
  return clusters.map((cluster, i) => {
    const { run, start, level } = cluster;
    const { whiteSpace, wordBreak, overflowWrap } = run.span.style;
    const previous = clusters[i - 1]?.run;
    const isSpace = text[start] === ' ';
    let breaks: Piece['breaks'] = 'never';
    if (
      previous &&
      (previous.span.style.whiteSpace.wraps || (whiteSpace.wraps && text[start - 1] !== ' ')) &&
      !isSpace
    ) {
      const isKept = wordBreak === 'keep-all' && /^\p{L}{2}$/u.test(text.slice(start - 1, start + 1));
      const isFree = (opportunities.has(start) && !isKept) || wordBreak === 'break-all' || run.atom || previous.atom;
      breaks = isFree ? 'freely' : overflowWrap !== 'normal' || wordBreak === 'break-word' ? 'if-needed' : 'never';
    }
    const [lead, trail] = [previous === run ? 0 : run.lead, clusters[i + 1]?.run === run ? 0 : run.trail];
    return { cluster, level, lead, trail, isSpace, hangs: isSpace && whiteSpace.hangsSpaces, breaks };
  });
}

export type Measure = (piece: Piece) => number;

/** Greedily: each line takes as much as fits. Spaces that hang are left out. */
export function wrapLines(pieces: readonly Piece[], width: number, measure: Measure, breaksWords: boolean): Piece[][] {
  const lines: Piece[][] = [];
  let start = 0;
  let lastBreak = 0;
  let used = 0;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    if (piece.breaks === 'freely') lastBreak = i;
    used += measure(piece);
    if (piece.hangs || used <= width + SLACK) continue;
    const end = lastBreak > start ? lastBreak : breaksWords && piece.breaks === 'if-needed' ? i : start;
    if (end === start) continue;
    let shown = end;
    while (shown > start && pieces[shown - 1].hangs) shown--;
    lines.push(pieces.slice(start, shown));
    [start, used, i] = [end, 0, end - 1];
  }
  lines.push(pieces.slice(start));
  return lines;
}
