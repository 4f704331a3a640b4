import { IDENTITY, type Matrix, multiply } from '../geometry/matrix.js';
import { heightOf, isNowhere, type Rect, rect, widthOf } from '../geometry/rect.js';
import type { SceneNode } from '../scene/nodes.js';
import { readAttribute } from './attributes.js';
import { boxOf, strokeBoxOf } from './boxes.js';
import type { Context } from './context.js';
import type { Style } from './css/style.js';
import type { ReferenceBox } from './values/position.js';
import { resolve } from './values/quantity.js';
import { about, parseTransformList } from './values/transform-list.js';
import type { XmlElement } from './xml/tree.js';

/**
 * An element's transform: `translate`, `rotate`, `scale` and `transform`, about its `transform-origin`.
 * Without `content`, the reference box is the viewport. Gradients and patterns have another name for the attribute.
 */
export function transformOf(
  element: XmlElement,
  style: Style,
  context: Context,
  content?: SceneNode,
  attributeName = 'transform',
): Matrix {
  const { translate, rotate, scale, transform, transformOrigin, transformBox } = style;
  const listed = (!transform && readAttribute(element, attributeName, parseTransformList, context.reading)) || IDENTITY;
  const fromCss = transform || translate || rotate || scale;
  if (!fromCss && (listed === IDENTITY || (!transformOrigin && transformBox === 'view'))) return listed;

  const box = referenceBox(transformBox, content, context);
  const [width, height] = [widthOf(box), heightOf(box)];
  let product = listed;
  for (const step of [transform, scale, rotate, translate]) if (step) product = multiply(step(width, height), product);
  const x = box.left + resolve(transformOrigin?.x ?? 0, width);
  return about(x, box.top + resolve(transformOrigin?.y ?? 0, height), product);
}

/** In the user space of the element whose content this is. */
export function referenceBox(kind: ReferenceBox, content: SceneNode | undefined, context: Context): Rect {
  if (kind === 'view' || !content) return rect(0, 0, context.viewport.width, context.viewport.height);
  const box = (kind === 'fill' ? boxOf : strokeBoxOf)(content, context.reading.budget);
  return isNowhere(box) ? rect(0, 0, 0, 0) : box;
}
