// The outermost `svg` element, which becomes the scene.

import type { Style } from '../../css/style.js';
import { usedColor } from '../../css/values/color.js';
import { CSS_DPI, isPhysical } from '../../css/values/length.js';
import { about } from '../../css/values/transform-list.js';
import { IDENTITY, multiply, scaling, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { createGroup } from '../../scene/build.js';
import { combine, place } from '../../scene/compose.js';
import { inkBounds } from '../../scene/ink.js';
import type { Scene, SceneNode } from '../../scene/nodes.js';
import { attribute } from '../../xml/tree.js';
import { meetsConditions } from '../document/conditions.js';
import { derive, lowerChildren, rootContext, type Size } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { hasEffects, withEffects } from '../paint/effects.js';
import { measureRoot } from '../space/root-size.js';
import { transformOf } from '../space/transform.js';
import { fitViewport, readAspectRatio } from '../space/viewport.js';

/** A document with a `container` is an image in another. It takes from that the sides that it does not give. */
export function lowerRoot(state: DocumentState, container?: Size): Scene {
  const { document, cascade, options } = state;
  const { root: element } = document;
  const style = cascade.styleInTree(element);
  const size = measureRoot(style, state, container);
  style.media.rootFontSize = style.fontSize;
  const { viewBox } = size;
  const drawing = lowerDrawing(viewBox, style, state, container !== undefined) ?? createGroup([]);
  const page = pageOf(size, drawing, state);
  const { dpi = CSS_DPI } = options;
  const isPhysicalSide = (name: string): boolean => isPhysical(attribute(element, name) ?? '');
  const scale = dpi !== CSS_DPI && (isPhysicalSide('width') || isPhysicalSide('height')) ? dpi / CSS_DPI : 1;
  const background = usedColor(style.backgroundColor, style);
  return {
    width: widthOf(page) * scale,
    height: heightOf(page) * scale,
    viewBox,
    page,
    background: background.a > 0 && style.display !== 'none' ? background : undefined,
    root: place(drawing, multiply(scaling(scale), translation(-page.left, -page.top))),
    hasNonScalingPens: state.usesNonScalingStroke,
  };
}

/** In CSS pixels. To CSS the root is a box like any in HTML, so it is transformed and clipped outside its view box. */
function lowerDrawing(
  viewBox: Rect | undefined,
  style: Style,
  state: DocumentState,
  isImage: boolean,
): SceneNode | undefined {
  const { root: element } = state.document;
  const { width, height } = style.media;
  const viewport = fitViewport(rect(0, 0, width, height), viewBox, readAspectRatio(element, state));
  if (!viewport || style.display === 'none' || !meetsConditions(element, state)) return undefined;
  state.instances.enter();
  const inside = rootContext(state, viewport.size, isImage);
  const content = place(combine(lowerChildren(element, style, inside)), viewport.transform);
  const outside = derive(inside, { viewport: { width, height } });
  const own = transformOf(element, style, outside);
  const transform = style.transformOrigin || own === IDENTITY ? own : about(width / 2, height / 2, own);
  const id = isImage ? undefined : attribute(element, 'id');
  if (!hasEffects(style)) return place(content, transform, id);
  return withEffects(createGroup([content], { box: viewport.area }), { transform, id }, element, style, outside);
}

/** Along an axis for which the document gives no size, the page is as large as the drawing. */
function pageOf({ width, height }: Partial<Size>, drawing: SceneNode, { budget, cascade }: DocumentState): Rect {
  if (width !== undefined && height !== undefined) return rect(0, 0, width, height);
  const { media } = cascade.initial;
  const ink = inkBounds(drawing, drawing.transform, budget);
  const bounds = hasArea(ink) ? ink : rect(0, 0, media.width, media.height);
  const [left, right] = width === undefined ? [bounds.left, bounds.right] : [0, width];
  const [top, bottom] = height === undefined ? [bounds.top, bounds.bottom] : [0, height];
  return rect(left, top, right, bottom);
}
