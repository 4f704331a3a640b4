// Transforms that have no functions in common are interpolated as a translation, a rotation, a shear and a scale.
// These are the decompositions of CSS Transforms 2, for the plane and for space. Perspective is left out.
import type { BoxTransform } from '../../css/values/css-transform.js';
import { determinant, type Matrix } from '../../geometry/matrix.js';
import { flatten, type Matrix3d } from '../../geometry/matrix-3d.js';
import { joined, type ValuePair } from './pair.js';

export function pairMatrices(from: BoxTransform, to: BoxTransform): ValuePair | undefined {
  const [start, end] = [from(0, 0), to(0, 0)];
  const translations: ValuePair = {
    from: shiftsOf(from),
    to: shiftsOf(to),
    write: (next) =>
      `translate3d(${next()}px, ${next()}px, ${next()}px)${boxShift('X', next(), next())}${boxShift('Y', next(), next())}`,
  };
  const isPlanar = [start, end].every((m) => m[10] === 1 && [2, 6, 8, 9].every((i) => m[i] === 0));
  return joined([translations, isPlanar ? pairInPlane(flatten(start), flatten(end)) : pairInSpace(start, end)]);
}

/** The translation is a fixed vector, one for each unit of the box's width, and one for each of its height. */
function shiftsOf(transform: BoxTransform): number[] {
  const [[x, y, z], wide, high] = [transform(0, 0), transform(1, 0), transform(0, 1)].map((m) => m.slice(12));
  return [x, y, z, wide[0] - x, wide[1] - y, high[0] - x, high[1] - y];
}

/** Percentages move along their own axis only, so the axis is turned to the vector and back. */
function boxShift(axis: 'X' | 'Y', x: number, y: number): string {
  if (x === 0 && y === 0) return '';
  const turn = angleOf(x, y) - (axis === 'Y' ? 90 : 0);
  return ` rotate(${turn}deg) translate${axis}(${Math.hypot(x, y) * 100}%) rotate(${-turn}deg)`;
}

function angleOf(x: number, y: number): number {
  return (Math.atan2(y + 0, x) * 180) / Math.PI;
}

function pairInPlane(from: Matrix, to: Matrix): ValuePair | undefined {
  const [start, end] = [decomposeInPlane(from), decomposeInPlane(to)];
  if (!start || !end) return undefined;
  const turn = end[0] - start[0];
  return {
    from: start,
    to: Math.abs(turn) > 180 ? end.with(0, end[0] - 360 * Math.sign(turn)) : end,
    write: (next) => `rotate(${next()}deg) matrix(1, 0, ${next()}, 1, 0, 0) scale(${next()}, ${next()})`,
  };
}

/** The angle, the shear and both scales, by Gram–Schmidt on the columns. A mirror goes to the axis that it turns more. */
function decomposeInPlane(m: Matrix): number[] | undefined {
  const area = determinant(m);
  if (!Number.isFinite(1 / area)) return undefined;
  const scaleX = Math.hypot(m.a, m.b) * (area < 0 && m.a < m.d ? -1 : 1);
  return [angleOf(m.a / scaleX, m.b / scaleX), (m.a * m.c + m.b * m.d) / area, scaleX, area / scaleX];
}

type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);

/** To turn about one axis at an even speed is the same as spherical interpolation of the quaternions. */
function pairInSpace(from: Matrix3d, to: Matrix3d): ValuePair | undefined {
  const [start, end] = [decomposeInSpace(from), decomposeInSpace(to)];
  if (!start || !end) return undefined;
  const { axis, degrees } = axisAndAngle(end.axes.map((column) => start.axes.map((other) => dot(other, column))));
  const firstRotation = `matrix3d(${start.axes.map((column) => `${column}, 0`)}, 0, 0, 0, 1)`;
  return {
    from: [0, ...start.shears, ...start.scales],
    to: [degrees, ...end.shears, ...end.scales],
    write: (next) =>
      `${firstRotation} rotate3d(${axis}, ${next()}deg)` +
      ` matrix3d(1, 0, 0, 0, ${next()}, 1, 0, 0, ${next()}, ${next()}, 1, 0, 0, 0, 0, 1)` +
      ` scale3d(${next()}, ${next()}, ${next()})`,
  };
}

/** Gram–Schmidt again. A mirror makes all three scales negative. */
function decomposeInSpace(m: Matrix3d): { axes: Vector[]; shears: number[]; scales: number[] } | undefined {
  const columns = [0, 4, 8].map((start) => m.slice(start, start + 3));
  const volume = dot(columns[0], cross(columns[1], columns[2]));
  if (!Number.isFinite(1 / volume)) return undefined;
  const parts = { axes: [] as Vector[], shears: [] as number[], scales: [] as number[] };
  for (const column of columns) {
    const overlaps = parts.axes.map((axis) => dot(axis, column));
    const rest = parts.axes.reduce((left, axis, k) => left.map((value, i) => value - overlaps[k] * axis[i]), column);
    const scale = Math.hypot(...rest) * Math.sign(volume);
    parts.axes.push(rest.map((value) => value / scale));
    parts.shears.push(...overlaps.map((overlap) => overlap / scale));
    parts.scales.push(scale);
  }
  return parts;
}

/** Of a rotation matrix, given by its columns. */
function axisAndAngle(r: readonly Vector[]): { axis: Vector; degrees: number } {
  const axis = [r[1][2] - r[2][1], r[2][0] - r[0][2], r[0][1] - r[1][0]];
  const degrees = angleOf(r[0][0] + r[1][1] + r[2][2] - 1, Math.hypot(...axis));
  if (degrees < 179.999) return { axis, degrees };
  // Half a turn is symmetric. There every column of the matrix plus the identity lies along the axis.
  const longest = [0, 1, 2].reduce((best, i) => (r[i][i] > r[best][best] ? i : best));
  return { axis: r[longest].map((value, i) => value + Number(i === longest)), degrees };
}
