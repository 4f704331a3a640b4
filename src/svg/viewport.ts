// What `svg`, `symbol`, `marker` and `pattern` have in common: a rectangle, and a view box that is fitted into it.
import { invert, type Matrix, translation } from '../geometry/matrix.js';
import { hasArea, heightOf, type Rect, rect, transformRect, widthOf } from '../geometry/rect.js';
import { type AspectRatio, CENTRED, windowToViewport } from '../geometry/viewport.js';
import { createRectClip } from '../scene/build.js';
import type { SceneNode } from '../scene/nodes.js';
import { readAttribute } from './attributes.js';
import type { Size } from './context.js';
import type { Style } from './css/style.js';
import { place, wrap } from './nodes.js';
import type { Reading } from './reading.js';
import { parseAspectRatio, parseViewBox } from './values/view-box.js';
import type { XmlElement } from './xml/tree.js';

export interface Viewport {
  /** In the space around it. */
  readonly area: Rect;
  /** From the space inside it to that around it. */
  readonly transform: Matrix;
  /** In the space inside it. */
  readonly size: Size;
}

export function readViewBox(element: XmlElement, reading: Reading): Rect | undefined {
  return readAttribute(element, 'viewBox', parseViewBox, reading);
}

export function readAspectRatio(element: XmlElement, reading: Reading): AspectRatio {
  return readAttribute(element, 'preserveAspectRatio', parseAspectRatio, reading) ?? CENTRED;
}

/** Undefined if the area or the view box is empty, which turns drawing off. */
export function fitViewport(area: Rect, viewBox: Rect | undefined, aspect: AspectRatio): Viewport | undefined {
  const window = viewBox ?? area;
  if (!hasArea(area) || !hasArea(window)) return undefined;
  const transform = viewBox ? windowToViewport(viewBox, area, aspect) : translation(area.left, area.top);
  return { area, transform, size: { width: widthOf(window), height: heightOf(window) } };
}

/** Maps content into a viewport, and clips it as `overflow` and `clip` say. */
export function showIn({ area, transform }: Viewport, content: SceneNode, style: Style): SceneNode | undefined {
  const toInner = invert(transform);
  if (!toInner) return undefined;
  if (style.overflow === 'visible') return place(content, transform);
  const [top, right, bottom, left] = style.clip === 'auto' ? [0, 0, 0, 0] : style.clip;
  const shown = rect(area.left + left, area.top + top, area.right - right, area.bottom - bottom);
  return hasArea(shown) ? wrap(content, { transform, clip: createRectClip(transformRect(toInner, shown)) }) : undefined;
}
