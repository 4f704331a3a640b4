import type { Primitive } from '../primitive.js';

type EdgeMode = 'none' | 'duplicate' | 'wrap';

/** The primitive's input, continued beyond its region as `edgeMode` says. */
export function inputWithEdges(primitive: Primitive, fallback: EdgeMode): number {
  const input = primitive.input();
  const edges = primitive.keyword('edgeMode', [fallback, 'none', 'duplicate', 'wrap']);
  return edges === 'none' ? input : primitive.scope.graph.add({ operation: { kind: 'tile', edges }, inputs: [input] });
}
