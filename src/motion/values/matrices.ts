// Transforms that have no functions in common are interpolated as a translation, a rotation, a shear and a scale.
// This is the decomposition of CSS Transforms 2, for the plane.
import type { BoxTransform } from '../../css/values/css-transform.js';
import { determinant, type Matrix } from '../../geometry/matrix.js';
import { flatten } from '../../geometry/matrix-3d.js';
import type { Pair } from './pair.js';

interface Parts {
  readonly degrees: number;
  readonly shear: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

/** Gram–Schmidt on the columns. A mirror goes to the axis that it turns more. */
function decompose(m: Matrix): Parts | undefined {
  const area = determinant(m);
  if (!Number.isFinite(1 / area)) return undefined;
  const scaleX = Math.hypot(m.a, m.b) * (area < 0 && m.a < m.d ? -1 : 1);
  const degrees = angleOf(m.a / scaleX, m.b / scaleX);
  return { degrees, shear: (m.a * m.c + m.b * m.d) / area, scaleX, scaleY: area / scaleX };
}

function angleOf(x: number, y: number): number {
  return (Math.atan2(y + 0, x) * 180) / Math.PI;
}

/** The translation is a fixed vector, one for each unit of the box's width, and one for each of its height. */
function shiftsOf(transform: BoxTransform): number[] {
  const [{ e, f }, wide, high] = [transform(0, 0), transform(1, 0), transform(0, 1)].map(flatten);
  return [e, f, wide.e - e, wide.f - f, high.e - e, high.f - f];
}

/** Percentages move along their own axis only, so the axis is turned to the vector and back. */
function boxShift(axis: 'X' | 'Y', x: number, y: number): string {
  if (x === 0 && y === 0) return '';
  const turn = angleOf(x, y) - (axis === 'Y' ? 90 : 0);
  return ` rotate(${turn}deg) translate${axis}(${Math.hypot(x, y) * 100}%) rotate(${-turn}deg)`;
}

export function pairMatrices(from: BoxTransform, to: BoxTransform): Pair | undefined {
  const [start, end] = [decompose(flatten(from(0, 0))), decompose(flatten(to(0, 0)))];
  if (!start || !end) return undefined;
  const turn = end.degrees - start.degrees;
  const shorterTurn = Math.abs(turn) > 180 ? turn - 360 * Math.sign(turn) : turn;
  return {
    from: [...shiftsOf(from), start.degrees, start.shear, start.scaleX, start.scaleY],
    to: [...shiftsOf(to), start.degrees + shorterTurn, end.shear, end.scaleX, end.scaleY],
    write: (next) =>
      `translate(${next()}px, ${next()}px)${boxShift('X', next(), next())}${boxShift('Y', next(), next())}` +
      ` rotate(${next()}deg) matrix(1, 0, ${next()}, 1, 0, 0) scale(${next()}, ${next()})`,
  };
}
