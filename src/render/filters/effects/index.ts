import { EVERYWHERE } from '../../../geometry/rect.js';
import type { FilterOperation } from '../../../scene/filter.js';
import type { SceneNode } from '../../../scene/nodes.js';
import { BLACK } from '../../../scene/paint.js';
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

export function placeEffect(operation: Operation, placement: Placement): Effect {
  switch (operation.kind) {
    case 'alpha':
      return passOn(placement.inputs, 0, { ...BLACK, a: placement.inputs[0].tint?.a ?? 1 });
    case 'flood':
      return { extent: EVERYWHERE, tint: operation.color, apply: () => undefined };
    case 'blend':
      return blend(operation.mode, placement);
    case 'blur':
      return blur(operation, placement);
    case 'color-matrix':
      return colorMatrix(operation, placement);
    case 'composite':
      return composite(operation, placement);
    case 'convolution':
      return convolution(operation, placement);
    case 'displacement':
      return displacement(operation, placement);
    case 'image':
      return image(operation.content, placement);
    case 'lighting':
      return lighting(operation, placement);
    case 'merge':
      return merge(placement);
    case 'morphology':
      return morphology(operation, placement);
    case 'offset':
      return offset(operation, placement);
    case 'tile':
      return tile(operation, placement);
    case 'transfer':
      return transfer(operation, placement);
    case 'turbulence':
      return turbulence(operation, placement);
  }
}
