import type { PrimitiveReader } from '../primitive.js';
import { inputWithEdges } from './edge-mode.js';

export const feGaussianBlur: PrimitiveReader = (primitive) => ({
  operation: { kind: 'blur', deviation: primitive.sizes('stdDeviation') },
  inputs: [inputWithEdges(primitive, 'none')],
});
