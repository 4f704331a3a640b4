import type { Style } from '../../css/style.js';
import type { ReferenceBox } from '../../css/values/position.js';
import { resolve } from '../../css/values/quantity.js';
import { about, parseTransformList } from '../../css/values/transform-list.js';
import { IDENTITY, type Matrix, multiply } from '../../geometry/matrix.js';
import { heightOf, isNowhere, type Rect, rect, widthOf } from '../../geometry/rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import { boxOf, strokeBoxOf } from './boxes.js';

/**
 * An element's transform: `translate`, `rotate`, `scale` and `transform`, about its `transform-origin`, and
 * then its place on a motion path.
 * Without `content`, the reference box is the viewport. Gradients and patterns have another name for the attribute.
 */
export function transformOf(
  element: XmlElement,
  style: Style,
  context: ElementContext,
  content?: SceneNode,
  attributeName = 'transform',
): Matrix {
  const { translate, rotate, scale, transform, transformOrigin, transformBox } = style;
  const listed = (!transform && readAttribute(element, attributeName, parseTransformList, context.state)) || IDENTITY;
  const motion = context.state.motions?.get(element) ?? IDENTITY;
  const fromCss = transform || translate || rotate || scale;
  if (!fromCss && (listed === IDENTITY || (!transformOrigin && transformBox === 'view')))
    return multiply(motion, listed);

  const box = referenceBox(transformBox, content, context);
  const [width, height] = [widthOf(box), heightOf(box)];
  let product = listed;
  for (const step of [transform, scale, rotate, translate]) if (step) product = multiply(step(width, height), product);
  const x = box.left + resolve(transformOrigin?.x ?? 0, width);
  return multiply(motion, about(x, box.top + resolve(transformOrigin?.y ?? 0, height), product));
}

/** In the user space of the element whose content this is. */
export function referenceBox(kind: ReferenceBox, content: SceneNode | undefined, context: ElementContext): Rect {
  if (kind === 'view' || !content) return rect(0, 0, context.viewport.width, context.viewport.height);
  const box = (kind === 'fill' ? boxOf : strokeBoxOf)(content, context.state.budget);
  return isNowhere(box) ? rect(0, 0, 0, 0) : box;
}
