import type { PrimitiveReader } from '../primitive.js';

export const feFlood: PrimitiveReader = (primitive) => ({
  operation: { kind: 'flood', color: primitive.floodColor() },
  inputs: [],
});
