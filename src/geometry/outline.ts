import type { Matrix, Point } from './matrix.js';
import { grown, type Numbers, newScratch, recycled } from './scratch.js';

/** Closed polygons, the input of every fill: an edge joins each contour's last point to its first. */
export class Outline {
  /** x and y in turn, contour after contour. */
  points: Numbers = newScratch();
  length = 0;
  /** For each contour, the index in `points` just past it. */
  ends: Numbers = newScratch();
  contourCount = 0;

  clear(): void {
    this.length = 0;
    this.contourCount = 0;
    this.points = recycled(this.points);
    this.ends = recycled(this.ends);
  }

  /** Makes room for more points, for a caller that writes to `points` itself. */
  reserve(pointCount: number): Numbers {
    const needed = this.length + 2 * pointCount;
    if (needed > this.points.length) this.points = grown(this.points, needed);
    return this.points;
  }

  add(x: number, y: number): void {
    const at = this.length;
    if (at === this.points.length) this.reserve(1);
    this.points[at] = x;
    this.points[at + 1] = y;
    this.length = at + 2;
  }

  /** Ends the current contour. One that encloses nothing is dropped. */
  close(): void {
    const start = this.startOf(this.contourCount);
    if (this.length - start < 6) {
      this.length = start;
      return;
    }
    if (this.contourCount === this.ends.length) this.ends = grown(this.ends, 0);
    this.ends[this.contourCount++] = this.length;
  }

  startOf(contour: number): number {
    return contour === 0 ? 0 : this.ends[contour - 1] | 0;
  }

  transform({ a, b, c, d, e, f }: Matrix): void {
    const { points, length } = this;
    for (let i = 0; i < length; i += 2) {
      const x = points[i];
      const y = points[i + 1];
      points[i] = a * x + c * y + e;
      points[i + 1] = b * x + d * y + f;
    }
  }
}

export function outlineOf(polygon: readonly Point[]): Outline {
  const outline = new Outline();
  for (const { x, y } of polygon) outline.add(x, y);
  outline.close();
  return outline;
}
