// Shapes a paragraph and breaks it into lines.
import { breakOpportunities } from '../../text/layout/breaks.js';
import { widthOfClusters } from '../../text/shaping/paragraph.js';
import { shapeParagraph } from '../../text/shaping/shape.js';
import type { Typesetter } from '../../text/typesetter.js';
import { insetsOf, marginsOf } from '../style/edges.js';
import { LEFT, RIGHT } from '../style/properties.js';
import { blockSpan } from '../tree/anonymous.js';
import type { Box, InlineParagraph, InlineRun, InlineSpan } from '../tree/boxes.js';
import type { Piece } from './fragments.js';
import { sum } from './sizes.js';

/** Browsers measure in 64ths of a pixel, and a box that one of them sized to its text must hold that text. */
export const SLACK = 1 / 32;
const SOFT_HYPHEN = '\u00ad';
/** Scripts that have no spaces are justified between their characters. */
const IDEOGRAPH = /[\u2e80-\u9fff\uf900-\ufaff\uff01-\uff60\ud840-\ud87f]/;
const NO_SPANS: readonly InlineSpan[] = [];

const shaped = new WeakMap<InlineParagraph, Piece[]>();

export function piecesOf(paragraph: InlineParagraph, block: Box, typesetter: Typesetter): Piece[] {
  const pieces = shaped.get(paragraph) ?? (paragraph.runs.length > 0 ? shapePieces(paragraph, block, typesetter) : []);
  shaped.set(paragraph, pieces);
  return pieces;
}

/** The room that one side of a span takes. */
export function sideOf({ box }: InlineSpan, side: number): number {
  return insetsOf(box, 0)[side] + marginsOf(box, 0)[side];
}

function sidesOf(spans: readonly InlineSpan[], ofLeftToRight: number): number {
  return sum(
    spans.map((span) => sideOf(span, span.style.direction === 'ltr' ? ofLeftToRight : LEFT + RIGHT - ofLeftToRight)),
  );
}

function shapePieces({ text: source, runs }: InlineParagraph, block: Box, typesetter: Typesetter): Piece[] {
  const text = source.replaceAll('\t', ' ');
  const isVertical = block.box.writingMode !== 'horizontal-tb';
  const clusters = shapeParagraph({ text, runs, direction: block.style.direction, isVertical }, typesetter);
  const opportunities = breakOpportunities(text);
  const pieces = clusters.map((cluster, i): Piece => {
    const { run, start, level } = cluster;
    const previous = clusters[i - 1]?.run;
    const isSpace = text[start] === ' ';
    const breaks = previous && !isSpace ? breakBetween(previous, run, text, start, opportunities) : 'never';
    const opens = previous === run ? NO_SPANS : run.opens;
    const closes = clusters[i + 1]?.run === run ? NO_SPANS : run.closes;
    const sides = opens.length + closes.length > 0 ? sidesOf(opens, LEFT) + sidesOf(closes, RIGHT) : 0;
    const hangs = isSpace && run.span.box.whiteSpace.hangsSpaces;
    const hyphen =
      breaks === 'freely' && text[start - 1] === SOFT_HYPHEN
        ? extraPieces('-', previous.span, level, typesetter)[0]
        : undefined;
    const stretches = isSpace || IDEOGRAPH.test(text[start] + (text[clusters[i + 1]?.start] ?? ''));
    return { cluster, level, stretches, opens, closes, sides, isSpace, hangs, breaks, hyphen };
  });
  if (text !== source) stretchTabs(pieces, source, block, typesetter);
  return pieces;
}

/** A tab reaches the next stop that is at least half a space away. Stops are measured as if the text did not wrap. */
function stretchTabs(pieces: readonly Piece[], text: string, block: Box, typesetter: Typesetter): void {
  const space = widthOfClusters(extraPieces(' ', blockSpan(block), 0, typesetter).map(({ cluster }) => cluster));
  let pen = 0;
  for (const { cluster, sides } of pieces) {
    if (text[cluster.start] === '\t') {
      const { tabSize } = cluster.run.span.box;
      const step = 'spaces' in tabSize ? tabSize.spaces * space : tabSize.pixels;
      const stop = step > 0 ? Math.ceil((pen + space / 2) / step) * step : pen;
      cluster.spacing = stop - pen - cluster.advance;
    }
    pen += cluster.advance + cluster.spacing + sides;
  }
}

/** Text that layout adds to a line. */
export function extraPieces(text: string, span: InlineSpan, level: number, typesetter: Typesetter): Piece[] {
  typesetter.meter.countCharacters(text.length);
  const run = {
    start: 0,
    end: text.length,
    style: span.textStyle,
    embedding: undefined,
    span,
    atom: undefined,
    opens: [],
    closes: [],
  };
  const plain = {
    opens: NO_SPANS,
    closes: NO_SPANS,
    sides: 0,
    stretches: false,
    isSpace: false,
    hangs: false,
    hyphen: undefined,
  };
  const clusters = shapeParagraph({ text, runs: [run], direction: 'ltr', isVertical: false }, typesetter);
  return clusters.map((cluster) => ({ cluster, level, breaks: 'never', ...plain }));
}

function breakBetween(
  before: InlineRun,
  after: InlineRun,
  text: string,
  at: number,
  opportunities: ReadonlySet<number>,
): Piece['breaks'] {
  const { wordBreak, overflowWrap } = after.span.style;
  const last = text[at - 1];
  if (!before.span.box.whiteSpace.wraps && (!after.span.box.whiteSpace.wraps || last === ' ')) return 'never';
  const isKept =
    (wordBreak === 'keep-all' && /^\p{L}{2}$/u.test(text.slice(at - 1, at + 1))) ||
    (last === SOFT_HYPHEN && before.span.box.hyphens === 'none');
  if ((opportunities.has(at) && !isKept) || wordBreak === 'break-all' || after.atom || before.atom) return 'freely';
  return overflowWrap !== 'normal' || wordBreak === 'break-word' ? 'if-needed' : 'never';
}

export type Measure = (piece: Piece) => number;

export interface Wrapping {
  readonly width: number;
  /** Of the first line. */
  readonly indent: number;
  readonly measure: Measure;
  readonly breaksWords: boolean;
}

/** Greedily: each line takes as much as fits, with its hyphen if it needs one. Spaces that hang are left out. */
export function wrapLines(pieces: readonly Piece[], { width, indent, measure, breaksWords }: Wrapping): Piece[][] {
  const lines: Piece[][] = [];
  let start = 0;
  let lastBreak = 0;
  let used = indent;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const hyphenFits = !piece.hyphen || lastBreak <= start || used + measure(piece.hyphen) <= width + SLACK;
    if (piece.breaks === 'freely' && hyphenFits) lastBreak = i;
    used += measure(piece);
    if (piece.hangs || used <= width + SLACK) continue;
    const end = lastBreak > start ? lastBreak : breaksWords && piece.breaks === 'if-needed' ? i : start;
    if (end === start) continue;
    let shown = end;
    while (shown > start && pieces[shown - 1].hangs && pieces[shown - 1].sides === 0) shown--;
    const { hyphen } = pieces[end];
    lines.push(hyphen ? [...pieces.slice(start, shown), hyphen] : pieces.slice(start, shown));
    [start, used, i] = [end, 0, end - 1];
  }
  lines.push(pieces.slice(start));
  return lines;
}
