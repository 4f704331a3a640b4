import { parseNumbers } from '../../../css/values/scanner.js';
import type { TransferFunction } from '../../../scene/filter.js';
import type { Primitive, PrimitiveReader } from '../primitive.js';

export const feComponentTransfer: PrimitiveReader = (primitive) => {
  const functions = ['feFuncR', 'feFuncG', 'feFuncB', 'feFuncA'].map((name) => {
    const last = primitive.children(name).at(-1);
    return last && readFunction(last);
  });
  return { operation: { kind: 'transfer', functions }, inputs: [primitive.input()] };
};

function readFunction(func: Primitive): TransferFunction | undefined {
  const kind = func.keyword('type', ['identity', 'table', 'discrete', 'linear', 'gamma']);
  if (kind === 'identity') return undefined;
  if (kind === 'linear')
    return { kind: 'gamma', amplitude: func.number('slope', 1), exponent: 1, offset: func.number('intercept', 0) };
  if (kind === 'gamma') {
    return {
      kind,
      amplitude: func.number('amplitude', 1),
      exponent: func.number('exponent', 1),
      offset: func.number('offset', 0),
    };
  }
  const values = func.read('tableValues', parseNumbers);
  return values?.length ? { kind, values } : undefined;
}
