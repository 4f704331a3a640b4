import type { PrimitiveReader } from '../primitive.js';

export const feMorphology: PrimitiveReader = (primitive) => {
  const dilate = primitive.keyword('operator', ['erode', 'dilate']) === 'dilate';
  return { operation: { kind: 'morphology', dilate, radius: primitive.sizes('radius') }, inputs: [primitive.input()] };
};
