// The vertical side of inline layout. Browsers round a font's ascent and descent to whole pixels, and diagram
// tools size their shapes from what a browser measured, so the same rounding is done here.
import { resolve } from '../../css/values/quantity.js';
import type { FontMetrics } from '../../text/harfbuzz/metrics.js';
import type { Typesetter } from '../../text/typesetter.js';
import { BOTTOM, TOP } from '../style/properties.js';
import { type InlineSpan, isScrollable, type Styled } from '../tree/boxes.js';
import type { BoxFragment } from './fragments.js';
import { baselineOf, down } from './sizes.js';

/** Distances from a baseline. */
export interface Extent {
  readonly above: number;
  readonly below: number;
}

export function metricsOf({ textStyle }: Styled, typesetter: Typesetter): FontMetrics {
  return typesetter.pickerFor(textStyle).primary.metrics;
}

/** The area that an inline element's background covers. */
export function fontExtent({ ascent, descent }: FontMetrics, size: number): Extent {
  // Chromium cuts a size to hundredths in single precision, which decides the rounding for the 16.38 of an `h3`.
  const cut = Math.floor(Math.fround(Math.fround(size) * 100)) / 100;
  return { above: Math.round(ascent * cut), below: Math.round(descent * cut) };
}

/** The font's extent with half the leading on each side. */
function textExtent({ style }: Styled, metrics: FontMetrics): Extent {
  const { lineHeight, fontSize } = style;
  const { above, below } = fontExtent(metrics, fontSize);
  const normal = above + below + Math.round(metrics.lineGap * fontSize);
  const height =
    lineHeight === 'normal' ? normal : typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize;
  const withLeading = above + Math.floor((height - above - below) / 2);
  return { above: withLeading, below: height - withLeading };
}

/** An inline block stands on its last line, or without one on its bottom margin. */
function atomExtent(fragment: BoxFragment): Extent {
  const { box, margin, height } = fragment;
  const baseline =
    box.kind !== 'flow' ? baselineOf(fragment, 'first') : isScrollable(box) ? undefined : baselineOf(fragment, 'last');
  const above = margin[TOP] + (baseline ?? height + margin[BOTTOM]);
  return { above, below: height + down(margin) - above };
}

/** Things that keep their heights relative to each other: those on the line's baseline, or all in one that is pinned. */
interface Group {
  readonly pin: 'top' | 'bottom' | undefined;
  above: number;
  below: number;
}

/** How far something's baseline is above that of its group. */
interface Baseline {
  readonly group: Group;
  readonly raise: number;
}

/** The heights of all that stands on one line. First everything is added, then the line is closed, then it is asked. */
export class LineBox {
  readonly #typesetter: Typesetter;
  readonly #main: Group;
  readonly #pinned: Group[] = [];
  readonly #baselines = new Map<InlineSpan | BoxFragment, Baseline>();

  /** A line is at least as high as the block's own font needs. */
  constructor(block: Styled, typesetter: Typesetter) {
    this.#typesetter = typesetter;
    this.#main = { pin: undefined, ...textExtent(block, metricsOf(block, typesetter)) };
  }

  addSpan(span: InlineSpan): Baseline {
    if (!span.parent) return { group: this.#main, raise: 0 };
    return (
      this.#baselines.get(span) ??
      this.#add(span, span, textExtent(span, metricsOf(span, this.#typesetter)), span.parent)
    );
  }

  /** Where the line height is `normal`, a font that stands in for another makes room for itself. */
  addFallback(span: InlineSpan, metrics: FontMetrics): void {
    if (span.style.lineHeight === 'normal') include(this.addSpan(span), textExtent(span, metrics));
  }

  addAtom(fragment: BoxFragment, parent: InlineSpan): void {
    this.#add(fragment, fragment.box, atomExtent(fragment), parent);
  }

  /** Gives the line's height. */
  close(): number {
    const main = this.#main;
    for (const { pin, above, below } of this.#pinned) {
      main[pin === 'top' ? 'below' : 'above'] += Math.max(above + below - main.above - main.below, 0);
    }
    return main.above + main.below;
  }

  /** From the top of the line. Without an item, it is the line's own. */
  baselineOf(item?: InlineSpan | BoxFragment): number {
    const main = this.#main;
    const { group, raise } = (item && this.#baselines.get(item)) ?? { group: main, raise: 0 };
    return (group.pin === 'bottom' ? main.above + main.below - group.below : group.above) - raise;
  }

  /** From the top of the line to that of an inline block's border box. */
  topOf(fragment: BoxFragment): number {
    return this.baselineOf(fragment) - atomExtent(fragment).above + fragment.margin[TOP];
  }

  #add(item: InlineSpan | BoxFragment, styled: Styled, extent: Extent, parent: InlineSpan): Baseline {
    const align = styled.box.verticalAlign;
    const outer = this.addSpan(parent);
    const isPinned = align === 'top' || align === 'bottom';
    const group: Group = isPinned ? { pin: align, ...extent } : outer.group;
    if (isPinned) this.#pinned.push(group);
    const baseline = { group, raise: isPinned ? 0 : outer.raise + this.#raiseOf(styled, extent, parent) };
    include(baseline, extent);
    this.#baselines.set(item, baseline);
    return baseline;
  }

  #raiseOf(item: Styled, { above, below }: Extent, parent: InlineSpan): number {
    const [align, { fontSize }] = [item.box.verticalAlign, parent.style];
    const outer = metricsOf(parent, this.#typesetter);
    switch (align) {
      case 'super':
        return fontSize / 3 + 1;
      case 'sub':
        return -(fontSize / 5 + 1);
      case 'middle':
        return (outer.xHeight * fontSize - above + below) / 2;
      case 'text-top':
        return fontExtent(outer, fontSize).above - above;
      case 'text-bottom':
        return below - fontExtent(outer, fontSize).below;
    }
    if (typeof align === 'string') return 0;
    const own = textExtent(item, metricsOf(item, this.#typesetter));
    return resolve(align, own.above + own.below);
  }
}

function include({ group, raise }: Baseline, { above, below }: Extent): void {
  group.above = Math.max(group.above, above + raise);
  group.below = Math.max(group.below, below - raise);
}
