// Inline content: lines of text and inline blocks.
import { inVisualOrder } from '../text/shaping/bidi.js';
import type { Typesetter } from '../text/typesetter.js';
import { LEFT, TOP } from './box-style.js';
import type { Box, Formatter, InlineSpan, Laid, Part, Piece } from './boxes.js';
import { atomExtent, type Extent, metricsOf, raiseOf, raiseOfSpan, textExtent } from './line-box.js';
import { across, sum, widest, withMargins } from './sizes.js';
import { type Measure, piecesOf, wrapLines } from './wrap.js';

function measureWith(widthOfAtom: (atom: Box) => number): Measure {
  return ({ cluster: { run, advance, spacing }, lead, trail }) =>
    lead + trail + (run.atom ? widthOfAtom(run.atom) : advance + spacing);
}

export const lines: Formatter = {
  widths(box, layout) {
    const narrow = measureWith((atom) => withMargins(atom, layout).least);
    const wide = measureWith((atom) => withMargins(atom, layout).most);
    const breaksWords = box.style.overflowWrap === 'anywhere' || box.style.wordBreak === 'break-word';
    return widest(
      box.paragraphs.map((paragraph) => {
        const pieces = piecesOf(paragraph, box, layout.typesetter);
        const least = wrapLines(pieces, 0, narrow, breaksWords).reduce(
          (width, line) => Math.max(width, sum(line.map(narrow))),
          0,
        );
        return { least, most: sum(pieces.map(wide)) };
      }),
    );
  },

  layOut(box, space, layout) {
    const atoms = new Map<Box, Laid>();
    for (const { atom } of box.paragraphs.flatMap(({ runs }) => runs)) {
      if (atom) atoms.set(atom, layout.layOut(atom, space, layout.shrunkWidth(atom, space)));
    }
    const setter = new LineSetter(box, space.width, atoms, layout.typesetter);
    for (const paragraph of box.paragraphs) {
      const wrapped = wrapLines(piecesOf(paragraph, box, layout.typesetter), space.width, setter.measure, true);
      for (const [i, line] of wrapped.entries()) setter.set(line, i === wrapped.length - 1);
    }
    const { height, parts, baselines } = setter;
    return { height, parts, baselines: [baselines[0], baselines[baselines.length - 1]] };
  },
};

/** Sets lines one below the other. */
class LineSetter {
  readonly parts: Part[] = [];
  readonly baselines: number[] = [];
  readonly measure: Measure;
  height = 0;
  readonly #box: Box;
  readonly #width: number;
  readonly #atoms: ReadonlyMap<Box | undefined, Laid>;
  readonly #typesetter: Typesetter;

  constructor(box: Box, width: number, atoms: ReadonlyMap<Box, Laid>, typesetter: Typesetter) {
    this.#box = box;
    this.#width = width;
    this.#atoms = atoms;
    this.#typesetter = typesetter;
    this.measure = measureWith((atom) => {
      const { width, margin } = atoms.get(atom) as Laid;
      return width + across(margin);
    });
  }

  set(line: readonly Piece[], isLast: boolean): void {
    const { above, below } = this.#extentOf(line);
    const baseline = this.height + above;
    const visual = inVisualOrder(line);
    this.#placeAlong(visual, isLast);
    this.parts.push({ pieces: visual, baseline });
    for (const { cluster } of visual) {
      const laid = this.#atoms.get(cluster.run.atom);
      if (!laid) continue;
      cluster.advance = laid.width + across(laid.margin);
      const extent = atomExtent(laid);
      let top = baseline - raiseOf(laid.box, extent, cluster.run.span, this.#typesetter) - extent.above;
      if (laid.box.box.verticalAlign === 'top') top = this.height;
      if (laid.box.box.verticalAlign === 'bottom') top = baseline + below - extent.above - extent.below;
      this.parts.push({ laid, x: cluster.x + laid.margin[LEFT], y: top + laid.margin[TOP] });
    }
    this.baselines.push(baseline);
    this.height = baseline + below;
  }

  /** A line is as high as the block's own font needs, and as all that stands on it. */
  #extentOf(line: readonly Piece[]): Extent {
    const typesetter = this.#typesetter;
    let { above, below } = textExtent(this.#box, metricsOf(this.#box, typesetter));
    const include = (extent: Extent, raise: number): void => {
      above = Math.max(above, extent.above + raise);
      below = Math.max(below, extent.below - raise);
    };
    const seen = new Set<InlineSpan>();
    const pinned: Laid[] = [];
    for (const { cluster } of line) {
      const { span, atom } = cluster.run;
      for (let next: InlineSpan | undefined = span; next && !seen.has(next); next = next.parent) {
        seen.add(next);
        include(textExtent(next, metricsOf(next, typesetter)), raiseOfSpan(next, typesetter));
      }
      const laid = this.#atoms.get(atom);
      if (laid && /^(?:top|bottom)$/.test(`${laid.box.box.verticalAlign}`)) pinned.push(laid);
      else if (laid) include(atomExtent(laid), raiseOf(laid.box, atomExtent(laid), span, typesetter));
      else if (cluster.font.metrics !== cluster.metrics && span.style.lineHeight === 'normal') {
        include(textExtent(span, cluster.font.metrics), raiseOfSpan(span, typesetter));
      }
    }
    for (const laid of pinned) {
      const extent = atomExtent(laid);
      const excess = Math.max(extent.above + extent.below - above - below, 0);
      if (laid.box.box.verticalAlign === 'top') below += excess;
      else above += excess;
    }
    return { above, below };
  }

  /** A line that is too long overflows at its end, whatever its alignment. */
  #placeAlong(visual: readonly Piece[], isLast: boolean): void {
    const { textAlign, direction } = this.#box.style;
    let free = this.#width - sum(visual.map(this.measure));
    const spaces = textAlign === 'justify' && !isLast && free > 0 ? visual.filter(({ isSpace }) => isSpace) : [];
    for (const { cluster } of spaces) cluster.spacing += free / spaces.length;
    if (spaces.length > 0) free = 0;
    const start = direction === 'rtl' ? 1 : 0;
    const shares = { left: 0, center: 0.5, right: 1, start, end: 1 - start, justify: start };
    let pen = free * (free < 0 ? start : shares[textAlign]);
    for (const piece of visual) {
      piece.cluster.x = pen + piece.lead;
      pen += this.measure(piece);
    }
  }
}
