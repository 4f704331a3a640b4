// The rectangles that placed clusters take.
import { type Matrix, multiply, rotation, toRadians, translation } from '../../geometry/matrix.js';
import { NOWHERE, type Rect, rect, transformRect, union } from '../../geometry/rect.js';
import type { Cluster, Run } from '../shaping/paragraph.js';

/** Clusters that follow one another without a step or a turn. */
export interface Strip<R extends Run = Run> {
  readonly first: Cluster<R>;
  readonly clusters: Cluster<R>[];
  length: number;
}

/** In ems: less than this is rounding error. */
const LEAST_STEP = 1e-6;

export function stripsOf<R extends Run>(clusters: readonly Cluster<R>[]): Strip<R>[] {
  const strips: Strip<R>[] = [];
  let strip: Strip<R> | undefined;
  for (const cluster of clusters) {
    if (!strip || !continues(strip, cluster)) {
      strip = { first: cluster, clusters: [], length: 0 };
      strips.push(strip);
    }
    strip.clusters.push(cluster);
    strip.length += cluster.advance + cluster.spacing;
  }
  return strips;
}

function continues({ first, length }: Strip, next: Cluster): boolean {
  if (next.angle !== first.angle || next.run.style !== first.run.style) return false;
  const isLevel = first.angle === 0;
  const stepX = next.x - first.x - (isLevel ? length : length * Math.cos(toRadians(first.angle)));
  const stepY = next.y - first.y - (isLevel ? 0 : length * Math.sin(toRadians(first.angle)));
  return Math.abs(stepX) + Math.abs(stepY) < LEAST_STEP * first.size;
}

/** From a cluster's own space to that of the text. */
export function placementOf({ x, y, angle }: Cluster): Matrix {
  return angle === 0 ? translation(x, y) : multiply(translation(x, y), rotation(angle));
}

function band({ length }: Strip, top: number, bottom: number): Rect {
  return rect(Math.min(length, 0), top, Math.max(length, 0), bottom);
}

/** The bounding box of text: the union of its glyph cells, which are as high as the font's ascent and descent. */
export function cellBounds(clusters: readonly Cluster[]): Rect {
  let bounds = NOWHERE;
  for (const strip of stripsOf(clusters)) {
    const { metrics, run } = strip.first;
    const cell = band(strip, -metrics.ascent * run.style.size, metrics.descent * run.style.size);
    bounds = union(bounds, transformRect(placementOf(strip.first), cell));
  }
  return bounds;
}
