import { parseNumber, parseNumbers } from '../../../css/values/scanner.js';
import { hueRotation, IDENTITY_MATRIX, LUMINANCE_TO_ALPHA, saturation } from '../color-matrices.js';
import type { Primitive, PrimitiveReader } from '../primitive.js';

export const feColorMatrix: PrimitiveReader = (primitive) => ({
  operation: { kind: 'color-matrix', values: readMatrix(primitive) },
  inputs: [primitive.input()],
});

function readMatrix(primitive: Primitive): readonly number[] {
  const type = primitive.keyword('type', ['matrix', 'saturate', 'hueRotate', 'luminanceToAlpha']);
  if (type === 'luminanceToAlpha') return LUMINANCE_TO_ALPHA;
  if (type === 'matrix') return primitive.read('values', parseMatrix) ?? IDENTITY_MATRIX;
  const amount = primitive.read('values', parseNumber);
  return type === 'saturate' ? saturation(amount ?? 1) : hueRotation(amount ?? 0);
}

function parseMatrix(text: string): number[] | undefined {
  const values = parseNumbers(text);
  return values?.length === IDENTITY_MATRIX.length ? values : undefined;
}
