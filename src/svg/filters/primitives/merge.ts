import type { PrimitiveReader } from '../primitive.js';

export const feMerge: PrimitiveReader = (primitive) => ({
  operation: { kind: 'merge' },
  inputs: primitive.children('feMergeNode').map((node) => node.input()),
});
