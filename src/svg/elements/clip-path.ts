import { isInvertible, multiply, translation } from '../../geometry/matrix.js';
import { hasArea, heightOf, widthOf } from '../../geometry/rect.js';
import { createGroup, createRectClip, createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { readAttribute } from '../attributes.js';
import { boxUnits, type LazyBox, parseUnits } from '../boxes.js';
import { type Context, derive } from '../context.js';
import type { Style } from '../css/style.js';
import { place, wrap } from '../nodes.js';
import { referenceBox, transformOf } from '../transform.js';
import type { ShapeClip } from '../values/clip.js';
import type { XmlElement } from '../xml/tree.js';
import { contentOf } from './content.js';

const CLIP_PATH = ['clipPath'];
const WORK_PER_CHARACTER = 40;

/** The clip of an element with this content, in its user space. A broken or circular reference does not clip. */
export function clipOf(
  element: XmlElement,
  { clipPath }: Style,
  context: Context,
  content: SceneNode,
  box: LazyBox,
): SceneNode | undefined {
  if (clipPath === 'none') return undefined;
  if (!('url' in clipPath)) return shapeClip(clipPath, content, context);
  const { reading } = context;
  const target = reading.follow(clipPath.url, element, CLIP_PATH);
  if (!target || reading.instances.isCircular(target, element)) return undefined;

  const style = reading.cascade.styleInTree(target);
  let transform = transformOf(target, style, context);
  if (readAttribute(target, 'clipPathUnits', parseUnits, reading) === 'objectBoundingBox') {
    transform = multiply(transform, boxUnits(box()));
  }
  const shapes = isInvertible(transform) && contentOf(target, derive(context, { clipping: true }));
  if (!shapes) return createGroup([]);
  if (style.clipPath === 'none') return place(shapes, transform);
  const clip = reading.instances.within(target, () => clipOf(target, style, context, content, box));
  return wrap(place(shapes, transform), { clip });
}

function shapeClip({ shape, box: kind }: ShapeClip, content: SceneNode, context: Context): SceneNode {
  const box = referenceBox(kind, content, context);
  if (!shape) return hasArea(box) ? createRectClip(box) : createGroup([]);
  context.reading.budget.spend(shape.size * WORK_PER_CHARACTER);
  const fill = { ...OPAQUE_FILL, rule: shape.rule };
  return createShape(shape.outline(widthOf(box), heightOf(box)), { fill, transform: translation(box.left, box.top) });
}
