import { EVERYWHERE } from '../../../geometry/rect.js';
import type { FilterOperation } from '../../../scene/filter.js';
import type { SceneNode } from '../../../scene/nodes.js';
import { type Effect, type Placement, passOn } from '../effect.js';
import { blend } from './blend.js';
import { blur } from './blur.js';
import { colorMatrix } from './color-matrix.js';
import { composite } from './composite.js';
import { convolution } from './convolution.js';
import { displacement } from './displacement.js';
import { image } from './image.js';
import { lighting } from './lighting.js';
import { merge } from './merge.js';
import { morphology } from './morphology.js';
import { offset } from './offset.js';
import { tile } from './tile.js';
import { transfer } from './transfer.js';
import { turbulence } from './turbulence.js';

/** By now a list of filters is one list of steps, whose source is an image like any other. */
export type Operation = Exclude<FilterOperation<SceneNode>, { kind: 'source' }>;

type Place<Kind> = (operation: Extract<Operation, { kind: Kind }>, placement: Placement) => Effect;

const EFFECTS: { readonly [Kind in Operation['kind']]: Place<Kind> } = {
  alpha: (_, { inputs }) => passOn(inputs, 0, { r: 0, g: 0, b: 0, a: inputs[0].tint?.a ?? 1 }),
  blend: ({ mode }, placement) => blend(mode, placement),
  blur,
  'color-matrix': colorMatrix,
  composite,
  convolution,
  displacement,
  flood: ({ color }) => ({ extent: EVERYWHERE, tint: color, apply: () => undefined }),
  image: ({ content }, placement) => image(content, placement),
  lighting,
  merge: (_, placement) => merge(placement),
  morphology,
  offset,
  tile,
  transfer,
  turbulence,
};

export function placeEffect(operation: Operation, placement: Placement): Effect {
  return (EFFECTS[operation.kind] as Place<Operation['kind']>)(operation, placement);
}
