import type { Budget } from '../base/budget.js';
import { invert, type Matrix, multiply, scaling } from '../geometry/matrix.js';
import { transformPath } from '../geometry/path.js';
import { toPath } from '../geometry/primitive.js';
import { createGroup, createShape } from './build.js';
import type { Group, SceneNode, Shape } from './nodes.js';
import { rewriteShapes, transformPaint } from './rewrite.js';

/**
 * Non-scaling pens have to wait until `toOutput`, from the node's parent to the output's pixels, is known. Each outline
 * is then taken into that space and stroked there, under a transform that undoes all those above it.
 */
export function resolveNonScalingPens(node: SceneNode, toOutput: Matrix, budget: Budget): SceneNode {
  return rewriteShapes(node, budget, strokeInOutputSpace, toOutput, undoScale);
}

/** A marker keeps the shape that the transforms give it. Only the root mean square of their scales is undone. */
function undoScale(group: Group, toOutput: Matrix): SceneNode {
  if (!group.nonScaling) return group;
  const { a, b, c, d } = multiply(toOutput, group.transform);
  const transform = multiply(group.transform, scaling(Math.SQRT2 / (Math.hypot(a, b, c, d) || 1)));
  return createGroup(group.children, { ...group, transform, nonScaling: false });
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
