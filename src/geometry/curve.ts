import { outcode } from './clip/outcode.js';
import type { Matrix } from './matrix.js';
import { CONIC } from './path.js';
import type { Rect } from './rect.js';

/**
 * How far, in device pixels, a polygon may stray from the curve that it stands for.
 * A pixel's coverage is then off by at most this times √2, which is 9/255.
 */
export const TOLERANCE = 0.025;

/** A curve that needs more steps is halved first, so that the halves outside the view can be skipped. */
export const MOST_STEPS = 48;

/** Each halving quarters the error, so this is enough for any curve that float64 can place to a pixel. */
export const MOST_HALVINGS = 40;

/** The longest hook, as a share of its curve's chord. */
const HOOK_SHARE = 0.002;

/** A cubic, or a conic with its control point held twice. It is mutable, so that flattening allocates nothing. */
export class Curve {
  x0 = Number.NaN;
  y0 = Number.NaN;
  x1 = Number.NaN;
  y1 = Number.NaN;
  x2 = Number.NaN;
  y2 = Number.NaN;
  x3 = Number.NaN;
  y3 = Number.NaN;
  weight = Number.NaN;
  isConic = false;

  /** The results of `evaluate`: a point, and the derivative there. */
  x = Number.NaN;
  y = Number.NaN;
  dx = Number.NaN;
  dy = Number.NaN;

  /** Takes the segment whose numbers start at `at` in a path's `coords`. */
  load(verb: number, coords: Float64Array, at: number): void {
    this.isConic = verb === CONIC;
    const first = this.isConic ? at + 1 : at;
    const second = this.isConic ? at + 1 : at + 2;
    this.weight = coords[at];
    this.x0 = coords[at - 2];
    this.y0 = coords[at - 1];
    this.x1 = coords[first];
    this.y1 = coords[first + 1];
    this.x2 = coords[second];
    this.y2 = coords[second + 1];
    this.x3 = coords[second + 2];
    this.y3 = coords[second + 3];
  }

  /**
   * A control point that was meant to be on its end point is often rounded to just beside it. The curve then ends in
   * a hook too small to see, round which a wide pen would swing. Such a point is put back.
   */
  removeHooks(longest: number): void {
    if (this.isConic) return;
    const { x0, y0, x3, y3 } = this;
    const most = Math.min(longest * longest, ((x3 - x0) ** 2 + (y3 - y0) ** 2) * HOOK_SHARE ** 2);
    if ((this.x1 - x0) ** 2 + (this.y1 - y0) ** 2 < most) {
      this.x1 = x0;
      this.y1 = y0;
    }
    if ((this.x2 - x3) ** 2 + (this.y2 - y3) ** 2 < most) {
      this.x2 = x3;
      this.y2 = y3;
    }
  }

  /** Wang's bound: n equal steps of the parameter stay within `bend() / n²` of the curve, once `m` is applied. */
  bend(m: Matrix): number {
    const { x0, y0, x1, y1, x2, y2, x3, y3 } = this;
    if (this.isConic) return Math.sqrt(squaredLength(m, x0 - 2 * x1 + x3, y0 - 2 * y1 + y3)) / 4;
    const atStart = squaredLength(m, x0 - 2 * x1 + x2, y0 - 2 * y1 + y2);
    const atEnd = squaredLength(m, x1 - 2 * x2 + x3, y1 - 2 * y2 + y3);
    return 0.75 * Math.sqrt(Math.max(atStart, atEnd));
  }

  /** Whether all control points, and so the curve, lie beyond one side of `view` once `m` is applied. */
  isOutside({ a, b, c, d, e, f }: Matrix, view: Rect): boolean {
    const { x0, y0, x1, y1, x2, y2, x3, y3 } = this;
    const sides = outcode(a * x0 + c * y0 + e, b * x0 + d * y0 + f, view);
    return (
      sides !== 0 &&
      (sides &
        outcode(a * x1 + c * y1 + e, b * x1 + d * y1 + f, view) &
        outcode(a * x2 + c * y2 + e, b * x2 + d * y2 + f, view) &
        outcode(a * x3 + c * y3 + e, b * x3 + d * y3 + f, view)) !==
        0
    );
  }

  evaluate(t: number): void {
    const { x0, y0, x1, y1, x2, y2, x3, y3 } = this;
    const s = 1 - t;
    if (this.isConic) {
      const { weight } = this;
      const middle = 2 * weight * s * t;
      const scale = 1 / (s * s + middle + t * t);
      this.x = x0 + (middle * (x1 - x0) + t * t * (x3 - x0)) * scale;
      this.y = y0 + (middle * (y1 - y0) + t * t * (y3 - y0)) * scale;
      this.dx = 2 * scale * scale * (weight * (s * s * (x1 - x0) + t * t * (x3 - x1)) + s * t * (x3 - x0));
      this.dy = 2 * scale * scale * (weight * (s * s * (y1 - y0) + t * t * (y3 - y1)) + s * t * (y3 - y0));
    } else {
      this.x = x0 + 3 * s * t * (s * (x1 - x0) + t * (x2 - x0)) + t * t * t * (x3 - x0);
      this.y = y0 + 3 * s * t * (s * (y1 - y0) + t * (y2 - y0)) + t * t * t * (y3 - y0);
      this.dx = 3 * (s * s * (x1 - x0) + 2 * s * t * (x2 - x1) + t * t * (x3 - x2));
      this.dy = 3 * (s * s * (y1 - y0) + 2 * s * t * (y2 - y1) + t * t * (y3 - y2));
    }
  }

  /** Arc length between two parameters, by three-point Gauss–Legendre quadrature. */
  length(from: number, to: number): number {
    const middle = (from + to) / 2;
    const node = ((to - from) / 2) * Math.sqrt(0.6);
    return (
      ((to - from) / 18) * (5 * this.speed(middle - node) + 8 * this.speed(middle) + 5 * this.speed(middle + node))
    );
  }

  /** De Casteljau's split at the middle: `first` gets the first half, and this curve becomes the second. */
  halve(first: Curve): void {
    const { x0, y0, x1, y1, x2, y2, x3, y3, isConic } = this;
    const pull = isConic ? this.weight / (1 + this.weight) : 0.5;
    first.isConic = isConic;
    first.weight = this.weight = Math.sqrt((1 + this.weight) / 2);
    first.x0 = x0;
    first.y0 = y0;
    first.x1 = x0 + (x1 - x0) * pull;
    first.y1 = y0 + (y1 - y0) * pull;
    this.x2 = x3 + (x2 - x3) * pull;
    this.y2 = y3 + (y2 - y3) * pull;
    first.x2 = isConic ? first.x1 : (first.x1 + (x1 + x2) / 2) / 2;
    first.y2 = isConic ? first.y1 : (first.y1 + (y1 + y2) / 2) / 2;
    this.x1 = isConic ? this.x2 : (this.x2 + (x1 + x2) / 2) / 2;
    this.y1 = isConic ? this.y2 : (this.y2 + (y1 + y2) / 2) / 2;
    first.x3 = this.x0 = (first.x2 + this.x1) / 2;
    first.y3 = this.y0 = (first.y2 + this.y1) / 2;
  }

  private speed(t: number): number {
    this.evaluate(t);
    return Math.sqrt(this.dx * this.dx + this.dy * this.dy);
  }
}

/** One curve for each level of halving. */
export const CURVE_STACK: readonly Curve[] = Array.from({ length: MOST_HALVINGS + 1 }, () => new Curve());

function squaredLength({ a, b, c, d }: Matrix, x: number, y: number): number {
  return (a * x + c * y) ** 2 + (b * x + d * y) ** 2;
}
