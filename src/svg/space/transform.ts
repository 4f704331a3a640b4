import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import { CENTER, pointIn, type ReferenceBox, type TransformOrigin } from '../../css/values/position.js';
import { parseTransformList } from '../../css/values/transform-list.js';
import { IDENTITY, type Matrix, multiply } from '../../geometry/matrix.js';
import {
  flatten,
  fromAffine,
  hasPerspective,
  type Matrix3d,
  multiply3d,
  translation3d,
} from '../../geometry/matrix-3d.js';
import { heightOf, isNowhere, type Rect, rect, widthOf } from '../../geometry/rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { boxOf, strokeBoxOf } from './boxes.js';
import { offsetTransform } from './offset-path.js';

const TOP_LEFT = { x: 0, y: 0, z: 0 };
const MIDDLE = { ...CENTER, z: 0 };

export function hasCssTransform({ translate, rotate, scale, transform, offsetPath }: Style): boolean {
  return (transform ?? translate ?? rotate ?? scale) !== undefined || offsetPath !== 'none';
}

/**
 * An element's transform: `translate`, `rotate`, `scale`, `offset` and `transform`, about its `transform-origin`,
 * and then what `animateMotion` adds.
 * Without `content`, the reference box is the viewport. Gradients and patterns have another name for the attribute.
 */
export function transformOf(
  element: XmlElement,
  style: Style,
  context: ElementContext,
  content?: SceneNode,
  attributeName = 'transform',
): Matrix {
  const { state } = context;
  const listed = listedTransform(element, style, attributeName, state);
  const motion = state.motions?.get(element) ?? IDENTITY;
  const isAboutZero = listed === IDENTITY || (!style.transformOrigin && style.transformBox === 'view');
  if (isAboutZero && !hasCssTransform(style)) return multiply(motion, listed);
  const { transformBox, transformOrigin = TOP_LEFT } = style;
  // The width of such a stroke depends on the transform, so the transform cannot depend on it.
  const isCircular = transformBox === 'stroke' && style.vectorEffect !== 'none';
  const box = referenceBox(isCircular ? 'fill' : transformBox, content, context);
  return multiply(motion, flatten(productOf(element, style, context, listed, box, transformOrigin)));
}

/** The same for a CSS box, such as the root's, which fills the context's viewport. It turns about its centre. */
export function boxTransformOf(element: XmlElement, style: Style, context: ElementContext): Matrix {
  const { state } = context;
  const listed = listedTransform(element, style, 'transform', state);
  const motion = state.motions?.get(element) ?? IDENTITY;
  if (listed === IDENTITY && !hasCssTransform(style)) return motion;
  const box = referenceBox('view', undefined, context);
  const product = productOf(element, style, context, listed, box, style.transformOrigin ?? MIDDLE);
  // Inside SVG browsers leave perspective out too, so only here is anything lost.
  if (hasPerspective(product))
    state.warn('unsupported-feature', 'the perspective in a transform is not drawn', element);
  return multiply(motion, flatten(product));
}

function listedTransform(element: XmlElement, { transform }: Style, name: string, state: DocumentState): Matrix {
  return (!transform && readAttribute(element, name, parseTransformList, state)) || IDENTITY;
}

function productOf(
  element: XmlElement,
  style: Style,
  context: ElementContext,
  listed: Matrix,
  box: Rect,
  transformOrigin: TransformOrigin,
): Matrix3d {
  const { translate, rotate, scale, offsetPath, transform } = style;
  // A product of two matrices takes about as long as a plain element does.
  context.state.budget.spend((transform?.steps ?? 1) * COST.loweredElement);
  const [width, height] = [widthOf(box), heightOf(box)];
  const origin = pointIn(box, transformOrigin);
  return [
    translation3d(origin.x, origin.y, transformOrigin.z),
    ...[translate, rotate, scale].flatMap((step) => (step ? [step(width, height)] : [])),
    ...(offsetPath === 'none' ? [] : [fromAffine(offsetTransform(offsetPath, element, style, context, box, origin))]),
    transform ? transform(width, height) : fromAffine(listed),
    translation3d(-origin.x, -origin.y, -transformOrigin.z),
  ].reduce(multiply3d);
}

/** In the user space of the element whose content this is. */
export function referenceBox(kind: ReferenceBox, content: SceneNode | undefined, context: ElementContext): Rect {
  if (kind === 'view' || !content) return rect(0, 0, context.viewport.width, context.viewport.height);
  const box = (kind === 'fill' ? boxOf : strokeBoxOf)(content, context.state.budget);
  return isNowhere(box) ? rect(0, 0, 0, 0) : box;
}
