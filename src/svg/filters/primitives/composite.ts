import type { PrimitiveReader } from '../primitive.js';

export const feComposite: PrimitiveReader = (primitive) => {
  const inputs = [primitive.input('in2'), primitive.input()];
  const operator = primitive.keyword('operator', ['over', 'in', 'out', 'atop', 'xor', 'lighter', 'arithmetic']);
  if (operator === 'over') return { operation: { kind: 'merge' }, inputs };
  if (operator === 'lighter') return { operation: { kind: 'composite', operator: [0, 1, 1, 0] }, inputs };
  if (operator !== 'arithmetic') return { operation: { kind: 'composite', operator }, inputs };
  const k = (index: number): number => primitive.number(`k${index}`, 0);
  return { operation: { kind: 'composite', operator: [k(1), k(2), k(3), k(4)] }, inputs };
};
