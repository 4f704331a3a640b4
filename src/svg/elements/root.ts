// The outermost `svg` element, which becomes the scene.

import type { Style } from '../../css/style.js';
import { usedColor } from '../../css/values/color.js';
import { IDENTITY, multiply } from '../../geometry/matrix.js';
import { rect } from '../../geometry/rect.js';
import { createGroup } from '../../scene/build.js';
import { combine, place } from '../../scene/compose.js';
import type { Scene, SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import { attribute } from '../../xml/tree.js';
import { meetsConditions } from '../document/conditions.js';
import { derive, lowerChildren, rootContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { hasEffects, withEffects } from '../paint/effects.js';
import { pageOf, sceneOn } from '../space/page.js';
import { measureRoot } from '../space/root-size.js';
import { boxTransformOf } from '../space/transform.js';
import { fitViewport, readAspectRatio, type Viewport } from '../space/viewport.js';
import { lowerParts } from './parts.js';

export function lowerRoot(state: DocumentState): Scene {
  const { document, cascade } = state;
  const { root: element } = document;
  const style = cascade.styleInTree(element);
  const size = measureRoot(style, state);
  const { viewBox } = size;
  const { width, height } = style.media;
  const viewport = fitViewport(rect(0, 0, width, height), viewBox, readAspectRatio(element, state));
  const lower = (): SceneNode | undefined => viewport && lowerDrawing(viewport, style, state);
  const drawing = (state.frameCache ? state.frameCache.lowerRoot(lower) : lower()) ?? createGroup([]);
  const page = pageOf(element, size, drawing, state);
  const shown = state.boxes?.withBackdrop(drawing, page.area) ?? drawing;
  const scene = sceneOn(page, shown, viewBox, backgroundOf(style), state);
  const parts = lowerParts(scene, multiply(page.transform, viewport?.transform ?? IDENTITY), state);
  return parts ? { ...scene, parts } : scene;
}

export function backgroundOf(style: Style): Color | undefined {
  const color = usedColor(style.backgroundColor, style);
  return color.a > 0 && style.display !== 'none' ? color : undefined;
}

/** In CSS pixels. To CSS the root is a box like any in HTML, so it is transformed and clipped outside its view box. */
export function lowerDrawing(viewport: Viewport, style: Style, state: DocumentState): SceneNode | undefined {
  const { root: element } = state.document;
  const { right: width, bottom: height } = viewport.area;
  const isImage = state.options.embedding !== undefined;
  if (style.display === 'none' || !meetsConditions(element, state)) return undefined;
  state.instances.enter();
  const inside = rootContext(state, viewport.size, isImage);
  const shown = place(combine(lowerChildren(element, style, inside)), viewport.transform);
  const content = state.boxes?.frameRoot(shown, viewport.area) ?? shown;
  const outside = derive(inside, { viewport: { width, height } });
  const transform = boxTransformOf(element, style, outside);
  const id = isImage ? undefined : attribute(element, 'id');
  if (!hasEffects(style)) return place(content, transform, id);
  return withEffects(createGroup([content], { box: viewport.area }), { transform, id }, element, style, outside);
}
