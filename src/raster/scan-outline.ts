import { clipOutline } from '../geometry/clip/polygon.js';
import { pointExtent } from '../geometry/extent.js';
import { Outline } from '../geometry/outline.js';
import type { FillRule } from '../geometry/path.js';
import {
  contains,
  EVERYWHERE,
  hasArea,
  heightOf,
  inflate,
  intersect,
  type Rect,
  rect,
  widthOf,
} from '../geometry/rect.js';
import { allocate, heap, kernels, release } from './heap.js';
import { MOST_COLUMNS, type ScanTarget, scanPasses } from './scan.js';

/** How the kernels turn an edge into coverage, and the work for each pixel of its length. */
const SAMPLERS = {
  area: { id: 0, work: 16 },
  points: { id: 1, work: 8 },
  jitter: { id: 2, work: 30 },
  cone: { id: 3, work: 60 },
} as const;

export type Sampler = keyof typeof SAMPLERS;

/**
 * Point samplers take edges from anywhere in here as they are. An edge that is cut lies a rounding error
 * away from where it was, and a sample exactly on it would then depend on the window.
 */
export const GUARD_BAND: Rect = rect(-(2 ** 29), -(2 ** 29), 2 ** 29, 2 ** 29);

const clipped = new Outline();

/** Clips an outline in device space and scan converts it. */
export function scanOutline(outline: Outline, rule: FillRule, sampler: Sampler, target: ScanTarget): void {
  const { window, scissor } = target;
  if (widthOf(window) > MOST_COLUMNS) {
    const middle = window.left + MOST_COLUMNS;
    scanOutline(outline, rule, sampler, { ...target, window: { ...window, right: middle } });
    scanOutline(outline, rule, sampler, { ...target, window: { ...window, left: middle } });
    return;
  }
  const limit = sampler === 'area' ? window : sampler === 'cone' ? inflate(window, 1) : GUARD_BAND;
  const [kept, extent] = keepInside(outline, scissor === EVERYWHERE ? limit : intersect(limit, scissor));
  const margin = sampler === 'cone' ? 1 : 0;
  const box = rect(
    Math.max(Math.floor(extent.left) - margin, window.left),
    Math.max(Math.floor(extent.top) - margin, window.top),
    Math.min(Math.ceil(extent.right) + margin, window.right),
    Math.min(Math.ceil(extent.bottom) + margin, window.bottom),
  );
  if (!hasArea(box)) return;

  const { id, work } = SAMPLERS[sampler];
  const { length, contourCount } = kept;
  const points = allocate((length + contourCount) * 8);
  target.budget.spend(upload(kept, points, box) * work);
  scanPasses(box, rule, target, () => {
    target.budget.spend(length * 2);
    kernels.depositOutline(points, points + length * 8, contourCount, id);
  });
  release(points);
  clipped.clear();
}

/** The part of an outline inside `limit`, and its bounds. The outline itself is returned if it needs no cutting. */
export function keepInside(outline: Outline, limit: Rect): [Outline, Rect] {
  const extent = pointExtent(outline.points, outline.length);
  if (contains(limit, extent)) return [outline, extent];
  if (hasArea(limit)) clipOutline(outline, limit, clipped);
  else clipped.clear();
  return [clipped, pointExtent(clipped.points, clipped.length)];
}

/** Copies the points and then the contours' ends. Returns about how many pixels of `box` the edges cross. */
function upload({ points, length, ends, contourCount }: Outline, address: number, box: Rect): number {
  const { f64 } = heap;
  const start = address >> 3;
  const { left, top, right, bottom } = box;
  const longest = widthOf(box) + heightOf(box);
  let perimeter = 0;
  let lastX = points[0];
  let lastY = points[1];
  for (let i = 0; i < length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    f64[start + i] = x;
    f64[start + i + 1] = y;
    const isAway = (y < top && lastY < top) || (y > bottom && lastY > bottom);
    const step = Math.abs(y - lastY) + (x < left || x > right ? 0 : Math.abs(x - lastX) / 4);
    if (!isAway) perimeter += Math.min(step, longest);
    lastX = x;
    lastY = y;
  }
  for (let i = 0; i < contourCount; i++) f64[start + length + i] = ends[i];
  return perimeter;
}
