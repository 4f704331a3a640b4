import type { Baseline } from '../../base/typography.js';
import type { Style } from '../../css/style.js';
import { heightOfBaseline } from '../../text/layout/baseline.js';
import type { BlockRun, TextPath } from '../../text/layout/block.js';
import type { Cluster, Embedding, TextStyle } from '../../text/shaping/paragraph.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { XmlElement } from '../../xml/tree.js';
import type { ElementContext } from '../document/element-context.js';
import { type Decorator, decoratorsOf } from './decorators.js';
import { embeddingOf, scopeAround, scopeWithin, textStyleOf, type XmlScope } from './styles.js';

/** The characters of one text node. */
export interface SpanRun extends BlockRun {
  end: number;
  /** Filled in after layout. */
  readonly clusters: Cluster[];
}

/** A `text` element or one inside it, with all that it passes on to its own. */
export interface Span {
  readonly element: XmlElement;
  readonly style: Style;
  readonly textStyle: TextStyle;
  readonly scope: XmlScope;
  readonly embedding: Embedding | undefined;
  readonly isVertical: boolean;
  readonly baseline: Baseline;
  /** The sum of all `baseline-shift`s down to here. */
  readonly shift: number;
  readonly baselineOffset: number;
  readonly decorators: readonly Decorator[];
  readonly children: (Span | SpanRun)[];
  path: TextPath | undefined;
  /** The range of its characters in the text. */
  start: number;
  end: number;
}

export function createSpan(
  element: XmlElement,
  style: Style,
  parent: Span | undefined,
  context: ElementContext,
  typesetter: Typesetter,
): Span {
  const scope = scopeWithin(element, parent?.scope ?? scopeAround(element, context.state));
  const textStyle = textStyleOf(style, scope.language, context.state);
  const isVertical = parent?.isVertical ?? style.writingMode === 'vertical';
  const baseline = baselineOf(style, parent, isVertical);
  const shift = parent ? parent.shift + shiftOf(style, parent.textStyle, typesetter) : 0;
  const height =
    baseline === 'alphabetic' ? 0 : heightOfBaseline(baseline, typesetter.pickerFor(textStyle).primary.metrics);
  return {
    element,
    style,
    textStyle,
    scope,
    embedding: embeddingOf(style, parent?.embedding),
    isVertical,
    baseline,
    shift,
    baselineOffset: height * style.fontSize - shift,
    decorators: decoratorsOf(element, style, parent),
    children: [],
    path: parent?.path,
    start: 0,
    end: 0,
  };
}

/** Which of the span's baselines goes through the current text position. */
function baselineOf(style: Style, parent: Span | undefined, isVertical: boolean): Baseline {
  const { alignmentBaseline, dominantBaseline } = style;
  if (alignmentBaseline !== 'auto') return alignmentBaseline;
  if (parent && (dominantBaseline === parent.style.dominantBaseline || dominantBaseline === 'auto'))
    return parent.baseline;
  if (dominantBaseline !== 'auto') return dominantBaseline;
  return isVertical && style.textOrientation !== 'sideways' ? 'central' : 'alphabetic';
}

function shiftOf({ baselineShift }: Style, outer: TextStyle, typesetter: Typesetter): number {
  if (typeof baselineShift === 'number') return baselineShift;
  const { superscript, subscript } = typesetter.pickerFor(outer).primary.metrics;
  return (baselineShift === 'super' ? superscript : -subscript) * outer.size;
}
