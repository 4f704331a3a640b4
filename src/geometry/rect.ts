import { IDENTITY, type Matrix } from './matrix.js';

/** An axis-aligned rectangle. With whole numbers it names the pixels left <= x < right, top <= y < bottom. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function rect(left: number, top: number, right: number, bottom: number): Rect {
  return { left, top, right, bottom };
}

export function rectAt(x: number, y: number, width: number, height: number): Rect {
  return rect(x, y, x + width, y + height);
}

/** The bounds of no point at all; it leaves any union unchanged. */
export const NOWHERE: Rect = rect(Infinity, Infinity, -Infinity, -Infinity);
export const EVERYWHERE: Rect = rect(-Infinity, -Infinity, Infinity, Infinity);

export function widthOf(r: Rect): number {
  return r.right - r.left;
}

export function heightOf(r: Rect): number {
  return r.bottom - r.top;
}

export function areaOf(r: Rect): number {
  return hasArea(r) ? widthOf(r) * heightOf(r) : 0;
}

export function hasArea(r: Rect): boolean {
  return r.left < r.right && r.top < r.bottom;
}

/** Unlike a rectangle without area, such as the bounds of a horizontal line, this one holds no point. */
export function isNowhere(r: Rect): boolean {
  return !(r.left <= r.right && r.top <= r.bottom);
}

export function union(a: Rect, b: Rect): Rect {
  if (isNowhere(a)) return b;
  if (isNowhere(b)) return a;
  return rect(
    Math.min(a.left, b.left),
    Math.min(a.top, b.top),
    Math.max(a.right, b.right),
    Math.max(a.bottom, b.bottom),
  );
}

export function intersect(a: Rect, b: Rect): Rect {
  return rect(
    Math.max(a.left, b.left),
    Math.max(a.top, b.top),
    Math.min(a.right, b.right),
    Math.min(a.bottom, b.bottom),
  );
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

export function inflate(r: Rect, x: number, y: number = x): Rect {
  return rect(r.left - x, r.top - y, r.right + x, r.bottom + y);
}

export function translateRect(r: Rect, x: number, y: number): Rect {
  return rect(r.left + x, r.top + y, r.right + x, r.bottom + y);
}

/** Rounding error of this size must not cost a row of pixels; it could not change an 8-bit value anyway. */
const GRID_SLACK = 1e-4;

export function isOnGrid({ left, top, right, bottom }: Rect): boolean {
  return offGrid(left) + offGrid(top) + offGrid(right) + offGrid(bottom) < GRID_SLACK;
}

function offGrid(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** The pixels that a rectangle touches. */
export function roundOut(r: Rect): Rect {
  return rect(
    Math.floor(r.left + GRID_SLACK),
    Math.floor(r.top + GRID_SLACK),
    Math.ceil(r.right - GRID_SLACK),
    Math.ceil(r.bottom - GRID_SLACK),
  );
}

/** The pixels whose centres a rectangle holds. Its left and top sides are in, the other two out. */
export function roundToCentres(r: Rect): Rect {
  return rect(Math.ceil(r.left - 0.5), Math.ceil(r.top - 0.5), Math.ceil(r.right - 0.5), Math.ceil(r.bottom - 0.5));
}

/** The bounds of a transformed rectangle. */
export function transformRect(m: Matrix, r: Rect): Rect {
  if (m === IDENTITY) return r;
  if (isNowhere(r)) return NOWHERE;
  const { left, top, right, bottom } = r;
  const { a, d, e, f } = m;
  if (a > 0 && d > 0 && m.b === 0 && m.c === 0) {
    return rect(a * left + e, d * top + f, a * right + e, d * bottom + f);
  }
  return rect(
    least(a, left, right) + least(m.c, top, bottom) + e,
    least(m.b, left, right) + least(d, top, bottom) + f,
    least(a, right, left) + least(m.c, bottom, top) + e,
    least(m.b, right, left) + least(d, bottom, top) + f,
  );
}

/** The least product over [low, high], or with the ends swapped the greatest. Zero times infinity counts as zero. */
function least(factor: number, low: number, high: number): number {
  return factor === 0 ? 0 : factor * (factor > 0 ? low : high);
}
