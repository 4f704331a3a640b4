import { exactExtent } from '../geometry/extent.js';
import { IDENTITY, keepsAxes, type Matrix, multiply } from '../geometry/matrix.js';
import { transformPath } from '../geometry/path.js';
import { toPath } from '../geometry/primitive.js';
import { NOWHERE, type Rect, transformRect, union } from '../geometry/rect.js';
import type { SceneNode } from './nodes.js';

/** SVG's object bounding box: the geometry alone, without stroke, clip or filter. In the node's own space by default. */
export function objectBox(node: SceneNode, m: Matrix = IDENTITY): Rect {
  if (node.kind === 'picture') return transformRect(m, node.bounds);
  if (node.kind === 'group') return node.box ? transformRect(m, node.box) : objectBoxOfAll(node.children, m);
  if (keepsAxes(m)) return transformRect(m, exactExtent(node.primitive));
  return exactExtent({ kind: 'path', path: transformPath(m, toPath(node.primitive)) });
}

/** The object bounding box of sibling nodes, in their parent's space by default. */
function objectBoxOfAll(nodes: readonly SceneNode[], m: Matrix = IDENTITY): Rect {
  let box = NOWHERE;
  for (const node of nodes) box = union(box, objectBox(node, multiply(m, node.transform)));
  return box;
}
