// The vertical side of inline layout. Browsers round a font's ascent and descent to whole pixels, and diagram
// tools size their shapes from what a browser measured, so the same rounding is done here.
import type { FontMetrics } from '../text/harfbuzz/metrics.js';
import type { Typesetter } from '../text/typesetter.js';
import { BOTTOM, TOP } from './box-style.js';
import type { InlineSpan, Laid, Styled } from './boxes.js';
import { contentTop, down, hidesOverflow } from './sizes.js';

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
  return { above: Math.round(ascent * size), below: Math.round(descent * size) };
}

/** The font's extent with half the leading on each side. */
export function textExtent({ style }: Styled, metrics: FontMetrics): Extent {
  const { lineHeight, fontSize } = style;
  const { above, below } = fontExtent(metrics, fontSize);
  const normal = above + below + Math.round(metrics.lineGap * fontSize);
  const height =
    lineHeight === 'normal' ? normal : typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize;
  const withLeading = above + Math.floor((height - above - below) / 2);
  return { above: withLeading, below: height - withLeading };
}

/** An inline block stands on its last line, or without one on its bottom margin. */
export function atomExtent(laid: Laid): Extent {
  const { box, content, margin, height } = laid;
  const baseline = !hidesOverflow(box) ? content.baselines?.[box.kind === 'flow' ? 1 : 0] : undefined;
  const above = margin[TOP] + (baseline === undefined ? height + margin[BOTTOM] : baseline + contentTop(laid));
  return { above, below: height + down(margin) - above };
}

/** How far `vertical-align` puts the baseline of something above that of the line. */
export function raiseOf(item: Styled, extent: Extent, parent: InlineSpan | undefined, typesetter: Typesetter): number {
  if (!parent) return 0;
  return (
    raiseOfSpan(parent, typesetter) +
    ownRaise(item.box.verticalAlign, extent, metricsOf(parent, typesetter), parent.style.fontSize)
  );
}

const raises = new WeakMap<InlineSpan, number>();

export function raiseOfSpan(span: InlineSpan, typesetter: Typesetter): number {
  const raise =
    raises.get(span) ?? raiseOf(span, textExtent(span, metricsOf(span, typesetter)), span.parent, typesetter);
  raises.set(span, raise);
  return raise;
}

function ownRaise(align: string | number, { above, below }: Extent, outer: FontMetrics, outerSize: number): number {
  switch (align) {
    case 'super':
      return outerSize / 3 + 1;
    case 'sub':
      return -(outerSize / 5 + 1);
    case 'middle':
      return (outer.xHeight * outerSize - above + below) / 2;
    case 'text-top':
      return fontExtent(outer, outerSize).above - above;
    case 'text-bottom':
      return below - fontExtent(outer, outerSize).below;
    default:
      return typeof align === 'number' ? align : 0;
  }
}
