import type { Budget } from '../base/budget.js';
import { invert, type Matrix, multiply } from '../geometry/matrix.js';
import { transformPath } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import { toPath } from '../geometry/primitive.js';
import { createGroup, createShape } from './build.js';
import type { Scene, SceneNode, Shape } from './nodes.js';
import { rewriteShapes, transformPaint } from './rewrite.js';

/** A pen that is measured in output pixels, whatever transforms apply to its shape. */
export interface NonScalingPen extends Pen {
  readonly nonScaling: true;
}

/** A scene that says whether it holds such pens, so that no other is searched for them. */
export interface SceneWithPens extends Scene {
  readonly hasNonScalingPens?: boolean;
}

/**
 * Non-scaling pens have to wait until `toOutput`, from the scene's pixels to the output's, is known. Each outline is
 * then taken into that space and stroked there, under a transform that undoes all those above it.
 */
export function resolveNonScalingPens(scene: SceneWithPens, toOutput: Matrix, budget: Budget): SceneNode {
  return scene.hasNonScalingPens ? rewriteShapes(scene.root, budget, strokeInOutputSpace, toOutput) : scene.root;
}

function strokeInOutputSpace(shape: Shape, toOutput: Matrix): SceneNode {
  const { primitive, fill, stroke, crisp, transform, id } = shape;
  const fromOutput = stroke && 'nonScaling' in stroke.pen && invert(toOutput);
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
