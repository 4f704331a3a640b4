// The midpoint algorithms. Centres and radii are whole numbers, and each pixel is plotted once.
import type { Point } from '../../geometry/matrix.js';
import { type Plot, requireRadii, requireWhole } from './plot.js';

/** Walks one octant. The decision variable's increments are themselves incremented, so the loop only adds. */
export function midpointCircle(centre: Point, radius: number, plot: Plot): void {
  requireWhole(centre.x, centre.y);
  requireRadii(radius);
  let decision = 1 - radius;
  let stepEast = 3;
  let stepSouthEast = 5 - 2 * radius;
  for (let x = 0, y = radius; x <= y; x++) {
    plotMirrored(centre, x, y, plot);
    if (x !== y) plotMirrored(centre, y, x, plot);
    if (decision < 0) {
      decision += stepEast;
      stepSouthEast += 2;
    } else {
      decision += stepSouthEast;
      stepSouthEast += 4;
      y--;
    }
    stepEast += 2;
  }
}

/**
 * A quadrant has two regions, which meet where the slope is 1: one gets the nearest pixel in each column,
 * the other in each row. Each is walked from its own axis, so the tips of a narrow ellipse are not lost.
 */
export function midpointEllipse(centre: Point, radiusX: number, radiusY: number, plot: Plot): void {
  requireWhole(centre.x, centre.y);
  requireRadii(radiusX, radiusY);
  const [flatX, flatY] = walkRegion(radiusX, radiusY, (x, y) => plotMirrored(centre, x, y, plot));
  const [steepY, steepX] = walkRegion(radiusY, radiusX, (y, x) => {
    if (x !== flatX || y !== flatY) plotMirrored(centre, x, y, plot);
  });
  // Each region stops short of the turning point, which can leave room for one pixel between them.
  if (steepX - flatX > 1 || flatY - steepY > 1) plotMirrored(centre, flatX + 1, steepY + 1, plot);
}

/**
 * Walks from (0, b) along the first axis, and returns the last pixel.
 * `decision` is four times b²u² + a²v² − a²b², taken midway between the pixel and the one below it.
 */
function walkRegion(a: number, b: number, visit: Plot): [number, number] {
  const [aa, bb] = [a * a, b * b];
  const last = Math.floor(aa / Math.hypot(a, b) || 0);
  let decision = aa - 4 * aa * b;
  let v = b;
  visit(0, v);
  for (let u = 1; u <= last; u++) {
    decision += 4 * bb * (2 * u - 1);
    if (decision >= 0 && v > 0) {
      v--;
      decision -= 8 * aa * v;
    }
    visit(u, v);
  }
  return [last, v];
}

function plotMirrored({ x, y }: Point, dx: number, dy: number, plot: Plot): void {
  plot(x + dx, y + dy);
  if (dx !== 0) plot(x - dx, y + dy);
  if (dy !== 0) plot(x + dx, y - dy);
  if (dx !== 0 && dy !== 0) plot(x - dx, y - dy);
}
