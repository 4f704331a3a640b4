import { parseNumbers } from '../../../css/values/scanner.js';
import type { PrimitiveReader } from '../primitive.js';
import { inputWithEdges } from './edge-mode.js';

/** A sum this small is zero but for rounding: 0.1 + 0.2 - 0.3 is one. */
const NEGLIGIBLE_SUM = 1e-9;

export const feConvolveMatrix: PrimitiveReader = (primitive) => {
  const input = inputWithEdges(primitive, 'duplicate');
  const order = primitive.pair('order') ?? { x: 3, y: 3 };
  const columns = Math.trunc(order.x);
  const rows = Math.trunc(order.y);
  if (columns < 1 || rows < 1) return primitive.fail('its order must be at least 1');
  const values = primitive.read('kernelMatrix', parseNumbers) ?? [];
  if (values.length !== columns * rows) return primitive.fail(`its kernelMatrix must have ${columns * rows} numbers`);
  const x = Math.trunc(primitive.number('targetX', columns / 2));
  const y = Math.trunc(primitive.number('targetY', rows / 2));
  if (x < 0 || x >= columns || y < 0 || y >= rows) return primitive.fail('its target is outside its kernel');

  const sum = values.reduce((total, value) => total + value, 0);
  const divisor = primitive.number('divisor', 0) || (Math.abs(sum) > NEGLIGIBLE_SUM ? sum : 1);
  return {
    operation: {
      kind: 'convolution',
      columns,
      // A convolution lays its kernel on the image turned by half a circle.
      weights: values.map((value) => value / divisor).reverse(),
      target: { x, y },
      bias: primitive.number('bias', 0),
      preserveAlpha: primitive.keyword('preserveAlpha', ['false', 'true']) === 'true',
      spacing: primitive.spacing(),
    },
    inputs: [input],
  };
};
