import type { PrimitiveReader } from '../primitive.js';

export const feOffset: PrimitiveReader = (primitive) => ({
  operation: { kind: 'offset', by: primitive.scaled({ x: primitive.number('dx', 0), y: primitive.number('dy', 0) }) },
  inputs: [primitive.input()],
});
