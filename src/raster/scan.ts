// What every scan converter has in common: it deposits into the kernels' accumulator, pass by pass,
// and each pass is swept into coverage for whoever paints it.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { FillRule as KernelFillRule, MOST_COLUMNS, MOST_ROWS } from '../base/kernel-contract.js';
import type { Matrix } from '../geometry/matrix.js';
import type { FillRule } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import type { Primitive } from '../geometry/primitive.js';
import { areaOf, hasArea, intersect, type Rect, rect } from '../geometry/rect.js';
import { kernels } from './heap.js';
import type { OutlineCache } from './outline-cache.js';

/** Where coverage goes. */
export interface ScanTarget {
  /** The pixels that are wanted. */
  readonly window: Rect;
  /** Geometry is cut to this rectangle, which need not lie on the pixel grid. */
  readonly scissor: Rect;
  readonly budget: Budget;
  readonly outlines?: OutlineCache;
  /** Uses the coverage that the kernels hold now, and returns the work that it took. */
  readonly take: () => number;
}

/** One way of antialiasing: geometry in, coverage out. */
export interface ScanConverter {
  /** How far beyond a shape its coverage can reach, in device pixels. */
  readonly margin: number;
  fill(primitive: Primitive, rule: FillRule, m: Matrix, target: ScanTarget): void;
  stroke(primitive: Primitive, pen: Pen, m: Matrix, target: ScanTarget): void;
}

export const FILL_RULES: Readonly<Record<FillRule, KernelFillRule>> = {
  nonzero: KernelFillRule.NonZero,
  evenodd: KernelFillRule.EvenOdd,
};

export function fitsWithin({ left, top, right, bottom }: Rect, width: number, height = Infinity): boolean {
  return right - left <= width && bottom - top <= height;
}

/** Parts of a target whose windows are at most so large. */
export function partsOf<Target extends Pick<ScanTarget, 'window'>>(
  target: Target,
  width: number,
  height = Infinity,
): Target[] {
  if (fitsWithin(target.window, width, height)) return [target];
  const { left, top, right, bottom } = target.window;
  const parts: Target[] = [];
  for (let y = top; y < bottom; y += height) {
    for (let x = left; x < right; x += width) {
      parts.push({ ...target, window: rect(x, y, Math.min(x + width, right), Math.min(y + height, bottom)) });
    }
  }
  return parts;
}

/** Takes the kernels' outline through their sampler. `work` is that of its edges, and each pass reads its `bytes`. */
export function scanOutline(margin: number, work: number, bytes: number, { window, budget, take }: ScanTarget): void {
  const pixels = kernels.beginScan(window.left, window.top, window.right, window.bottom, margin);
  budget.spend(work + pixels * COST.sweptPixel);
  for (let hasMore = pixels; hasMore; ) {
    hasMore = kernels.scanNextPass();
    budget.spend(take() + bytes * COST.rescannedByte);
  }
}

/** Calls `cover` with the pixels of each pass over `box`, to deposit and sweep them. */
export function scanPasses(box: Rect, target: ScanTarget, cover: (pass: Rect) => void): void {
  if (!hasArea(box)) return;
  target.budget.spend(areaOf(box) * COST.sweptPixel);
  for (let left = box.left; left < box.right; left += MOST_COLUMNS) {
    const right = Math.min(left + MOST_COLUMNS, box.right);
    for (let top = box.top; top < box.bottom; ) {
      const bottom = kernels.beginPass(left, top, right, box.bottom);
      cover(rect(left, top, right, bottom));
      target.budget.spend(target.take());
      top = bottom;
    }
  }
}

/** The direct fill of whole pixels, which needs no accumulator. */
export function scanBox(pixels: Rect, target: ScanTarget): void {
  const box = intersect(pixels, target.window);
  if (!hasArea(box)) return;
  const rows = Math.min(MOST_ROWS, Math.ceil(2 ** 20 / (box.right - box.left)));
  for (let top = box.top; top < box.bottom; top += rows) {
    kernels.coverBox(box.left, top, box.right, Math.min(top + rows, box.bottom));
    target.budget.spend(target.take());
  }
}
