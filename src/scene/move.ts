import type { Matrix } from '../geometry/matrix.js';
import type { SceneNode } from './nodes.js';

/** A copy of a node in another place. Its bounds are in its own space, so they carry over. */
export function moveNode(node: SceneNode, transform: Matrix, id: string | undefined): SceneNode {
  if (node.kind !== 'shape') return { ...node, transform, id };
  // Written out in the order of `createShape`, since a spread would give shapes a second layout in memory.
  const { bounds, primitive, fill, stroke, strokeFirst, crisp } = node;
  return { kind: 'shape', id, transform, bounds, primitive, fill, stroke, strokeFirst, crisp };
}
