import { CONIC } from './path.js';

/** A cubic, or a conic with its control point held twice, for measuring. It is mutable, so that one serves a whole path. */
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
      ((to - from) / 18) * (5 * this.#speed(middle - node) + 8 * this.#speed(middle) + 5 * this.#speed(middle + node))
    );
  }

  #speed(t: number): number {
    this.evaluate(t);
    return Math.sqrt(this.dx * this.dx + this.dy * this.dy);
  }
}
