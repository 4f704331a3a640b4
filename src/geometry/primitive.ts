import { IDENTITY, keepsAxes, type Matrix } from './matrix.js';
import { CLOSE, LINE, type Path, PathBuilder } from './path.js';
import type { Pen } from './pen.js';
import { heightOf, type Rect, rect, rectAt, transformRect, widthOf } from './rect.js';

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
  /** Whether it is likely to be drawn in many places. */
  readonly isRepeated?: boolean;
}

/** A path that stands in many places, with its loose extent. */
export interface Glyph extends Path {
  readonly extent: Rect;
}

/** Many small paths as one, without a copy of any. */
export interface GlyphsPrimitive {
  readonly kind: 'glyphs';
  readonly glyphs: readonly Glyph[];
  /** Where each glyph goes. */
  readonly placements: readonly Matrix[];
}

/** A shape as it was given, so that each kind can take a scan converter of its own. */
export type Primitive =
  LinePrimitive | PolyPrimitive | RectPrimitive | EllipsePrimitive | PathPrimitive | GlyphsPrimitive;

export function rectPrimitive(r: Rect): RectPrimitive {
  return { kind: 'rect', x: r.left, y: r.top, width: widthOf(r), height: heightOf(r), rx: 0, ry: 0 };
}

export function isOneSegment(primitive: Primitive): boolean {
  if (primitive.kind === 'path') return primitive.path.verbs.length === 2 && primitive.path.verbs[1] === LINE;
  return primitive.kind === 'line' || (primitive.kind === 'polyline' && primitive.points.length === 4);
}

/** Whether the outline of a fill, or with a pen a stroke, is known not to cross or overlap itself. */
export function hasSimpleOutline(primitive: Primitive, pen: Pen | undefined): boolean {
  if (pen?.dashes) return pen.cap === 'butt' && isOneSegment(primitive);
  if (primitive.kind !== 'rect' && primitive.kind !== 'ellipse') return isOneSegment(primitive);
  if (!pen) return true;
  const { rx, ry } = primitive;
  if (primitive.kind === 'rect' && rx === 0) return pen.width < Math.min(primitive.width, primitive.height);
  // The inner side folds where the pen comes near the least radius of curvature.
  return pen.width * Math.max(rx, ry) < Math.min(rx, ry) ** 2;
}

/** What a primitive fills once it is transformed, if that is an upright rectangle. Paths are often written as one. */
export function deviceRect(primitive: Primitive, m: Matrix): Rect | undefined {
  if (!keepsAxes(m)) return undefined;
  let area: Rect | undefined;
  if (primitive.kind === 'rect' && primitive.rx === 0) {
    area = rectAt(primitive.x, primitive.y, primitive.width, primitive.height);
  } else if (primitive.kind === 'polygon') {
    area = rectThrough(primitive.points);
  } else if (primitive.kind === 'path' && primitive.path.verbs.length <= 6) {
    const { verbs, coords } = primitive.path;
    if (verbs.every((verb, i) => i === 0 || verb === LINE || verb === CLOSE)) area = rectThrough(coords);
  }
  return area && transformRect(m, area);
}

/** The rectangle whose corners the points visit in turn, with or without a return to the first. */
function rectThrough(p: ArrayLike<number>): Rect | undefined {
  if (p.length !== 8 && !(p.length === 10 && p[8] === p[0] && p[9] === p[1])) return undefined;
  const startsAcross = p[1] === p[3] && p[2] === p[4] && p[5] === p[7] && p[6] === p[0];
  const startsDown = p[0] === p[2] && p[3] === p[5] && p[4] === p[6] && p[7] === p[1];
  if (!startsAcross && !startsDown) return undefined;
  return rect(Math.min(p[0], p[4]), Math.min(p[1], p[5]), Math.max(p[0], p[4]), Math.max(p[1], p[5]));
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
    case 'glyphs':
      for (const [i, glyph] of primitive.glyphs.entries()) builder.append(glyph, primitive.placements[i]);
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
