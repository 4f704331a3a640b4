// The page of the outermost `svg`, or of a symbol that is drawn by itself.

import { CSS_DPI, isPhysical } from '../../css/values/length.js';
import { type Matrix, multiply, scaling, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { place } from '../../scene/compose.js';
import { inkBounds } from '../../scene/ink.js';
import type { Scene, SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import { attribute, type XmlElement } from '../../xml/tree.js';
import type { Size } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';

export interface Page extends Size {
  /** From the drawing's CSS pixels to the page's own. */
  readonly transform: Matrix;
  /** In the former. */
  readonly area: Rect;
  readonly isPhysical: boolean;
}

export function pageOf(element: XmlElement, size: Partial<Size>, drawing: SceneNode, state: DocumentState): Page {
  const area = areaOf(size, drawing, state);
  const physical = isPhysical(attribute(element, 'width') ?? '') || isPhysical(attribute(element, 'height') ?? '');
  const scale = physical ? (state.options.dpi ?? CSS_DPI) / CSS_DPI : 1;
  return {
    width: widthOf(area) * scale,
    height: heightOf(area) * scale,
    transform: multiply(scaling(scale), translation(-area.left, -area.top)),
    area,
    isPhysical: physical,
  };
}

/** No spread makes it: one that adds a property is slow, and a batch of icons makes thousands. */
export function sceneOn(
  { width, height, transform, area, isPhysical }: Page,
  drawing: SceneNode,
  viewBox: Rect | undefined,
  background: Color | undefined,
  state: DocumentState,
): Scene {
  const root = place(drawing, transform);
  const hasNonScalingPens = state.usesNonScalingStroke;
  return { width, height, page: area, isPhysical, viewBox, background, root, hasNonScalingPens, parts: undefined };
}

/** Along an axis for which the element gives no size, the page is as large as the drawing. */
function areaOf({ width, height }: Partial<Size>, drawing: SceneNode, { budget, cascade }: DocumentState): Rect {
  if (width !== undefined && height !== undefined) return rect(0, 0, width, height);
  const { media } = cascade.initial;
  const ink = inkBounds(drawing, drawing.transform, budget);
  const bounds = hasArea(ink) ? ink : rect(0, 0, media.width, media.height);
  const [left, right] = width === undefined ? [bounds.left, bounds.right] : [0, width];
  const [top, bottom] = height === undefined ? [bounds.top, bounds.bottom] : [0, height];
  return rect(left, top, right, bottom);
}
