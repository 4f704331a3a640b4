// The gradients of COLR version 1, as the scene's paints.
import { type Matrix, multiply, translation } from '../../geometry/matrix.js';
import type { Paint } from '../../scene/nodes.js';
import { TRANSPARENT } from '../../scene/paint.js';
import type { ColorLine } from '../harfbuzz/paint.js';

/** A colour line with its stops in order and scaled to run from 0 to 1, which stand for `from` and `to`. */
interface Ramp extends ColorLine {
  readonly from: number;
  readonly to: number;
}

function toRamp({ stops, spread }: ColorLine): Ramp {
  const sorted = stops.toSorted((a, b) => a.offset - b.offset);
  const from = sorted[0]?.offset ?? 0;
  const last = sorted.at(-1) ?? { offset: 0, color: TRANSPARENT };
  const to = last.offset > from ? last.offset : from + 1;
  const scaled = sorted.map(({ offset, color }) => ({ offset: (offset - from) / (to - from), color }));
  while (scaled.length < 2 || scaled[scaled.length - 1].offset < 1) scaled.push({ offset: 1, color: last.color });
  return { stops: scaled, spread, from, to };
}

function mix(a: number, b: number, t: number): number {
  return a + (b - a) * t;
}

/** Lines of equal colour are parallel to p0–p2, so p1 is projected on the normal of that. */
export function linearPaint(
  line: ColorLine,
  [x0, y0, x1, y1, x2, y2]: readonly number[],
  transform: Matrix,
): Paint | undefined {
  const { stops, spread, from, to } = toRamp(line);
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const reach = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX ** 2 + normalY ** 2);
  if (!reach) return undefined;
  const [dx, dy] = [normalX * reach, normalY * reach];
  const ends = { x1: x0 + dx * from, y1: y0 + dy * from, x2: x0 + dx * to, y2: y0 + dy * to };
  return { kind: 'linear', stops, spread, linearLight: false, transform, ...ends };
}

export function radialPaint(line: ColorLine, [x0, y0, r0, x1, y1, r1]: readonly number[], transform: Matrix): Paint {
  const { stops, spread, from, to } = toRamp(line);
  const focal = { fx: mix(x0, x1, from), fy: mix(y0, y1, from), fr: Math.max(mix(r0, r1, from), 0) };
  const end = { cx: mix(x0, x1, to), cy: mix(y0, y1, to), r: Math.max(mix(r0, r1, to), 0) };
  return { kind: 'radial', stops, spread, linearLight: false, transform, ...focal, ...end };
}

/** Angles are in radians. */
export function sweepPaint(line: ColorLine, [cx, cy, first, last]: readonly number[], transform: Matrix): Paint {
  const { stops, spread, from, to } = toRamp(line);
  const [start, end] = [from, to].map((offset) => mix(first, last, offset) / (2 * Math.PI));
  if (start === end) return { kind: 'solid', color: stops[stops.length - 1].color };
  return {
    kind: 'angular',
    stops,
    spread,
    linearLight: false,
    transform: multiply(transform, translation(cx, cy)),
    start,
    end,
  };
}
