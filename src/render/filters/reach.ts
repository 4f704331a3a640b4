import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { type Matrix, maxScale, multiply } from '../../geometry/matrix.js';
import type { FilterOperation, Pair } from '../../scene/filter.js';
import type { Group, SceneNode } from '../../scene/nodes.js';

/** A blur's pyramid reads further than the Gaussian shows. */
const DEVIATIONS_READ = 5;

/**
 * About how far from a pixel the filters in some nodes read, in the space that `m` maps their parent's to.
 * That margin is drawn again for every band, so bands should be large against it.
 */
export function filterReach(nodes: readonly SceneNode[], m: Matrix, budget?: Budget): number {
  let farthest = 0;
  const pending: [Group, Matrix, number][] = nodes
    .filter((node) => node.kind === 'group')
    .map((group) => [group, m, 0]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [group, parentMatrix, outerReach] = next;
    budget?.spend(COST.filterReachNode * (group.children.length + 1));
    const own = multiply(parentMatrix, group.transform);
    let reach = outerReach;
    for (const { steps } of group.filters) for (const step of steps) reach += reachOf(step.operation) * maxScale(own);
    if (reach > farthest) farthest = reach;
    for (const child of group.children) if (child.kind === 'group') pending.push([child, own, reach]);
  }
  return farthest;
}

function reachOf(operation: FilterOperation<SceneNode>): number {
  const longer = ({ x, y }: Pair): number => Math.max(Math.abs(x), Math.abs(y));
  if (operation.kind === 'blur') return longer(operation.deviation) * DEVIATIONS_READ;
  if (operation.kind === 'morphology') return longer(operation.radius);
  if (operation.kind === 'displacement') return longer(operation.scale) / 2;
  return operation.kind === 'offset' ? longer(operation.by) : 0;
}
