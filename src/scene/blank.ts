// Whether a scene paints nothing on its page. The search ends at the first node that may, which is usually the first.
import { type Matrix, multiply } from '../geometry/matrix.js';
import { overlaps, rect, transformRect } from '../geometry/rect.js';
import { isVisible } from './ink.js';
import type { Scene, SceneNode } from './nodes.js';

/** A scene that shows nothing in this many nodes has the benefit of the doubt. */
const MOST_NODES_SEARCHED = 100_000;

export function isBlank({ root, width, height, background }: Scene): boolean {
  const page = rect(0, 0, width, height);
  let searched = 0;
  const mayPaint = (node: SceneNode, m: Matrix): boolean => {
    if (++searched > MOST_NODES_SEARCHED) return true;
    if (!overlaps(page, transformRect(m, node.bounds))) return false;
    if (node.kind !== 'group') return node.kind === 'picture' || isVisible(node.fill) || isVisible(node.stroke);
    if (node.opacity === 0) return false;
    return node.filters.length > 0 || node.children.some((child) => mayPaint(child, multiply(m, child.transform)));
  };
  return background === undefined && !mayPaint(root, root.transform);
}
