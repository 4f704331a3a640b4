// Bounding boxes, and the units that refer to them.

import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { type Matrix, matrix, multiply } from '../../geometry/matrix.js';
import { toPath } from '../../geometry/primitive.js';
import { heightOf, NOWHERE, type Rect, union, widthOf } from '../../geometry/rect.js';
import { strokeExtent } from '../../geometry/stroke-extent.js';
import type { SceneNode } from '../../scene/nodes.js';
import { objectBox } from '../../scene/object-box.js';
import { coordinateCount } from '../../scene/rewrite.js';

/** Gives an element's object bounding box. Most elements are never asked for it. */
export type LazyBox = () => Rect;

/** The object bounding box of an element with this content, in its user space. */
export function boxOf(content: SceneNode, budget: Budget): Rect {
  spendOn(content, budget);
  return objectBox(content, content.transform);
}

/** With the strokes, whatever their dashes and opacity. Clips, filters and markers do not count here either. */
export function strokeBoxOf(content: SceneNode, budget: Budget): Rect {
  return union(boxOf(content, budget), strokesOf(content, content.transform, budget));
}

function strokesOf(node: SceneNode, m: Matrix, budget: Budget): Rect {
  budget.spend(COST.inkNode);
  let box = NOWHERE;
  if (node.kind === 'group' && node.box !== NOWHERE) {
    for (const child of node.children) box = union(box, strokesOf(child, multiply(m, child.transform), budget));
  } else if (node.kind === 'shape' && node.stroke) {
    budget.spend(coordinateCount(node) * COST.inkCoordinate);
    box = strokeExtent(toPath(node.primitive), node.stroke.pen, m);
  }
  return box;
}

export function lazyBoxOf(content: SceneNode, budget: Budget): LazyBox {
  let box: Rect | undefined;
  return () => {
    box ??= boxOf(content, budget);
    return box;
  };
}

/** Each of a thousand nested groups may ask for its box, and each time all that is inside is measured. */
function spendOn(node: SceneNode, budget: Budget): void {
  budget.spend(COST.boxedNode);
  if (node.kind === 'group' && !node.box) for (const child of node.children) spendOn(child, budget);
  else if (node.kind === 'shape') budget.spend(coordinateCount(node) * COST.boxedCoordinate);
}

/** From the unit square to a box. */
export function boxUnits(box: Rect): Matrix {
  return matrix(widthOf(box), 0, 0, heightOf(box), box.left, box.top);
}

export type Units = 'userSpaceOnUse' | 'objectBoundingBox';

export function parseUnits(text: string): Units | undefined {
  return text === 'userSpaceOnUse' || text === 'objectBoundingBox' ? text : undefined;
}
