import { usedColor } from '../../css/values/color.js';
import type { Length } from '../../css/values/length.js';
import { parseFraction, percent } from '../../css/values/quantity.js';
import { isInvertible, multiply } from '../../geometry/matrix.js';
import { hasArea } from '../../geometry/rect.js';
import type { Paint } from '../../scene/nodes.js';
import type { GradientStop, Spread } from '../../scene/paint.js';
import type { XmlElement } from '../../xml/tree.js';
import { type Axis, inUserUnits, readAttribute, readLength } from '../document/attributes.js';
import { derive, type ElementContext, type Size } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { boxUnits, type LazyBox, parseUnits } from '../space/boxes.js';
import { Template } from './template.js';

const GRADIENTS = ['linearGradient', 'radialGradient'];
const UNIT_SQUARE: Size = { width: 1, height: 1 };
const HALF = percent(50);
const WHOLE = percent(100);

/** What a gradient element says, whichever shape it paints. */
interface Definition {
  readonly template: Template;
  readonly stops: readonly GradientStop[];
  readonly inBoxUnits: boolean;
  readonly spread: Spread;
  /** Its paint before the shape's box is applied, as of its last use. */
  last?: { readonly contextKey: string; readonly paint: Paint | 'none' };
}

/** Undefined if the gradient cannot be applied to the shape, which then takes its fallback colour. */
export function gradientPaint(element: XmlElement, context: ElementContext, box: LazyBox): Paint | 'none' | undefined {
  const definition = context.state.once(element, define);
  if (definition.last?.contextKey !== context.key) {
    const inner = definition.inBoxUnits ? derive(context, { viewport: UNIT_SQUARE }) : context;
    definition.last = { contextKey: context.key, paint: createPaint(element, definition, inner) };
  }
  const { paint } = definition.last;
  if (!definition.inBoxUnits) return paint;
  if (!hasArea(box())) return undefined;
  if (paint === 'none' || paint.kind === 'solid') return paint;
  return { ...paint, transform: multiply(boxUnits(box()), paint.transform) };
}

function define(element: XmlElement, state: DocumentState): Definition {
  const template = new Template(element, GRADIENTS, state);
  const read = <T>(name: string, parse: (text: string) => T | undefined): T | undefined =>
    readAttribute(template.holderOf(name), name, parse, state);
  return {
    template,
    stops: template.children(readStops),
    inBoxUnits: read('gradientUnits', parseUnits) !== 'userSpaceOnUse',
    spread: read('spreadMethod', parseSpread) ?? 'pad',
    last: undefined,
  };
}

function parseSpread(text: string): Spread | undefined {
  return text === 'pad' || text === 'repeat' || text === 'reflect' ? text : undefined;
}

function readStops(gradient: XmlElement, state: DocumentState): GradientStop[] {
  const stops: GradientStop[] = [];
  const { cascade } = state;
  const parent = cascade.styleInTree(gradient);
  const outer = cascade.confineTo(undefined);
  let offset = 0;
  for (const child of gradient.children) {
    if (typeof child === 'string' || child.name !== 'stop' || child.namespace !== 'svg') continue;
    const style = cascade.styleOf(child, parent);
    const color = usedColor(style.stopColor, style);
    const { stopOpacity } = style;
    offset = Math.max(offset, readAttribute(child, 'offset', parseFraction, state) ?? 0);
    stops.push({
      offset,
      color: stopOpacity === 1 ? color : { r: color.r, g: color.g, b: color.b, a: color.a * stopOpacity },
    });
  }
  cascade.confineTo(outer);
  return stops;
}

function createPaint(
  element: XmlElement,
  { template, stops, spread }: Definition,
  context: ElementContext,
): Paint | 'none' {
  if (stops.length === 0) return 'none';
  // A gradient with a single stop, or without extent, paints its last colour.
  const solid: Paint = { kind: 'solid', color: stops[stops.length - 1].color };
  if (stops.length === 1) return solid;
  const { state } = context;
  const style = state.cascade.styleInTree(element);
  const transform = template.transform('gradientTransform', context);
  if (!isInvertible(transform)) return 'none';
  const linearLight = style.colorInterpolation === 'linearrgb';
  const read = (name: string, axis: Axis, fallback: Length): number => {
    const length = readLength(template.holderOf(name, element.name), name, style, state);
    return inUserUnits(length ?? fallback, axis, context.viewport);
  };
  if (element.name === 'linearGradient') {
    const [x1, y1, x2, y2] = [read('x1', 'x', 0), read('y1', 'y', 0), read('x2', 'x', WHOLE), read('y2', 'y', 0)];
    return x1 === x2 && y1 === y2 ? solid : { kind: 'linear', stops, spread, linearLight, transform, x1, y1, x2, y2 };
  }
  const [cx, cy, r] = [read('cx', 'x', HALF), read('cy', 'y', HALF), read('r', 'diagonal', HALF)];
  const [fx, fy, fr] = [read('fx', 'x', cx), read('fy', 'y', cy), Math.max(read('fr', 'diagonal', 0), 0)];
  const hasExtent = r > 0 && (r !== fr || cx !== fx || cy !== fy);
  return hasExtent ? { kind: 'radial', stops, spread, linearLight, transform, cx, cy, r, fx, fy, fr } : solid;
}
