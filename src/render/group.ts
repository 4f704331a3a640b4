import { COST } from '../base/costs.js';
import { invert, type Matrix } from '../geometry/matrix.js';
import { EVERYWHERE, hasArea, inflate, type Rect, transformRect } from '../geometry/rect.js';
import { layerBrush } from '../raster/painter.js';
import { scanBox } from '../raster/scan.js';
import { releaseSurface } from '../raster/surface.js';
import type { Group, SceneNode } from '../scene/nodes.js';
import { BLENDS } from './blends.js';
import { type Canvas, canvasOn, createLayer, narrowed, paintingWith, reachOf } from './canvas.js';
import { applyClip } from './clip.js';
import { drawFiltered } from './filters/draw.js';
import { applyMask, isPlainClip, isScissor } from './mask.js';

const MOST_CHILDREN_UNSIFTED = 16;

export function drawGroup(outer: Canvas, group: Group, m: Matrix, outerOpacity: number): void {
  const opacity = outerOpacity * group.opacity;
  const hasLayer = needsLayer(group, opacity);
  drawInGroup(outer, group, m, opacity, hasLayer, (canvas) => drawContent(canvas, group, m, hasLayer ? 1 : opacity));
}

/** Has `draw` paint through the group's clip and mask, and if it has a layer through its opacity and blending too. */
export function drawInGroup(
  outer: Canvas,
  group: Group,
  m: Matrix,
  opacity: number,
  hasLayer: boolean,
  draw: (canvas: Canvas) => void,
): void {
  const canvas = hasLayer || group.clip || group.mask ? confine(outer, group, m) : outer;
  if (!canvas) return;
  if (hasLayer) {
    const layer = createLayer(canvas.context, canvas.window);
    draw(canvasOn(canvas.context, layer, canvas.scissor));
    scanBox(layer.box, paintingWith(canvas, layerBrush(layer, opacity, BLENDS[group.blend])));
    releaseSurface(layer);
  } else {
    draw(canvas);
  }
  if (canvas.clip && canvas.clip !== outer.clip) releaseSurface(canvas.clip);
}

function drawContent(canvas: Canvas, group: Group, m: Matrix, opacity: number): void {
  const { children, filters } = group;
  if (filters.length > 0) {
    drawFiltered(canvas, group, m, opacity);
    return;
  }
  const { top, bottom } = children.length > MOST_CHILDREN_UNSIFTED ? sightOf(canvas, m) : EVERYWHERE;
  canvas.context.budget.spend(children.length * COST.groupChild);
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    const { b, d, f } = child.transform;
    // Most children of a large group are in another band. Upright ones show that without any matrix being made.
    if (b === 0 && d > 0 && (d * child.bounds.bottom + f < top || d * child.bounds.top + f > bottom)) continue;
    canvas.context.draw(canvas, child, m, opacity);
  }
}

/** The part of a group's space that can reach the canvas. */
function sightOf({ window, context }: Canvas, m: Matrix): Rect {
  const toGroup = invert(m);
  return toGroup ? transformRect(toGroup, inflate(window, context.mode.margin)) : EVERYWHERE;
}

/** Narrows a canvas to the group's bounds, clip and mask. Gives nothing if nothing is left. */
function confine(outer: Canvas, group: Group, m: Matrix): Canvas | undefined {
  const bounded = narrowed(outer, reachOf(outer, group.bounds, m));
  if (!hasArea(bounded.window)) return undefined;
  const clipped = group.clip ? applyClip(bounded, group.clip, m) : bounded;
  if (!clipped || !group.mask) return clipped;
  const masked = isPlainClip(group.mask)
    ? applyClip(clipped, group.mask.content, m)
    : applyMask(clipped, group.mask, m);
  if (clipped.clip && clipped.clip !== outer.clip && clipped.clip !== masked?.clip) releaseSurface(clipped.clip);
  return masked;
}

/** Opacity and masks apply to the finished group. That differs from applying them to each part only where parts overlap. */
export function needsLayer(group: Group, opacity: number): boolean {
  if (group.blend !== 'normal') return true;
  if (group.filters.length > 0) return false;
  if (group.holdsBlending && (group.isolated || opacity < 1)) return true;
  const fades = opacity < 1 || (group.mask !== undefined && !isScissor(group.mask));
  return fades && !(group.children.length === 1 && paintsOnce(group.children[0]));
}

/** Whether a node paints no pixel twice. */
function paintsOnce(node: SceneNode): boolean {
  let inner = node;
  while (inner.kind === 'group' && inner.children.length === 1 && inner.filters.length === 0) inner = inner.children[0];
  if (inner.kind === 'group') return inner.filters.length > 0 || inner.opacity < 1;
  return inner.kind === 'picture' || !(inner.fill && inner.stroke);
}
