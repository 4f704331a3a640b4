// Bounding rectangles of paths and primitives: a cheap one for culling, and the exact one that SVG's units refer to.
import { CONIC, COORDS_PER_VERB, CUBIC, MOVE, type Path } from './path.js';
import { type GlyphsPrimitive, type Primitive, toPath } from './primitive.js';
import { NOWHERE, type Rect, rect, rectAt, transformRect } from './rect.js';

/** Holds the primitive, but may be larger where a curve's control points lie outside it. */
export function looseExtent(primitive: Primitive): Rect {
  switch (primitive.kind) {
    case 'line': {
      const { x1, y1, x2, y2 } = primitive;
      return rect(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }
    case 'rect':
      return rectAt(primitive.x, primitive.y, primitive.width, primitive.height);
    case 'ellipse': {
      const { cx, cy, rx, ry } = primitive;
      return rect(cx - rx, cy - ry, cx + rx, cy + ry);
    }
    case 'path':
      return controlPointExtent(primitive.path);
    case 'glyphs':
      return glyphsExtent(primitive);
    default:
      return pointExtent(primitive.points);
  }
}

export function exactExtent(primitive: Primitive): Rect {
  if (primitive.kind !== 'path' && primitive.kind !== 'glyphs') return looseExtent(primitive);
  const path = toPath(primitive);
  const [left, right] = axisRange(path, 0);
  const [top, bottom] = axisRange(path, 1);
  return rect(left, top, right, bottom);
}

/** The bounds of numbers that are x and y in turn. */
function pointExtent(points: ArrayLike<number>): Rect {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0; i + 1 < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
  }
  return rect(left, top, right, bottom);
}

function glyphsExtent({ glyphs, placements }: GlyphsPrimitive): Rect {
  let { left, top, right, bottom } = NOWHERE;
  for (let i = 0; i < glyphs.length; i++) {
    const placed = transformRect(placements[i], glyphs[i].extent);
    if (placed.left < left) left = placed.left;
    if (placed.top < top) top = placed.top;
    if (placed.right > right) right = placed.right;
    if (placed.bottom > bottom) bottom = placed.bottom;
  }
  return left <= right ? rect(left, top, right, bottom) : NOWHERE;
}

export function controlPointExtent({ verbs, coords }: Path): Rect {
  if (!verbs.includes(CONIC)) return pointExtent(coords);
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let i = 0, at = 0; i < verbs.length; i++) {
    const end = at + COORDS_PER_VERB[verbs[i]];
    for (at += verbs[i] === CONIC ? 1 : 0; at < end; at += 2) {
      left = Math.min(left, coords[at]);
      right = Math.max(right, coords[at]);
      top = Math.min(top, coords[at + 1]);
      bottom = Math.max(bottom, coords[at + 1]);
    }
  }
  return rect(left, top, right, bottom);
}

/** The least and greatest x (axis 0) or y (axis 1): at the ends of segments, or where a derivative is zero. */
function axisRange({ verbs, coords }: Path, axis: number): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  const include = (value: number): void => {
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  };
  let at = 0;
  for (const verb of verbs) {
    const from = coords[at - 2 + axis];
    const first = at;
    at += COORDS_PER_VERB[verb];
    if (verb === MOVE || at === first) continue;
    const to = coords[at - 2 + axis];
    include(from);
    include(to);
    if (verb === CUBIC) cubicExtremes(from, coords[first + axis], coords[first + 2 + axis], to, include);
    else if (verb === CONIC) conicExtremes(from, coords[first + 1 + axis], to, coords[first], include);
  }
  return [least, greatest];
}

function cubicExtremes(p0: number, p1: number, p2: number, p3: number, visit: (value: number) => void): void {
  for (const t of unitRoots(p3 - p0 + 3 * (p1 - p2), 2 * (p0 - 2 * p1 + p2), p1 - p0)) {
    const s = 1 - t;
    visit(s * s * s * p0 + 3 * s * t * (s * p1 + t * p2) + t * t * t * p3);
  }
}

function conicExtremes(p0: number, p1: number, p2: number, weight: number, visit: (value: number) => void): void {
  const pull = weight * (p1 - p0);
  for (const t of unitRoots((weight - 1) * (p2 - p0), p2 - p0 - 2 * pull, pull)) {
    const s = 1 - t;
    const middle = 2 * weight * s * t;
    visit((s * s * p0 + middle * p1 + t * t * p2) / (s * s + middle + t * t));
  }
}

/** Roots of at² + bt + c strictly between 0 and 1, in the form that stays accurate as `a` goes to zero. */
function unitRoots(a: number, b: number, c: number): number[] {
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [q / a, c / q].filter((t) => t > 0 && t < 1);
}
