import { COST } from '../base/costs.js';
import { isInvertible, type Matrix, multiply } from '../geometry/matrix.js';
import { transformRect } from '../geometry/rect.js';
import type { SceneNode } from '../scene/nodes.js';
import type { Canvas } from './canvas.js';
import { drawGroup } from './group.js';
import { drawPicture } from './picture.js';
import { drawShape } from './shape.js';

/** `opacity` may be under 1 only for a node that `paintsOnce`, or for a group, which then takes a layer. */
export function drawNode(canvas: Canvas, node: SceneNode, parentMatrix: Matrix, opacity: number): void {
  const { window, context } = canvas;
  const m = multiply(parentMatrix, node.transform);
  const { left, top, right, bottom } = transformRect(m, node.bounds);
  const { margin } = context.mode;
  const isInSight =
    top - margin < window.bottom &&
    bottom + margin > window.top &&
    left - margin < window.right &&
    right + margin > window.left;
  context.budget.spend(isInSight ? COST.drawnNode : COST.seenNode);
  if (!isInSight || !isInvertible(m)) return;
  if (node.kind === 'shape') drawShape(canvas, node, m, opacity);
  else if (node.kind === 'group') drawGroup(canvas, node, m, opacity);
  else drawPicture(canvas, node, m, opacity);
}
