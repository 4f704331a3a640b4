/**
 * A homogeneous 2D transform. The last row is implied, and points are columns:
 *
 *     | a c e |   | x |
 *     | b d f | · | y |
 *     | 0 0 1 |   | 1 |
 */
export interface Matrix {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly e: number;
  readonly f: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function matrix(a: number, b: number, c: number, d: number, e: number, f: number): Matrix {
  return { a, b, c, d, e, f };
}

// The first matrix decides how V8 stores the fields. Were they whole, the first fraction would have it convert every
// matrix of the scene, one by one.
export const IDENTITY: Matrix = Object.assign(matrix(0.5, 0.5, 0.5, 0.5, 0.5, 0.5), matrix(1, 0, 0, 1, 0, 0));

export function translation(x: number, y: number): Matrix {
  return x === 0 && y === 0 ? IDENTITY : matrix(1, 0, 0, 1, x, y);
}

export function scaling(x: number, y: number = x): Matrix {
  return x === 1 && y === 1 ? IDENTITY : matrix(x, 0, 0, y, 0, 0);
}

export function toRadians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

/** Clockwise on screen, about the origin. Quarter turns are exact, so they keep a rectangle on the pixel grid. */
export function rotation(degrees: number): Matrix {
  const snap = degrees % 90 === 0 ? Math.round : Number;
  const angle = toRadians(degrees % 360);
  const cos = snap(Math.cos(angle));
  const sin = snap(Math.sin(angle));
  return matrix(cos, sin, -sin, cos, 0, 0);
}

export function skewing(xDegrees: number, yDegrees: number): Matrix {
  return matrix(1, Math.tan(toRadians(yDegrees)), Math.tan(toRadians(xDegrees)), 1, 0, 0);
}

/** The transform that applies `inner` first and `outer` second. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  if (inner === IDENTITY) return outer;
  if (outer === IDENTITY) return inner;
  return matrix(
    outer.a * inner.a + outer.c * inner.b,
    outer.b * inner.a + outer.d * inner.b,
    outer.a * inner.c + outer.c * inner.d,
    outer.b * inner.c + outer.d * inner.d,
    outer.a * inner.e + outer.c * inner.f + outer.e,
    outer.b * inner.e + outer.d * inner.f + outer.f,
  );
}

/** Multiplies in the order of an SVG transform list: the last one is applied first. */
export function compose(...transforms: readonly Matrix[]): Matrix {
  return transforms.reduce(multiply, IDENTITY);
}

export function determinant(m: Matrix): number {
  return m.a * m.d - m.b * m.c;
}

export function isInvertible(m: Matrix): boolean {
  const det = determinant(m);
  return Number.isFinite(1 / det + det + m.e + m.f);
}

export function invert(m: Matrix): Matrix | undefined {
  if (!isInvertible(m)) return undefined;
  const det = determinant(m);
  const e = (m.c * m.f - m.d * m.e) / det;
  const f = (m.b * m.e - m.a * m.f) / det;
  return matrix(m.d / det, -m.b / det, -m.c / det, m.a / det, e, f);
}

export function transformPoint(m: Matrix, { x, y }: Point): Point {
  return { x: m.a * x + m.c * y + m.e, y: m.b * x + m.d * y + m.f };
}

/** Whether horizontal and vertical lines stay horizontal or vertical. */
export function keepsAxes(m: Matrix): boolean {
  return (m.b === 0 && m.c === 0) || (m.a === 0 && m.d === 0);
}

/** The most that any length is stretched: the larger singular value. */
export function maxScale(m: Matrix): number {
  const { a, b, c, d } = m;
  if (b === 0 && c === 0) return Math.max(Math.abs(a), Math.abs(d));
  return (Math.sqrt((a + d) ** 2 + (b - c) ** 2) + Math.sqrt((a - d) ** 2 + (b + c) ** 2)) / 2;
}

/** The least that any length is stretched: the smaller singular value. */
export function minScale(m: Matrix): number {
  return Math.abs(determinant(m)) / maxScale(m) || 0;
}

/** The lengths that the unit x and y vectors get. */
export function axisScales(m: Matrix): Point {
  return { x: Math.hypot(m.a, m.b), y: Math.hypot(m.c, m.d) };
}
