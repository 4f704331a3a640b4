import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import type { ShapeClip } from '../../css/values/clip.js';
import { isInvertible, multiply, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, widthOf } from '../../geometry/rect.js';
import { createGroup, createRectClip, createShape, OPAQUE_FILL } from '../../scene/build.js';
import { place, wrap } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import { coordinateCount } from '../../scene/rewrite.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import { derive, type ElementContext } from '../document/element-context.js';
import { boxUnits, type LazyBox, parseUnits } from '../space/boxes.js';
import { referenceBox, transformOf } from '../space/transform.js';
import { contentOf } from './content.js';

const CLIP_PATH = ['clipPath'];

/** The clip of an element with this content, in its user space. A broken or circular reference does not clip. */
export function clipOf(
  element: XmlElement,
  { clipPath }: Style,
  context: ElementContext,
  content: SceneNode,
  box: LazyBox,
): SceneNode | undefined {
  if (clipPath === 'none') return undefined;
  if (!('url' in clipPath)) return shapeClip(clipPath, content, context);
  const { state } = context;
  const target = state.follow(clipPath.url, element, CLIP_PATH);
  if (!target || state.instances.isCircular(target, element)) return undefined;

  const style = state.cascade.styleInTree(target);
  let transform = transformOf(target, style, context);
  if (readAttribute(target, 'clipPathUnits', parseUnits, state) === 'objectBoundingBox') {
    transform = multiply(transform, boxUnits(box()));
  }
  const shapes = isInvertible(transform) && contentOf(target, derive(context, { clipping: true }));
  if (!shapes) return createGroup([]);
  if (style.clipPath === 'none') return place(shapes, transform);
  const clip = state.instances.within(target, () => clipOf(target, style, context, content, box));
  return wrap(place(shapes, transform), { clip });
}

function shapeClip({ shape, box: kind }: ShapeClip, content: SceneNode, context: ElementContext): SceneNode {
  const box = referenceBox(kind, content, context);
  if (!shape) return hasArea(box) ? createRectClip(box) : createGroup([]);
  context.state.budget.spend(shape.size * COST.basicShapeCharacter);
  const fill = { ...OPAQUE_FILL, rule: shape.rule };
  const clip = createShape(shape.outline(widthOf(box), heightOf(box)), {
    fill,
    transform: translation(box.left, box.top),
  });
  // All users of a `path()` share its points.
  if (!shape.isPathData) context.state.budget.tally('points', coordinateCount(clip) / 2);
  return clip;
}
