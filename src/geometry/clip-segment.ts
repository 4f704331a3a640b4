// Three ways to clip a line segment. They agree on the result and differ in what they need and cost.
import type { Point } from './matrix.js';
import type { Rect } from './rect.js';

export interface Segment {
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

/** The part of a segment that is left: 0 is its start and 1 its end. */
export interface Interval {
  enter: number;
  leave: number;
}

const [LEFT, RIGHT, ABOVE, BELOW] = [1, 2, 4, 8];

/** One bit for each side that a point lies beyond. */
function outcode(x: number, y: number, { left, top, right, bottom }: Rect): number {
  return (x < left ? LEFT : x > right ? RIGHT : 0) | (y < top ? ABOVE : y > bottom ? BELOW : 0);
}

/** Cohen–Sutherland: move an outside end to a side that it lies beyond, until both are in or both beyond one side. */
export function cohenSutherland(segment: Segment, window: Rect): Segment | undefined {
  let { x1, y1, x2, y2 } = segment;
  const [dx, dy] = [x2 - x1, y2 - y1];
  // Each end moves at most twice. Only rounding at a corner could ask for more, and then nothing is left to keep.
  for (let moves = 0; moves <= 4; moves++) {
    const [first, second] = [outcode(x1, y1, window), outcode(x2, y2, window)];
    if ((first | second) === 0) return { x1, y1, x2, y2 };
    if ((first & second) !== 0) break;
    const sides = first || second;
    let x = sides & LEFT ? window.left : window.right;
    let y = sides & ABOVE ? window.top : window.bottom;
    if (sides & (LEFT | RIGHT)) y = segment.y1 + (dy * (x - segment.x1)) / dx;
    else x = segment.x1 + (dx * (y - segment.y1)) / dy;
    if (first !== 0) [x1, y1] = [x, y];
    else [x2, y2] = [x, y];
  }
  return undefined;
}

/** Liang–Barsky: narrow the parameter's range by each side of the window in turn. */
export function liangBarskyInterval({ x1, y1, x2, y2 }: Segment, window: Rect): Interval | undefined {
  const interval = { enter: 0, leave: 1 };
  const isLeft =
    narrow(interval, x1 - window.left, x2 - x1) &&
    narrow(interval, window.right - x1, x1 - x2) &&
    narrow(interval, y1 - window.top, y2 - y1) &&
    narrow(interval, window.bottom - y1, y1 - y2);
  return isLeft ? interval : undefined;
}

export function liangBarsky(segment: Segment, window: Rect): Segment | undefined {
  return partOf(segment, liangBarskyInterval(segment, window));
}

/** Cyrus–Beck: Liang–Barsky's idea for any convex polygon, whose corners may go round either way. */
export function cyrusBeckInterval({ x1, y1, x2, y2 }: Segment, window: readonly Point[]): Interval | undefined {
  const inward = orientation(window);
  if (inward === 0) return undefined;
  const interval = { enter: 0, leave: 1 };
  let from = window[window.length - 1];
  for (const to of window) {
    const normalX = (from.y - to.y) * inward;
    const normalY = (to.x - from.x) * inward;
    const depth = normalX * (x1 - from.x) + normalY * (y1 - from.y);
    if (!narrow(interval, depth, normalX * (x2 - x1) + normalY * (y2 - y1))) return undefined;
    from = to;
  }
  return interval;
}

export function cyrusBeck(segment: Segment, window: readonly Point[]): Segment | undefined {
  return partOf(segment, cyrusBeckInterval(segment, window));
}

/** Keeps the parameters t at which `depth + t * rate` is not negative, and tells whether any are left. */
function narrow(interval: Interval, depth: number, rate: number): boolean {
  if (rate === 0) return depth >= 0;
  if (rate > 0) interval.enter = Math.max(interval.enter, -depth / rate);
  else interval.leave = Math.min(interval.leave, -depth / rate);
  return interval.enter <= interval.leave;
}

function orientation(polygon: readonly Point[]): number {
  let area = 0;
  for (let i = 2; i < polygon.length; i++) {
    const origin = polygon[0];
    const a = polygon[i - 1];
    const b = polygon[i];
    area += (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
  }
  return Math.sign(area);
}

function partOf(segment: Segment, interval: Interval | undefined): Segment | undefined {
  if (!interval) return undefined;
  const { x1, y1, x2, y2 } = segment;
  const { enter, leave } = interval;
  return {
    x1: x1 + (x2 - x1) * enter,
    y1: y1 + (y2 - y1) * enter,
    x2: leave === 1 ? x2 : x1 + (x2 - x1) * leave,
    y2: leave === 1 ? y2 : y1 + (y2 - y1) * leave,
  };
}
