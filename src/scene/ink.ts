// Tight bounds of what is painted, for framing a drawing. `SceneNode.bounds` is cheaper, and only an upper bound.

import { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { invert, isInvertible, type Matrix, multiply } from '../geometry/matrix.js';
import { toPath } from '../geometry/primitive.js';
import { hasArea, intersect, NOWHERE, type Rect, transformRect, union } from '../geometry/rect.js';
import { strokeExtent } from '../geometry/stroke-extent.js';
import { filteredBounds } from './filter-bounds.js';
import type { Fill, Group, Scene, SceneNode, Shape, Stroke } from './nodes.js';
import { objectBox } from './object-box.js';
import { coordinateCount } from './rewrite.js';

/** The bounds of what a node paints, strokes included. `m` maps the node's own space to that of the result. */
export function inkBounds(node: SceneNode, m: Matrix, budget: Budget = new Budget()): Rect {
  return measure(node, m, budget, undefined);
}

/** The ink bounds of each node that has an id and paints something, in the scene's pixels and in document order. */
export function boundsById(scene: Scene, budget: Budget = new Budget()): Map<string, Rect> {
  const found = new Map<string, Rect>();
  measure(scene.root, scene.root.transform, budget, found);
  return new Map([...found].filter(([, bounds]) => hasArea(bounds)));
}

function measure(node: SceneNode, m: Matrix, budget: Budget, found: Map<string, Rect> | undefined): Rect {
  budget.spend(COST.inkNode);
  const id = node.id !== undefined && !found?.has(node.id) ? node.id : undefined;
  if (id !== undefined) found?.set(id, NOWHERE);
  let ink = NOWHERE;
  if (node.kind === 'group') {
    for (const child of node.children) ink = union(ink, measure(child, multiply(m, child.transform), budget, found));
    ink = afterEffects(node, ink, m, budget);
  } else if (isInvertible(m)) {
    ink = node.kind === 'shape' ? shapeInk(node, m, budget) : transformRect(m, node.bounds);
  }
  if (id !== undefined) found?.set(id, ink);
  return hasArea(ink) ? ink : NOWHERE;
}

function afterEffects(group: Group, content: Rect, m: Matrix, budget: Budget): Rect {
  if (group.opacity === 0) return NOWHERE;
  let ink = group.filters.length > 0 ? afterFilters(group, content, m, budget) : content;
  for (const limit of [group.clip, group.mask?.content]) {
    if (limit) ink = intersect(ink, inkBounds(limit, multiply(m, limit.transform), budget));
  }
  return ink;
}

function afterFilters({ filters }: Group, content: Rect, m: Matrix, budget: Budget): Rect {
  const toGroup = invert(m);
  if (!toGroup) return NOWHERE;
  const inkOf = (node: SceneNode): Rect => inkBounds(node, node.transform, budget);
  return transformRect(m, filteredBounds(filters, transformRect(toGroup, content), inkOf, false));
}

function shapeInk(shape: Shape, m: Matrix, budget: Budget): Rect {
  budget.spend(coordinateCount(shape) * COST.inkCoordinate);
  const fillBox = isVisible(shape.fill) ? objectBox(shape, m) : NOWHERE;
  const filled = hasArea(fillBox) ? fillBox : NOWHERE;
  return isVisible(shape.stroke) ? union(filled, strokeExtent(toPath(shape.primitive), shape.stroke.pen, m)) : filled;
}

export function isVisible<Painted extends Fill | Stroke>(painted: Painted | undefined): painted is Painted {
  return painted !== undefined && painted.opacity > 0 && (painted.paint.kind !== 'solid' || painted.paint.color.a > 0);
}
