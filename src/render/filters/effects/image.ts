import { inflate, roundOut, transformRect } from '../../../geometry/rect.js';
import { boundsInParent } from '../../../scene/build.js';
import type { SceneNode } from '../../../scene/nodes.js';
import type { Effect, Placement } from '../effect.js';
import { tintOf } from '../tint.js';

/** Weighted antialiasing reaches the pixel beyond an edge. */
const FRINGE = 1;

export function image(content: SceneNode, { matrix }: Placement): Effect {
  return {
    extent: inflate(roundOut(transformRect(matrix, boundsInParent(content))), FRINGE),
    tint: tintOf(content),
    apply: ({ draw, box }) => draw(content, matrix, box),
  };
}
