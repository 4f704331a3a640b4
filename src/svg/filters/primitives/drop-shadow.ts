import type { PrimitiveReader } from '../primitive.js';

export const feDropShadow: PrimitiveReader = (primitive) => {
  const deviation = primitive.sizes('stdDeviation', 2);
  const by = primitive.scaled({ x: primitive.number('dx', 2), y: primitive.number('dy', 2) });
  return primitive.scope.graph.dropShadow(primitive.input(), deviation, by, primitive.floodColor());
};
