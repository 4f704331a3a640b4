// Rectangles whose corners are rounded each in its own way, as those of CSS are.
import type { Point } from './matrix.js';
import { PathBuilder } from './path.js';
import { type Primitive, rectPrimitive } from './primitive.js';
import { hasArea, heightOf, type Rect, rect, widthOf } from './rect.js';

export interface RoundedRect {
  readonly area: Rect;
  /** Clockwise from the top left. No two overlap. */
  readonly radii: readonly Point[];
}

const SQUARE: Point = { x: 0, y: 0 };

/** If neighbouring corners overlap, all shrink in proportion until none do. */
export function roundedRect({ left, top, right, bottom }: Rect, wanted: readonly Point[]): RoundedRect {
  const area = rect(left, top, Math.max(left, right), Math.max(top, bottom));
  const radii = wanted.map((radius) => (radius.x > 0 && radius.y > 0 ? radius : SQUARE));
  const across = Math.max(radii[0].x + radii[1].x, radii[2].x + radii[3].x);
  const down = Math.max(radii[0].y + radii[3].y, radii[1].y + radii[2].y);
  const scale = across > 0 ? Math.min(widthOf(area) / across, heightOf(area) / down) : 1;
  return { area, radii: scale < 1 ? radii.map(({ x, y }) => ({ x: x * scale, y: y * scale })) : radii };
}

export function isRounded({ radii }: RoundedRect): boolean {
  return radii.some(({ x }) => x > 0);
}

/** Moves the top, right, bottom and left sides inwards. The curves keep their centres, and a square corner stays one. */
export function insetRounded({ area, radii }: RoundedRect, [top, right, bottom, left]: readonly number[]): RoundedRect {
  return roundedRect(
    rect(area.left + left, area.top + top, area.right - right, area.bottom - bottom),
    radii.map(({ x, y }, corner) =>
      x > 0 ? { x: x - (corner % 3 === 0 ? left : right), y: y - (corner < 2 ? top : bottom) } : SQUARE,
    ),
  );
}

const builder = new PathBuilder();

export function roundedPrimitive(shape: RoundedRect): Primitive {
  const [{ x: rx, y: ry }] = shape.radii;
  if (shape.radii.every(({ x, y }) => x === rx && y === ry)) return { ...rectPrimitive(shape.area), rx, ry };
  return roundedPath(shape);
}

/** It runs clockwise from where its top side begins. A hole runs the other way, so their edges cancel where they meet. */
export function roundedPath(shape: RoundedRect, hole?: RoundedRect): Primitive {
  appendOutline(shape.area, shape.radii, 1);
  if (hole && hasArea(hole.area)) {
    const { left, top, right, bottom } = hole.area;
    appendOutline(
      rect(right, top, left, bottom),
      [1, 0, 3, 2].map((corner) => hole.radii[corner]),
      -1,
    );
  }
  return { kind: 'path', path: builder.finish() };
}

/** `sign` is -1 for a mirror image, in which left and right have changed places. */
function appendOutline({ left, top, right, bottom }: Rect, radii: readonly Point[], sign: number): void {
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  builder.moveTo(left + sign * topLeft.x, top);
  corner(right - sign * topRight.x, top, right, top, right, top + topRight.y);
  corner(right, bottom - bottomRight.y, right, bottom, right - sign * bottomRight.x, bottom);
  corner(left + sign * bottomLeft.x, bottom, left, bottom, left, bottom - bottomLeft.y);
  corner(left, top + topLeft.y, left, top, left + sign * topLeft.x, top);
  builder.close();
}

/** A conic with this weight is exactly a quarter of an ellipse. */
function corner(fromX: number, fromY: number, x: number, y: number, toX: number, toY: number): void {
  builder.lineTo(fromX, fromY);
  if (fromX !== toX) builder.conicTo(Math.SQRT1_2, x, y, toX, toY);
}
