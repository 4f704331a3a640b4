import { reportInvalid } from '../../document/attributes.js';
import type { PrimitiveReader } from '../primitive.js';

export const feTurbulence: PrimitiveReader = (primitive) => {
  const frequency = primitive.pair('baseFrequency') ?? { x: 0, y: 0 };
  const isValid = frequency.x >= 0 && frequency.y >= 0;
  if (!isValid) reportInvalid(primitive.element, 'baseFrequency', primitive.state);
  return {
    operation: {
      kind: 'turbulence',
      fractal: primitive.keyword('type', ['turbulence', 'fractalNoise']) === 'fractalNoise',
      frequency: isValid ? frequency : { x: 0, y: 0 },
      octaves: Math.max(Math.trunc(primitive.number('numOctaves', 1)), 0),
      seed: Math.trunc(primitive.number('seed', 0)),
      stitch: primitive.keyword('stitchTiles', ['noStitch', 'stitch']) === 'stitch' ? primitive.subregion() : undefined,
    },
    inputs: [],
  };
};
