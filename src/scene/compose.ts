// Puts nodes together with as few groups as will do: each one costs the renderer a level.
import { IDENTITY, type Matrix, multiply } from '../geometry/matrix.js';
import { createGroup, type GroupSettings, moveNode } from './build.js';
import type { SceneNode } from './nodes.js';

/** The nodes as one. */
export function combine(nodes: readonly SceneNode[]): SceneNode {
  return nodes.length === 1 ? nodes[0] : createGroup(nodes);
}

/** The node under a further transform, and under a name. */
export function place(node: SceneNode, transform: Matrix, id?: string): SceneNode {
  if (id === undefined && transform === IDENTITY) return node;
  if (id !== undefined && node.id !== undefined) return createGroup([node], { transform, id });
  return moveNode(node, multiply(transform, node.transform), id ?? node.id);
}

/** A group around the node. If that is a group which does nothing, its children are taken over. */
export function wrap(node: SceneNode, settings: GroupSettings): SceneNode {
  const isBare = node.kind === 'group' && node.transform === IDENTITY && node.id === undefined;
  if (!isBare || node.isolated || node.clip || node.nonScaling) return createGroup([node], settings);
  return createGroup(node.children, node.box ? { box: node.box, ...settings } : settings);
}
