// From the painting properties of a style to the scene's fill and stroke.
import type { Dashes, Pen } from '../geometry/pen.js';
import { OPAQUE_FILL } from '../scene/build.js';
import type { Fill, Paint, Stroke } from '../scene/nodes.js';
import { TRANSPARENT } from '../scene/paint.js';
import { inUserUnits } from './attributes.js';
import type { LazyBox } from './boxes.js';
import type { Context } from './context.js';
import type { Style } from './css/style.js';
import { gradientPaint } from './elements/gradient.js';
import { patternPaint } from './elements/pattern.js';
import { usedColor } from './values/color.js';
import type { PaintValue, ServerPaint } from './values/paint.js';
import type { XmlElement } from './xml/tree.js';

/** Fits `createShape` as its settings. */
export interface Painting {
  readonly fill: Fill | undefined;
  readonly stroke: Stroke | undefined;
  readonly strokeFirst: boolean;
  readonly crisp: boolean;
  readonly contextKey: string;
}

/** Stand-ins, known by their identity, that a `use` or a marked shape replaces. Without one they paint nothing. */
export const CONTEXT_FILL: Paint = { kind: 'solid', color: TRANSPARENT };
export const CONTEXT_STROKE: Paint = { kind: 'solid', color: TRANSPARENT };

const PAINT_SERVERS = ['linearGradient', 'radialGradient', 'pattern'];
const WORK_PER_DASH = 40;

/** Takes `visibility` into account, and whether the element is part of a clip path. */
export function paintingOf(element: XmlElement, style: Style, context: Context, box: LazyBox): Painting {
  if (style.painting?.contextKey === context.key) return style.painting;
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
  if (!isServer(style.fill) && !isServer(style.stroke)) style.painting = painting;
  return painting;
}

function isServer(value: PaintValue): value is ServerPaint {
  return typeof value === 'object' && 'url' in value;
}

export function paintOf(
  value: PaintValue,
  element: XmlElement,
  style: Style,
  context: Context,
  box: LazyBox,
): Paint | undefined {
  if (value === 'none') return undefined;
  if (value === 'context-fill' || value === 'context-stroke') {
    context.reading.usesContextPaint = true;
    return value === 'context-fill' ? CONTEXT_FILL : CONTEXT_STROKE;
  }
  if (!isServer(value)) return { kind: 'solid', color: usedColor(value, style) };
  const server = context.reading.follow(value.url, element, PAINT_SERVERS);
  let paint: Paint | 'none' | undefined;
  if (server?.name === 'pattern') paint = patternPaint(server, element, context, box);
  else if (server) paint = gradientPaint(server, context, box);
  return paint === 'none' ? undefined : (paint ?? paintOf(value.fallback, element, style, context, box));
}

function penOf(style: Style, context: Context): Pen | undefined {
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
  context.reading.usesNonScalingStroke = true;
  return { ...pen, nonScaling: true };
}

function dashesOf({ strokeDasharray, strokeDashoffset }: Style, { viewport, reading }: Context): Dashes | undefined {
  reading.budget.spend(strokeDasharray.length * WORK_PER_DASH);
  const lengths = strokeDasharray.map((length) => Math.max(inUserUnits(length, 'diagonal', viewport), 0));
  const offset = inUserUnits(strokeDashoffset, 'diagonal', viewport);
  return validDashes(lengths.length % 2 === 0 ? lengths : lengths.concat(lengths), offset);
}

/** A pattern without a positive, finite length draws a solid line. */
export function validDashes(pattern: readonly number[], offset: number): Dashes | undefined {
  const period = pattern.reduce((sum, length) => sum + length, 0);
  return period > 0 && Number.isFinite(period + offset) ? { pattern, offset } : undefined;
}
