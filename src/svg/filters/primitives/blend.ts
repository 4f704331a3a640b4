import { BLEND_MODES } from '../../../scene/blend.js';
import type { PrimitiveReader } from '../primitive.js';

export const feBlend: PrimitiveReader = (primitive) => ({
  operation: { kind: 'blend', mode: primitive.keyword('mode', BLEND_MODES) },
  inputs: [primitive.input('in2'), primitive.input()],
});
