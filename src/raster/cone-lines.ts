// Feeds segments to the Gupta–Sproull line kernel.
import { COST } from '../base/costs.js';
import { liangBarskyInterval, type Segment } from '../geometry/clip-segment.js';
import { hasArea, inflate, intersect, type Rect, rect, roundOut } from '../geometry/rect.js';
import { allocate, heap, kernels, release } from './heap.js';
import { type ScanTarget, scanPasses } from './scan.js';

const NUMBERS_PER_SEGMENT = 4;

/** The segments of one stroke, which are gathered and then drawn together so that no pixel is painted twice. */
export class ConeLines {
  readonly #halfWidth: number;
  readonly #target: ScanTarget;
  /** A line farther out than this adds nothing to the window. */
  readonly #near: Rect;
  readonly #segments: number[] = [];
  #left = Infinity;
  #top = Infinity;
  #right = -Infinity;
  #bottom = -Infinity;

  constructor(width: number, target: ScanTarget) {
    this.#halfWidth = width / 2;
    this.#target = target;
    this.#near = inflate(target.window, width / 2 + 2);
  }

  /** It has butt ends, and must not overlap the others. */
  add(segment: Segment): void {
    const { x1, y1, x2, y2 } = segment;
    const length = Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);
    const visible = length < Infinity && liangBarskyInterval(segment, this.#near);
    if (!visible) return;
    const { enter, leave } = visible;
    this.#target.budget.spend((length * (leave - enter) + 3) * (2 * this.#halfWidth + 3) * COST.coneLinePixel);
    this.#addPoint(x1 + (x2 - x1) * enter, y1 + (y2 - y1) * enter);
    this.#addPoint(x1 + (x2 - x1) * leave, y1 + (y2 - y1) * leave);
  }

  scan(): void {
    const halfWidth = this.#halfWidth;
    const target = this.#target;
    const segments = this.#segments;
    const { length } = segments;
    const reach = inflate(rect(this.#left, this.#top, this.#right, this.#bottom), halfWidth + 1);
    const box = intersect(roundOut(reach), target.window);
    if (hasArea(box)) {
      const address = allocate(length * 8);
      heap.f64.set(segments, address / 8);
      scanPasses(box, target, () => {
        target.budget.spend(length * COST.coneLineNumber);
        kernels.depositLines(address, length / NUMBERS_PER_SEGMENT, halfWidth);
        kernels.sweepCoverage();
      });
      release(address);
    }
  }

  /** The point is on the rectangle that it was clipped to, but for the rounding error of a very long line. */
  #addPoint(unboundedX: number, unboundedY: number): void {
    const x = Math.min(Math.max(unboundedX, this.#near.left), this.#near.right);
    const y = Math.min(Math.max(unboundedY, this.#near.top), this.#near.bottom);
    this.#segments.push(x, y);
    this.#left = Math.min(this.#left, x);
    this.#top = Math.min(this.#top, y);
    this.#right = Math.max(this.#right, x);
    this.#bottom = Math.max(this.#bottom, y);
  }
}
