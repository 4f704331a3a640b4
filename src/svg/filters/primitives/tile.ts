import type { PrimitiveReader } from '../primitive.js';

export const feTile: PrimitiveReader = (primitive) => ({
  operation: { kind: 'tile', edges: 'wrap' },
  inputs: [primitive.input()],
});
