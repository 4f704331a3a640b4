// Inline content: lines of text and inline blocks.
import { COST } from '../../base/costs.js';
import { resolve } from '../../css/values/quantity.js';
import { inVisualOrder } from '../../text/shaping/bidi.js';
import type { Cluster } from '../../text/shaping/paragraph.js';
import type { Typesetter } from '../../text/typesetter.js';
import { LEFT } from '../style/properties.js';
import { blockSpan } from '../tree/anonymous.js';
import type { Box, InlineParagraph, InlineRun, InlineSpan } from '../tree/boxes.js';
import type { BoxFragment, Formatter, Layout, Part, Piece, Space } from './fragments.js';
import { LineBox } from './line-box.js';
import { placeAlong } from './line-run.js';
import { across, largest, sum, widest, withMargins } from './sizes.js';
import { extraPieces, type Measure, piecesOf, SLACK, wrapLines } from './wrap.js';

function measureWith(widthOfAtom: (atom: Box) => number): Measure {
  return ({ cluster: { run, advance, spacing }, sides }) =>
    sides + (run.atom ? widthOfAtom(run.atom) : advance + spacing);
}

export const lines: Formatter = {
  widths(box, layout) {
    const narrow = measureWith((atom) => withMargins(atom, layout).least);
    const wide = measureWith((atom) => withMargins(atom, layout).most);
    const breaksWords = box.style.overflowWrap === 'anywhere' || box.style.wordBreak === 'break-word';
    return widest(
      box.paragraphs.map((paragraph, i) => {
        const indent = i === 0 ? resolve(box.box.textIndent, 0) : 0;
        const pieces = piecesOf(paragraph, box, layout.typesetter);
        const words = wrapLines(pieces, { width: -Infinity, indent, measure: narrow, breaksWords });
        const least = largest(words.map((word, k) => sum(word.map(narrow)) + (k === 0 ? indent : 0)));
        return { least, most: Math.max(sum(pieces.map(wide)) + indent, least) };
      }),
    );
  },

  layOut(box, space, layout) {
    const setter = new LineSetter(box, space, layout);
    for (const [i, paragraph] of box.paragraphs.entries()) setter.set(paragraph, i < box.paragraphs.length - 1);
    const { height, parts, baselines } = setter;
    return { height, parts, baselines: [baselines[0], baselines[baselines.length - 1]], lineCount: baselines.length };
  },
};

/** Sets lines one below the other. */
class LineSetter {
  readonly parts: Part[] = [];
  readonly baselines: number[] = [];
  height = 0;
  readonly #box: Box;
  readonly #space: Space;
  readonly #typesetter: Typesetter;
  readonly #atoms = new Map<Box | undefined, BoxFragment>();
  readonly #measure = measureWith((atom) => {
    const { width, margin } = this.#atoms.get(atom) as BoxFragment;
    return width + across(margin);
  });

  constructor(box: Box, space: Space, layout: Layout) {
    this.#box = box;
    this.#space = space;
    this.#typesetter = layout.typesetter;
    const within = { width: space.width, height: space.height };
    for (const { atom } of box.paragraphs.flatMap(({ runs }) => runs)) {
      this.#typesetter.meter.budget.spend(COST.childVisit);
      if (atom) this.#atoms.set(atom, layout.layOut(atom, within, { width: layout.shrunkWidth(atom, within) }));
    }
  }

  set(paragraph: InlineParagraph, isFollowed: boolean): void {
    const { width, lineClamp } = this.#space;
    const pieces = piecesOf(paragraph, this.#box, this.#typesetter);
    this.#typesetter.meter.budget.spend((pieces.length + 1) * COST.wrappedCluster);
    const wrapped = wrapLines(pieces, { width, indent: this.#indent, measure: this.#measure, breaksWords: true });
    this.#typesetter.meter.budget.spend(paragraph.positioned.length * COST.placedChild);
    const positioned = paragraph.positioned.toReversed();
    for (const [i, line] of wrapped.entries()) {
      const linesLeft = (lineClamp?.lines ?? Infinity) - this.baselines.length;
      if (linesLeft <= 0) return;
      const isLast = i === wrapped.length - 1;
      const top = this.height;
      const isClamped = linesLeft === 1 && (!isLast || isFollowed || lineClamp?.isFollowed === true);
      const clusters = this.#setLine(line, isLast ? paragraph.lastSpan : undefined, isLast, isClamped);
      const end = wrapped[i + 1]?.[0]?.cluster.start ?? Infinity;
      for (let next = positioned.at(-1); next && next.at <= end; next = positioned.at(-1)) {
        positioned.pop();
        this.#addPositioned(next.box, clusters, next.at, top);
      }
    }
  }

  get #indent(): number {
    return this.baselines.length === 0 ? resolve(this.#box.box.textIndent, this.#space.width) : 0;
  }

  #setLine(
    whole: readonly Piece[],
    lastSpan: InlineSpan | undefined,
    isLast: boolean,
    isClamped: boolean,
  ): Cluster<InlineRun>[] {
    const { budget } = this.#typesetter.meter;
    budget.spend(COST.setLine + whole.length * COST.setCluster);
    const lineBox = this.#lineBoxOf(whole, lastSpan);
    const top = this.height;
    this.height += lineBox.close();
    const room = this.#space.width - this.#indent;
    const free = room - sum(whole.map(this.#measure));
    const isCut = isClamped || (free < -SLACK && this.#box.box.textOverflow === 'ellipsis');
    const line = isCut ? this.#withEllipsis(whole, room) : whole;

    const { textAlign, direction } = this.#box.style;
    const isJustified = textAlign === 'justify' && !isLast && !isCut && free > 0;
    const stretched = new Set(isJustified ? line.slice(0, -1).filter(({ stretches }) => stretches) : []);
    const stretchOf = (piece: Piece): number => (stretched.has(piece) ? free / stretched.size : 0);
    const start = Number(direction === 'rtl');
    const shares = { left: 0, center: 0.5, right: 1, start, end: 1 - start, justify: stretched.size > 0 ? 0 : start };
    // A line that is too long overflows at its end, whatever its alignment. An ellipsis does not move the rest.
    const share = free < 0 ? start : shares[textAlign];
    const left = free * share + (start ? room - free - sum(line.map(this.#measure)) : this.#indent);

    const visual = inVisualOrder(line);
    const widthOf = (piece: Piece): number => this.#measure(piece) - piece.sides + stretchOf(piece);
    const { lefts, fragments } = placeAlong(visual, left, widthOf, (span) => top + lineBox.baselineOf(span), budget);
    const clusters: Cluster<InlineRun>[] = [];
    this.parts.push({ clusters, fragments, baseline: top + lineBox.baselineOf(), top, bottom: this.height });
    for (const [i, piece] of visual.entries()) {
      const { cluster } = piece;
      const fragment = this.#atoms.get(cluster.run.atom);
      if (fragment)
        this.parts.push({
          fragment,
          x: lefts[i] + fragment.margin[LEFT],
          y: top + lineBox.topOf(fragment),
          isAtomic: true,
        });
      const y = top + lineBox.baselineOf(cluster.run.span);
      clusters.push({ ...cluster, x: lefts[i], y, spacing: widthOf(piece) - cluster.advance });
    }
    this.baselines.push(top + lineBox.baselineOf());
    return clusters;
  }

  #lineBoxOf(line: readonly Piece[], lastSpan: InlineSpan | undefined): LineBox {
    const lineBox = new LineBox(this.#box, this.#typesetter);
    if (lastSpan) lineBox.addSpan(lastSpan);
    for (const { cluster } of line) {
      const { span, atom } = cluster.run;
      const fragment = this.#atoms.get(atom);
      if (span.parent) lineBox.addSpan(span);
      if (fragment) lineBox.addAtom(fragment, span);
      else if (cluster.font.metrics !== cluster.metrics) lineBox.addFallback(span, cluster.font.metrics);
    }
    return lineBox;
  }

  /** Keeps as much as fits before the ellipsis, and the first piece in any case. */
  #withEllipsis(line: readonly Piece[], room: number): Piece[] {
    const level = Number(this.#box.style.direction === 'rtl');
    const ellipsis = extraPieces('…', { ...blockSpan(this.#box), decorators: [] }, level, this.#typesetter);
    let used = sum(ellipsis.map(this.#measure));
    const cut = line.findIndex((piece, i) => {
      used += this.#measure(piece);
      return i > 0 && used > room;
    });
    return [...(cut < 0 ? line : line.slice(0, cut)), ...ellipsis];
  }

  /** What would have been a block goes below the line, and anything else where its text would have been. */
  #addPositioned(positioned: Box, clusters: readonly Cluster[], at: number, top: number): void {
    this.#typesetter.meter.budget.spend(clusters.length * COST.childVisit);
    const anchorX = Number(this.#box.style.direction === 'rtl');
    const before = clusters.findLast(({ start }) => start < at);
    if (before && positioned.box.display.startsWith('inline')) {
      this.parts.push({ positioned, x: before.x + before.advance + before.spacing, y: top, anchorX: 0, anchorY: 0 });
    } else {
      this.parts.push({
        positioned,
        x: anchorX * this.#space.width,
        y: before ? this.height : top,
        anchorX,
        anchorY: 0,
      });
    }
  }
}
