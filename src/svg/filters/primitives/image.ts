import { translation } from '../../../geometry/matrix.js';
import { place } from '../../../scene/compose.js';
import type { SceneNode } from '../../../scene/nodes.js';
import { hrefOf } from '../../../xml/tree.js';
import { derive } from '../../document/element-context.js';
import { lowerTarget } from '../../elements/use.js';
import { fitImage } from '../../images/fit.js';
import { imageOf } from '../../images/sources.js';
import { imageDraft } from '../graph.js';
import type { Primitive, PrimitiveReader } from '../primitive.js';

export const feImage: PrimitiveReader = (primitive) => {
  const { element, style, state } = primitive;
  const href = hrefOf(element);
  if (href?.startsWith('#')) return imageDraft(elementImage(href, primitive));
  const image = imageOf(element, style, state);
  return imageDraft(image && fitImage(image, primitive.subregion(), element, style, state));
};

/** The element keeps the style that it has where it stands. Its origin is the corner of the subregion. */
function elementImage(href: string, primitive: Primitive): SceneNode | undefined {
  const { element, state, scope } = primitive;
  const target = state.follow(href, element);
  if (!target?.parent || state.instances.isCircular(target, element)) return undefined;
  const context = derive(scope.context, { instanced: true });
  const copy = state.instances.of(target, state.cascade.styleInTree(target.parent), context, lowerTarget);
  const { left, top } = primitive.subregion();
  return copy && place(copy, translation(left, top));
}
