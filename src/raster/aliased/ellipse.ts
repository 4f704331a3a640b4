// The midpoint algorithms. Centres and radii are whole numbers, and each pixel is plotted once.
import type { Point } from '../../geometry/matrix.js';
import type { Plot } from './plot.js';

/** Walks one octant. The decision variable's increments are themselves incremented, so the loop only adds. */
export function midpointCircle(centre: Point, radius: number, plot: Plot): void {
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
  let lastX = -1;
  let lastY = radiusY;
  walkRegion(radiusX, radiusY, (x, y) => {
    plotMirrored(centre, x, y, plot);
    lastX = x;
    lastY = y;
  });
  walkRegion(radiusY, radiusX, (y, x) => {
    if (x > lastX || y < lastY) plotMirrored(centre, x, y, plot);
  });
}

/** From (0, b) along the first axis. `decision` is four times b²u² + a²v² − a²b² at the midpoint below the pixel. */
function walkRegion(a: number, b: number, visit: Plot): void {
  const [aa, bb] = [a * a, b * b];
  const turningPoint = aa / Math.hypot(a, b) || 0;
  let decision = aa - 4 * aa * b;
  for (let u = 0, v = b; ; u++) {
    visit(u, v);
    if (u >= turningPoint) return;
    decision += 4 * bb * (2 * u + 1);
    if (decision < 0 || v === 0) continue;
    v--;
    decision -= 8 * aa * v;
    // Just past the turning point the curve may drop by two pixels, and that is the other region's.
    if (decision >= 0 && v > 0) return;
  }
}

function plotMirrored({ x, y }: Point, dx: number, dy: number, plot: Plot): void {
  plot(x + dx, y + dy);
  if (dx !== 0) plot(x - dx, y + dy);
  if (dy !== 0) plot(x + dx, y - dy);
  if (dx !== 0 && dy !== 0) plot(x - dx, y - dy);
}
