import { translation } from '../../../geometry/matrix.js';
import type { SceneNode } from '../../../scene/nodes.js';
import { derive } from '../../context.js';
import { lowerTarget } from '../../elements/use.js';
import { fitImage } from '../../images/fit.js';
import { imageOf } from '../../images/sources.js';
import { place } from '../../nodes.js';
import { hrefOf } from '../../xml/tree.js';
import { imageDraft } from '../graph.js';
import type { Primitive, PrimitiveReader } from '../primitive.js';

export const feImage: PrimitiveReader = (primitive) => {
  const { element, style, reading } = primitive;
  const href = hrefOf(element);
  if (href?.startsWith('#')) return imageDraft(elementImage(href, primitive));
  const image = imageOf(element, reading);
  return imageDraft(image && fitImage(image, primitive.subregion(), element, style, reading));
};

/** The element keeps the style that it has where it stands. Its origin is the corner of the subregion. */
function elementImage(href: string, primitive: Primitive): SceneNode | undefined {
  const { element, reading, scope } = primitive;
  const target = reading.follow(href, element);
  if (!target?.parent || reading.instances.isCircular(target, element)) return undefined;
  const context = derive(scope.context, { instanced: true });
  const copy = reading.instances.of(target, reading.cascade.styleInTree(target.parent), context, lowerTarget);
  const { left, top } = primitive.subregion();
  return copy && place(copy, translation(left, top));
}
