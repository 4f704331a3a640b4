// Groups differing pixels into patches: connected components on a coarse grid, so that a word or a dashed line is one.
import { NOWHERE, type Rect, rect, union } from '../geometry/rect.js';
import type { Region } from '../render/settings.js';

/** One byte for each pixel: 1 where the images differ. */
export interface PixelMask {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** An element of a document. One that has an `id` is known by that, and any other by its tag. */
export interface ElementName {
  readonly tag: string;
  readonly id?: string;
  readonly line?: number;
  readonly column?: number;
  /** Whether it is the reference's, and not the input's. */
  readonly inReference?: boolean;
  /** As messages have it: `#legend (line 42)`. */
  readonly label: string;
}

/** The rectangle around differing pixels that lie close together. */
export interface Patch extends Region {
  readonly differingPixels: number;
  /** The elements whose ink lies on those pixels or next to them, the smallest first. */
  readonly elements: readonly ElementName[];
}

/** Pixels that are this far apart, or less, are always in one patch. */
const CELL = 8;
const MOST_PATCHES = 20;

interface Cluster {
  box: Rect;
  count: number;
}

/** The largest patches, largest first, with no elements yet. */
export function patchesIn({ width, height, data }: PixelMask): Patch[] {
  // With a spare column, no cell is next to one at the other side of the image.
  const columns = Math.ceil(width / CELL) + 1;
  const cells = new Map<number, Cluster>();
  for (let top = 0; top < height; top += CELL) {
    for (let left = 0; left < width; left += CELL) {
      const cell = clusterIn(data, width, rect(left, top, Math.min(left + CELL, width), Math.min(top + CELL, height)));
      if (cell) cells.set((top / CELL) * columns + left / CELL, cell);
    }
  }
  const neighbours = [-columns, 0, columns].flatMap((row) => [row - 1, row, row + 1]);
  const clusters: Cluster[] = [];
  for (const start of cells.keys()) {
    const cluster = { box: NOWHERE, count: 0 };
    const pending = [start];
    for (const index of pending) {
      const cell = cells.get(index);
      if (!cell) continue;
      cells.delete(index);
      cluster.box = union(cluster.box, cell.box);
      cluster.count += cell.count;
      for (const step of neighbours) if (cells.has(index + step)) pending.push(index + step);
    }
    clusters.push(cluster);
  }
  return clusters
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_PATCHES)
    .map(({ box, count }) => ({ ...regionOf(box), differingPixels: count, elements: [] }));
}

function clusterIn(data: Uint8Array, width: number, cell: Rect): Cluster | undefined {
  let [left, top, right, bottom, count] = [Infinity, Infinity, 0, 0, 0];
  for (let y = cell.top; y < cell.bottom; y++) {
    for (let x = cell.left; x < cell.right; x++) {
      if (data[y * width + x] === 0) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
      count++;
    }
  }
  return count === 0 ? undefined : { box: rect(left, top, right, bottom), count };
}

export function regionOf({ left, top, right, bottom }: Rect): Region {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function rectOf({ x, y, width, height }: Region): Rect {
  return rect(x, y, x + width, y + height);
}
