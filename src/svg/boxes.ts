// Bounding boxes, and the units that refer to them.
import type { Budget } from '../base/budget.js';
import { type Matrix, matrix } from '../geometry/matrix.js';
import { heightOf, type Rect, union, widthOf } from '../geometry/rect.js';
import { inkBounds } from '../scene/ink.js';
import type { SceneNode } from '../scene/nodes.js';
import { objectBox } from '../scene/object-box.js';
import { coordinateCount } from '../scene/rewrite.js';

/** Gives an element's object bounding box. Most elements are never asked for it. */
export type LazyBox = () => Rect;

const WORK_PER_NODE = 200;
const WORK_PER_COORDINATE = 40;

/** The object bounding box of an element with this content, in its user space. */
export function boxOf(content: SceneNode, budget: Budget): Rect {
  spendOn(content, budget);
  return objectBox(content, content.transform);
}

export function strokeBoxOf(content: SceneNode, budget: Budget): Rect {
  return union(boxOf(content, budget), inkBounds(content, content.transform, budget));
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
  budget.spend(WORK_PER_NODE);
  if (node.kind === 'group' && !node.box) for (const child of node.children) spendOn(child, budget);
  else if (node.kind === 'shape') budget.spend(coordinateCount(node) * WORK_PER_COORDINATE);
}

/** From the unit square to a box. */
export function boxUnits(box: Rect): Matrix {
  return matrix(widthOf(box), 0, 0, heightOf(box), box.left, box.top);
}

export type Units = 'userSpaceOnUse' | 'objectBoundingBox';

export function parseUnits(text: string): Units | undefined {
  return text === 'userSpaceOnUse' || text === 'objectBoundingBox' ? text : undefined;
}
