import type { SceneNode } from '../scene/nodes.js';

/** How much there is to a scene, for choosing how to divide its drawing. */
export interface Load {
  /** Each place that a shared node stands in counts. */
  readonly nodes: number;
}

export function measureLoad(root: SceneNode): Load {
  let nodes = 0;
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes++;
    if (node.kind === 'group') for (const child of node.children) pending.push(child);
  }
  return { nodes };
}
