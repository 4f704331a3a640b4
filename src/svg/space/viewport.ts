// What `svg`, `symbol`, `marker` and `pattern` have in common: a rectangle, and a view box that is fitted into it.

import type { Style } from '../../css/style.js';
import { parseAspectRatio, parseViewBox } from '../../css/values/view-box.js';
import { invert, type Matrix, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, intersect, type Rect, transformRect, translateRect, widthOf } from '../../geometry/rect.js';
import { type AspectRatio, CENTRED, windowToViewport } from '../../geometry/viewport.js';
import { createRectClip } from '../../scene/build.js';
import { place, wrap } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { Size } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';

export interface Viewport {
  /** In the space around it. */
  readonly area: Rect;
  /** From the space inside it to that around it. */
  readonly transform: Matrix;
  /** In the space inside it. */
  readonly size: Size;
}

export function readViewBox(element: XmlElement, state: DocumentState): Rect | undefined {
  return readAttribute(element, 'viewBox', parseViewBox, state);
}

export function readAspectRatio(element: XmlElement, state: DocumentState): AspectRatio {
  return readAttribute(element, 'preserveAspectRatio', parseAspectRatio, state) ?? CENTRED;
}

/** Undefined if the area or the view box is empty, which turns drawing off. */
export function fitViewport(area: Rect, viewBox: Rect | undefined, aspect: AspectRatio): Viewport | undefined {
  const window = viewBox ?? area;
  if (!hasArea(area) || !hasArea(window)) return undefined;
  const transform = viewBox ? windowToViewport(viewBox, area, aspect) : translation(area.left, area.top);
  return { area, transform, size: { width: widthOf(window), height: heightOf(window) } };
}

/** Clips content as `overflow` and `clip` say. It stays in the space inside the viewport. */
export function clipTo({ area, transform }: Viewport, content: SceneNode, style: Style): SceneNode | undefined {
  const toInner = invert(transform);
  if (!toInner) return undefined;
  if (style.overflow === 'visible') return content;
  const shown = intersect(area, translateRect(style.clip, area.left, area.top));
  return hasArea(shown) ? wrap(content, { clip: createRectClip(transformRect(toInner, shown)) }) : undefined;
}

/** Clips content, and maps it into the space around the viewport. */
export function showIn(viewport: Viewport, content: SceneNode, style: Style): SceneNode | undefined {
  const clipped = clipTo(viewport, content, style);
  return clipped && place(clipped, viewport.transform);
}
