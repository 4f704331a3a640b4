import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { IDENTITY, type Matrix, multiply } from '../geometry/matrix.js';
import { createGroup } from './build.js';
import type { Group, Paint, SceneNode, Shape } from './nodes.js';

/** Gives the shape itself to leave it alone. `toOuter` maps the shape's own space to that in which the tree stands. */
export type ShapeRewriter = (shape: Shape, toOuter: Matrix) => SceneNode;

/**
 * A tree with some of its shapes replaced, those of masks included. Whatever holds none of them is not copied.
 * `enter` may first replace each group; its matrix maps the space of the group's parent.
 */
export function rewriteShapes(
  node: SceneNode,
  budget: Budget,
  rewrite: ShapeRewriter,
  m: Matrix = IDENTITY,
  enter?: (group: Group, m: Matrix) => SceneNode,
): SceneNode {
  budget.spend(COST.rewrittenNode);
  const root = enter && node.kind === 'group' ? enter(node, m) : node;
  if (root.kind === 'picture') return root;
  const toOuter = multiply(m, root.transform);
  if (root.kind === 'shape') {
    const replacement = rewrite(root, toOuter);
    if (replacement !== root) budget.spend(coordinateCount(root) * COST.rewrittenCoordinate);
    return replacement;
  }
  const children: SceneNode[] = [];
  for (const child of root.children) children.push(rewriteShapes(child, budget, rewrite, toOuter, enter));
  const mask = root.mask && {
    ...root.mask,
    content: rewriteShapes(root.mask.content, budget, rewrite, toOuter, enter),
  };
  const unchanged = mask?.content === root.mask?.content && children.every((child, i) => child === root.children[i]);
  return unchanged ? root : createGroup(children, { ...root, mask });
}

/** A measure of what it costs to go over a shape's outline. */
export function coordinateCount({ primitive }: Shape): number {
  if (primitive.kind === 'path') return primitive.path.coords.length;
  if (primitive.kind === 'glyphs') return primitive.glyphs.reduce((sum, { coords }) => sum + coords.length, 0);
  return 'points' in primitive ? primitive.points.length : 4;
}

export function transformPaint(m: Matrix, paint: Paint): Paint {
  return paint.kind === 'solid' ? paint : { ...paint, transform: multiply(m, paint.transform) };
}
