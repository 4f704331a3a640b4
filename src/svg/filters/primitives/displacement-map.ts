import type { PrimitiveReader } from '../primitive.js';

export const feDisplacementMap: PrimitiveReader = (primitive) => {
  const scale = primitive.number('scale', 0);
  const channel = (name: string): number => 'RGBA'.indexOf(primitive.keyword(name, ['A', 'R', 'G', 'B']));
  const channels = { x: channel('xChannelSelector'), y: channel('yChannelSelector') };
  return {
    operation: { kind: 'displacement', scale: primitive.scaled({ x: scale, y: scale }), channels },
    inputs: [primitive.input(), primitive.input('in2')],
  };
};
