// From the painting properties of a style to the scene's fill and stroke.
import { COST } from '../../base/costs.js';
import { MOST_STYLES_KEPT } from '../../css/cascade.js';
import type { Style } from '../../css/style.js';
import { usedColor } from '../../css/values/color.js';
import type { PaintValue, ServerPaint } from '../../css/values/paint.js';
import type { Dashes, Pen } from '../../geometry/pen.js';
import { OPAQUE_FILL } from '../../scene/build.js';
import type { Fill, Paint, Stroke } from '../../scene/nodes.js';
import { TRANSPARENT } from '../../scene/paint.js';
import type { XmlElement } from '../../xml/tree.js';
import { inUserUnits } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import type { LazyBox } from '../space/boxes.js';
import { gradientPaint } from './gradient.js';
import { patternPaint } from './pattern.js';

/** Fits `createShape` as its settings. */
export interface Painting {
  readonly fill: Fill | undefined;
  readonly stroke: Stroke | undefined;
  readonly strokeFirst: boolean;
  readonly crisp: boolean;
  readonly contextKey: string;
}

/** What a `use` passes on to a copy from another file. */
export interface BorrowedPaint extends ServerPaint {
  /** The document that its id is looked for in. */
  readonly home: DocumentState;
}

/** Stand-ins, known by their identity, that a `use` or a marked shape replaces. Without one they paint nothing. */
export const CONTEXT_FILL: Paint = { kind: 'solid', color: TRANSPARENT };
export const CONTEXT_STROKE: Paint = { kind: 'solid', color: TRANSPARENT };

const PAINT_SERVERS = ['linearGradient', 'radialGradient', 'pattern'];

const lastPaintings = (): Map<Style, Painting> => new Map();

/** Takes `visibility` into account, and whether the element is part of a clip path. */
export function paintingOf(element: XmlElement, style: Style, context: ElementContext, box: LazyBox): Painting {
  const paintings = context.state.kept(lastPaintings);
  const last = paintings.get(style);
  if (last?.contextKey === context.key) return last;
  const { clipping, key } = context;
  const visible = style.visibility === 'visible';
  let fill: Fill | undefined;
  let stroke: Stroke | undefined;
  if (visible && clipping) fill = { ...OPAQUE_FILL, rule: style.clipRule };
  else if (visible) {
    const fillPaint = paintOf(style.fill, element, style, context, box);
    fill = fillPaint && { paint: fillPaint, opacity: style.fillOpacity, rule: style.fillRule };
    const pen = style.stroke === 'none' ? undefined : penOf(style, context);
    const strokePaint = pen && paintOf(style.stroke, element, style, context, box);
    stroke = pen && strokePaint && { paint: strokePaint, opacity: style.strokeOpacity, pen };
  }
  const strokeFirst = style.paintOrder.indexOf('stroke') < style.paintOrder.indexOf('fill');
  const painting = { fill, stroke, strokeFirst, crisp: style.shapeRendering === 'crisp', contextKey: key };
  if (paintings.size === MOST_STYLES_KEPT) paintings.clear();
  if (!isServer(style.fill) && !isServer(style.stroke)) paintings.set(style, painting);
  return painting;
}

function isServer(value: PaintValue): value is ServerPaint {
  return typeof value === 'object' && 'url' in value;
}

export function paintOf(
  value: PaintValue,
  element: XmlElement,
  style: Style,
  context: ElementContext,
  box: LazyBox,
): Paint | undefined {
  if (value === 'none') return undefined;
  if (value === 'context-fill' || value === 'context-stroke') {
    context.state.usesContextPaint = true;
    return value === 'context-fill' ? CONTEXT_FILL : CONTEXT_STROKE;
  }
  if (!isServer(value)) return { kind: 'solid', color: usedColor(value, style) };
  const { home } = value as Partial<BorrowedPaint>;
  if (home && home !== context.state) return paintOf(value, element, style, { ...context, state: home }, box);
  const server = context.state.follow(value.url, element, PAINT_SERVERS);
  let paint: Paint | 'none' | undefined;
  if (server?.name === 'pattern') paint = patternPaint(server, element, context, box);
  else if (server) paint = gradientPaint(server, context, box);
  return paint === 'none' ? undefined : (paint ?? paintOf(value.fallback, element, style, context, box));
}

function penOf(style: Style, context: ElementContext): Pen | undefined {
  const width = inUserUnits(style.strokeWidth, 'diagonal', context.viewport);
  if (!(width > 0)) return undefined;
  const pen = {
    width,
    cap: style.strokeLinecap,
    join: style.strokeLinejoin,
    miterLimit: style.strokeMiterlimit,
    dashes: style.strokeDasharray.length > 0 ? dashesOf(style, context) : undefined,
  };
  if (style.vectorEffect === 'none') return pen;
  context.state.usesNonScalingStroke = true;
  return { ...pen, nonScaling: true };
}

function dashesOf(
  { strokeDasharray, strokeDashoffset }: Style,
  { viewport, state }: ElementContext,
): Dashes | undefined {
  state.budget.spend(strokeDasharray.length * COST.dashLength);
  const lengths = strokeDasharray.map((length) => Math.max(inUserUnits(length, 'diagonal', viewport), 0));
  const offset = inUserUnits(strokeDashoffset, 'diagonal', viewport);
  return validDashes(lengths.length % 2 === 0 ? lengths : lengths.concat(lengths), offset);
}

/** A pattern without a positive, finite length draws a solid line. */
export function validDashes(pattern: readonly number[], offset: number): Dashes | undefined {
  const period = pattern.reduce((sum, length) => sum + length, 0);
  return period > 0 && Number.isFinite(period + offset) ? { pattern, offset } : undefined;
}
