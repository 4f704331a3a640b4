import type { Point } from '../../geometry/matrix.js';
import { EVERYWHERE, type Rect } from '../../geometry/rect.js';
import { type Plot, requireFinite, requireWhole } from './plot.js';

/**
 * Bresenham's line between two pixels, both included: at each step along the longer axis, the nearest pixel.
 * The walk always goes the way in which that axis grows, so ties fall alike in both directions. With a `window`
 * it starts there with the error that it would have had, so clipping moves no pixel.
 */
export function bresenhamLine(from: Point, to: Point, plot: Plot, window: Rect = EVERYWHERE): void {
  requireWhole(from.x, from.y, to.x, to.y);
  const isSteep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const [start, end] = (isSteep ? from.y <= to.y : from.x <= to.x) ? [from, to] : [to, from];
  const [u0, v0, u1, v1] = isSteep ? [start.y, start.x, end.y, end.x] : [start.x, start.y, end.x, end.y];
  const [vLeast, vEnd] = isSteep ? [window.left, window.right] : [window.top, window.bottom];
  const first = Math.max(u0, isSteep ? window.top : window.left);
  const last = Math.min(u1, (isSteep ? window.bottom : window.right) - 1);
  if (!(first <= last) || Math.max(v0, v1) < vLeast || Math.min(v0, v1) >= vEnd) return;

  const run = 2 * (u1 - u0);
  const rise = 2 * Math.abs(v1 - v0);
  const direction = Math.sign(v1 - v0);
  let [risen, error] = first === u0 ? [0, run / 2] : skipAhead(first - u0, run, rise);
  for (let u = first; u <= last; u++) {
    const v = v0 + risen * direction;
    if (v >= vLeast && v < vEnd) plot(isSteep ? v : u, isSteep ? u : v);
    error += rise;
    if (error >= run) {
      error -= run;
      risen++;
    }
  }
}

/** The rise and the error after some steps. The product can exceed what a float64 holds exactly. */
function skipAhead(steps: number, run: number, rise: number): [number, number] {
  const total = BigInt(steps) * BigInt(rise) + BigInt(run / 2);
  return [Number(total / BigInt(run)), Number(total % BigInt(run))];
}

/** The digital differential analyser: equal steps in floating point, rounded. The ends need not be whole. */
export function ddaLine(from: Point, to: Point, plot: Plot): void {
  requireFinite(from.x, from.y, to.x, to.y);
  const steps = Math.max(
    Math.abs(Math.round(to.x) - Math.round(from.x)),
    Math.abs(Math.round(to.y) - Math.round(from.y)),
  );
  for (let step = 0; step <= steps; step++) {
    const x = from.x + ((to.x - from.x) * step) / (steps || 1);
    const y = from.y + ((to.y - from.y) * step) / (steps || 1);
    plot(Math.floor(x + 0.5), Math.floor(y + 0.5));
  }
}
