import type { Budget } from '../base/budget.js';
import { invert, type Matrix, multiply } from '../geometry/matrix.js';
import { transformPath } from '../geometry/path.js';
import { toPath } from '../geometry/primitive.js';
import { createGroup, createShape } from './build.js';
import type { SceneNode, Shape } from './nodes.js';
import { rewriteShapes, transformPaint } from './rewrite.js';

/**
 * Non-scaling pens have to wait until `toOutput`, from the node's parent to the output's pixels, is known. Each outline
 * is then taken into that space and stroked there, under a transform that undoes all those above it.
 */
export function resolveNonScalingPens(node: SceneNode, toOutput: Matrix, budget: Budget): SceneNode {
  return rewriteShapes(node, budget, strokeInOutputSpace, toOutput);
}

function strokeInOutputSpace(shape: Shape, toOutput: Matrix): SceneNode {
  const { primitive, fill, stroke, crisp, transform, id } = shape;
  const fromOutput = stroke?.pen.nonScaling && invert(toOutput);
  if (!fromOutput) return shape;
  const outline = createShape(
    { kind: 'path', path: transformPath(toOutput, toPath(primitive)) },
    {
      stroke: { ...stroke, paint: transformPaint(toOutput, stroke.paint) },
      crisp,
      transform: fill ? fromOutput : multiply(transform, fromOutput),
      id: fill ? undefined : id,
    },
  );
  if (!fill) return outline;
  const inside = createShape(primitive, { fill, crisp });
  return createGroup(shape.strokeFirst ? [outline, inside] : [inside, outline], { transform, id });
}
