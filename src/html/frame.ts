// A box's background and border.

import { usedColor } from '../css/values/color.js';
import { resolve } from '../css/values/quantity.js';
import { PathBuilder } from '../geometry/path.js';
import { appendPrimitive, type Primitive, type RectPrimitive, rectPrimitive } from '../geometry/primitive.js';
import { hasArea, heightOf, type Rect, rect, widthOf } from '../geometry/rect.js';
import { createShape, OPAQUE_FILL } from '../scene/build.js';
import type { Shape } from '../scene/nodes.js';
import type { Color } from '../scene/paint.js';
import { BOTTOM, LEFT, RIGHT, TOP } from './box-style.js';
import type { Styled } from './boxes.js';
import { bordersOf } from './sizes.js';

type Framed = Pick<Styled, 'style' | 'box'>;

export function filled(primitive: Primitive, color: Color, rule = OPAQUE_FILL.rule): Shape {
  return createShape(primitive, { fill: { paint: { kind: 'solid', color }, opacity: 1, rule } });
}

export function hasFrame({ style, box }: Framed): boolean {
  return (
    style.visibility === 'visible' && (usedColor(style.backgroundColor, style).a > 0 || box.hasBorder.includes(true))
  );
}

export function insideOf(area: Rect, sides: readonly number[]): Rect {
  return rect(area.left + sides[LEFT], area.top + sides[TOP], area.right - sides[RIGHT], area.bottom - sides[BOTTOM]);
}

export function snapped({ left, top, right, bottom }: Rect): Rect {
  return rect(Math.round(left), Math.round(top), Math.round(right), Math.round(bottom));
}

export function paintFrame(styled: Framed, exact: Rect): Shape[] {
  const area = snapped(exact);
  if (!hasFrame(styled) || !hasArea(area)) return [];
  const { style, box } = styled;
  const radius = resolve(box.borderRadius, Math.min(widthOf(area), heightOf(area)));
  const background = usedColor(style.backgroundColor, style);
  const shapes = background.a > 0 ? [filled(rounded(area, radius), background)] : [];
  const borders = bordersOf(box);
  const inner = insideOf(area, borders);
  const colorOf = (side: number): Color => usedColor(box.borderColor[side], style);
  if (radius > 0 && borders[TOP] > 0)
    return [...shapes, filled(ring(area, inner, radius, borders[TOP]), colorOf(TOP), 'evenodd')];
  const edges = [
    rect(area.left, area.top, area.right, inner.top),
    rect(inner.right, inner.top, area.right, inner.bottom),
    rect(area.left, inner.bottom, area.right, area.bottom),
    rect(area.left, inner.top, inner.left, inner.bottom),
  ];
  return shapes.concat(
    edges.flatMap((edge, side) => (hasArea(edge) ? [filled(rectPrimitive(edge), colorOf(side))] : [])),
  );
}

function rounded(area: Rect, radius: number): RectPrimitive {
  const fitted = Math.max(Math.min(radius, widthOf(area) / 2, heightOf(area) / 2), 0);
  return { ...rectPrimitive(area), rx: fitted, ry: fitted };
}

const builder = new PathBuilder();

function ring(outer: Rect, inner: Rect, radius: number, width: number): Primitive {
  appendPrimitive(builder, rounded(outer, radius));
  if (hasArea(inner)) appendPrimitive(builder, rounded(inner, radius - width));
  return { kind: 'path', path: builder.finish() };
}
