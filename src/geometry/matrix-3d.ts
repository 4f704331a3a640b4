// Transforms of space, for the 3D functions of CSS. They are multiplied out in full, and flattened last.
import { type Matrix, matrix, rotation } from './matrix.js';

/** Four columns of four numbers, in the order of `matrix3d()`. Points are columns, so the last one is the shift. */
export type Matrix3d = readonly number[];

export function fromAffine({ a, b, c, d, e, f }: Matrix): Matrix3d {
  return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];
}

export function translation3d(x: number, y: number, z: number): Matrix3d {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

export function scaling3d(x: number, y: number, z: number): Matrix3d {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

export const IDENTITY_3D: Matrix3d = scaling3d(1, 1, 1);

/** Rodrigues' formula. An axis of no length gives no rotation. */
export function rotation3d(axis: readonly number[], degrees: number): Matrix3d {
  const length = Math.hypot(...axis);
  if (length === 0) return IDENTITY_3D;
  const [x, y, z] = axis.map((component) => component / length);
  const { a: cos, b: sin } = rotation(degrees);
  const rest = 1 - cos;
  return [
    ...[cos + x * x * rest, x * y * rest + z * sin, x * z * rest - y * sin, 0],
    ...[x * y * rest - z * sin, cos + y * y * rest, y * z * rest + x * sin, 0],
    ...[x * z * rest + y * sin, y * z * rest - x * sin, cos + z * z * rest, 0],
    ...[0, 0, 0, 1],
  ];
}

/** The view of an eye at this distance in front of the origin. */
export function perspective(distance: number): Matrix3d {
  return IDENTITY_3D.with(11, -1 / distance);
}

/** The transform that applies `inner` first and `outer` second. */
export function multiply3d(outer: Matrix3d, inner: Matrix3d): Matrix3d {
  if (inner === IDENTITY_3D) return outer;
  if (outer === IDENTITY_3D) return inner;
  const product: number[] = [];
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 4; row++) {
      let sum = 0;
      for (let k = 0; k < 4; k++) sum += outer[4 * k + row] * inner[column + k];
      product.push(sum);
    }
  }
  return product;
}

/** What it does to the plane z = 0, seen from the front and without perspective. */
export function flatten(m: Matrix3d): Matrix {
  return matrix(m[0], m[1], m[4], m[5], m[12], m[13]);
}

/** Whether `flatten` loses a perspective that would show. */
export function hasPerspective(m: Matrix3d): boolean {
  return m[3] !== 0 || m[7] !== 0 || m[15] !== 1;
}
