// The outlines of a box. Like a browser, this puts its edges on whole CSS pixels.
import { resolve } from '../../css/values/quantity.js';
import type { FillRule } from '../../geometry/path.js';
import type { Primitive } from '../../geometry/primitive.js';
import { contains, heightOf, inflate, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { insetRounded, type RoundedRect, roundedPrimitive, roundedRect } from '../../geometry/rounded-rect.js';
import { boundsOfAll, createGroup, createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { SceneNode, Shape } from '../../scene/nodes.js';
import { BLACK, type Color } from '../../scene/paint.js';
import type { BoxStyle } from '../style/box-style.js';
import { bordersOf } from '../style/edges.js';
import type { BoxEdge } from '../style/layers.js';
import type { Sides } from '../style/properties.js';

export type Outlines = Readonly<Record<BoxEdge, RoundedRect>>;

export function snapped({ left, top, right, bottom }: Rect): Rect {
  return rect(Math.round(left), Math.round(top), Math.round(right), Math.round(bottom));
}

/** `inset` is border and padding together. */
export function outlinesOf(box: BoxStyle, exact: Rect, inset: Sides<number>): Outlines {
  const radii = box.radii.map(([x, y]) => ({ x: resolve(x, widthOf(exact)), y: resolve(y, heightOf(exact)) }));
  const border = roundedRect(exact, radii);
  const onPixels = ({ area, radii }: RoundedRect): RoundedRect => roundedRect(snapped(area), radii);
  const outer = onPixels(border);
  return {
    'border-box': outer,
    'stroke-box': outer,
    'view-box': outer,
    'padding-box': onPixels(insetRounded(border, bordersOf(box))),
    'content-box': onPixels(insetRounded(border, inset)),
  };
}

/** Moves all sides inwards, or outwards if it is negative. */
export function insetBy(shape: RoundedRect, distance: number): RoundedRect {
  return insetRounded(shape, [distance, distance, distance, distance]);
}

export function filled(primitive: Primitive, color: Color = BLACK, rule: FillRule = OPAQUE_FILL.rule): Shape {
  return createShape(primitive, { fill: { paint: { kind: 'solid', color }, opacity: 1, rule } });
}

export function clippedBy(nodes: readonly SceneNode[], clip: SceneNode): SceneNode[] {
  return nodes.length === 0 ? [] : [createGroup(nodes, { clip })];
}

/** What lies wholly inside needs no clip. */
export function clippedTo(nodes: readonly SceneNode[], shape: RoundedRect): readonly SceneNode[] {
  const reach = Math.max(...shape.radii.flatMap(({ x, y }) => [x, y]));
  const bounds = boundsOfAll(nodes);
  const isInside = contains(inflate(shape.area, -reach, 0), bounds) || contains(inflate(shape.area, 0, -reach), bounds);
  return isInside ? nodes : clippedBy(nodes, filled(roundedPrimitive(shape)));
}

/** Those of a box that has no border, padding or round corner. */
export function plainOutlines(area: Rect): Outlines {
  const shape = squared(area);
  return { 'border-box': shape, 'padding-box': shape, 'content-box': shape, 'stroke-box': shape, 'view-box': shape };
}

export function squared(area: Rect): RoundedRect {
  const corner = { x: 0, y: 0 };
  return { area, radii: [corner, corner, corner, corner] };
}
