import { IDENTITY } from './matrix.js';
import { type Path, PathBuilder } from './path.js';
import { heightOf, type Rect, widthOf } from './rect.js';

export interface LinePrimitive {
  readonly kind: 'line';
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

export interface PolyPrimitive {
  readonly kind: 'polyline' | 'polygon';
  /** x and y in turn. */
  readonly points: ArrayLike<number>;
}

export interface RectPrimitive {
  readonly kind: 'rect';
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Corner radii, at most half a side. Both are zero, or neither is. */
  readonly rx: number;
  readonly ry: number;
}

export interface EllipsePrimitive {
  readonly kind: 'ellipse';
  readonly cx: number;
  readonly cy: number;
  readonly rx: number;
  readonly ry: number;
}

export interface PathPrimitive {
  readonly kind: 'path';
  readonly path: Path;
}

/** A shape as it was given, so that each kind can take a scan converter of its own. */
export type Primitive = LinePrimitive | PolyPrimitive | RectPrimitive | EllipsePrimitive | PathPrimitive;

export function rectPrimitive(r: Rect): RectPrimitive {
  return { kind: 'rect', x: r.left, y: r.top, width: widthOf(r), height: heightOf(r), rx: 0, ry: 0 };
}

/** The conic weight of a quarter ellipse: cos 45°. */
const QUARTER = Math.SQRT1_2;

/** Adds the equivalent path, with the start and direction that SVG prescribes for dashes and markers. */
export function appendPrimitive(builder: PathBuilder, primitive: Primitive): void {
  switch (primitive.kind) {
    case 'line':
      builder.moveTo(primitive.x1, primitive.y1);
      builder.lineTo(primitive.x2, primitive.y2);
      break;
    case 'polyline':
    case 'polygon':
      appendPoints(builder, primitive);
      break;
    case 'rect':
      if (primitive.rx > 0) appendRoundedRect(builder, primitive);
      else appendRect(builder, primitive);
      break;
    case 'ellipse':
      appendEllipse(builder, primitive);
      break;
    case 'path':
      builder.append(primitive.path, IDENTITY);
      break;
  }
}

const scratch = new PathBuilder();

export function toPath(primitive: Primitive): Path {
  if (primitive.kind === 'path') return primitive.path;
  appendPrimitive(scratch, primitive);
  return scratch.finish();
}

function appendPoints(builder: PathBuilder, { kind, points }: PolyPrimitive): void {
  if (points.length < 2) return;
  builder.moveTo(points[0], points[1]);
  for (let i = 2; i + 1 < points.length; i += 2) builder.lineTo(points[i], points[i + 1]);
  if (kind === 'polygon') builder.close();
}

function appendRect(builder: PathBuilder, { x, y, width, height }: RectPrimitive): void {
  builder.moveTo(x, y);
  builder.lineTo(x + width, y);
  builder.lineTo(x + width, y + height);
  builder.lineTo(x, y + height);
  builder.close();
}

function appendRoundedRect(builder: PathBuilder, { x, y, width, height, rx, ry }: RectPrimitive): void {
  const right = x + width;
  const bottom = y + height;
  builder.moveTo(x + rx, y);
  builder.lineTo(right - rx, y);
  builder.conicTo(QUARTER, right, y, right, y + ry);
  builder.lineTo(right, bottom - ry);
  builder.conicTo(QUARTER, right, bottom, right - rx, bottom);
  builder.lineTo(x + rx, bottom);
  builder.conicTo(QUARTER, x, bottom, x, bottom - ry);
  builder.lineTo(x, y + ry);
  builder.conicTo(QUARTER, x, y, x + rx, y);
  builder.close();
}

function appendEllipse(builder: PathBuilder, { cx, cy, rx, ry }: EllipsePrimitive): void {
  builder.moveTo(cx + rx, cy);
  builder.conicTo(QUARTER, cx + rx, cy + ry, cx, cy + ry);
  builder.conicTo(QUARTER, cx - rx, cy + ry, cx - rx, cy);
  builder.conicTo(QUARTER, cx - rx, cy - ry, cx, cy - ry);
  builder.conicTo(QUARTER, cx + rx, cy - ry, cx + rx, cy);
  builder.close();
}
