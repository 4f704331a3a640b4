// The gradients of COLR version 1, as the scene's paints.
import type { Matrix } from '../../geometry/matrix.js';
import type { Primitive } from '../../geometry/primitive.js';
import type { Paint } from '../../scene/nodes.js';
import { type Color, type GradientStop, TRANSPARENT } from '../../scene/paint.js';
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

const WEDGES = 180;
/** Font units are 16-bit numbers, so this is outside any glyph. */
const WEDGE_RADIUS = 2 ** 17;

/** The scene has no sweep gradient, so one is drawn as a fan of plain wedges. Angles are in radians. */
export function sweepWedges(
  line: ColorLine,
  [cx, cy, start, end]: readonly number[],
): { wedge: Primitive; color: Color }[] {
  const { stops, spread, from, to } = toRamp(line);
  const angleOf = (step: number): number => (2 * Math.PI * step) / WEDGES;
  const rim = (step: number): number[] => [
    cx + WEDGE_RADIUS * Math.cos(angleOf(step)),
    cy + WEDGE_RADIUS * Math.sin(angleOf(step)),
  ];
  return Array.from({ length: WEDGES }, (_, step) => {
    let t = ((angleOf(step + 0.5) - start) / (end - start) - from) / (to - from);
    if (spread === 'repeat') t -= Math.floor(t);
    if (spread === 'reflect') t = Math.abs(t - 2 * Math.round(t / 2));
    return { wedge: { kind: 'polygon', points: [cx, cy, ...rim(step), ...rim(step + 1)] }, color: colorAt(stops, t) };
  });
}

function colorAt(stops: readonly GradientStop[], t: number): Color {
  const next = stops.findIndex(({ offset }) => offset > t);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].color;
  const [a, b] = [stops[next - 1], stops[next]];
  const channel = (name: keyof Color): number =>
    mix(a.color[name], b.color[name], (t - a.offset) / (b.offset - a.offset));
  return { r: channel('r'), g: channel('g'), b: channel('b'), a: channel('a') };
}
