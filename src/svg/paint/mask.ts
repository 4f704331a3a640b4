import type { Style } from '../../css/style.js';
import { IDENTITY, isInvertible } from '../../geometry/matrix.js';
import { hasArea } from '../../geometry/rect.js';
import { createGroup, createRectClip } from '../../scene/build.js';
import { place, wrap } from '../../scene/compose.js';
import type { Mask, SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { boxOf, boxUnits, type LazyBox, parseUnits, strokeBoxOf } from '../space/boxes.js';
import { readRegion, WITH_MARGIN } from '../space/region.js';
import { contentOf } from './content.js';

const MASK = ['mask'];

/** The mask of an element, in its user space. A broken or circular reference does not mask. */
export function maskOf(element: XmlElement, style: Style, context: ElementContext, box: LazyBox): Mask | undefined {
  const { state } = context;
  const url = style.maskImage;
  const target = url && typeof url === 'string' ? state.follow(url, element, MASK) : undefined;
  if (!target || state.instances.isCircular(target, element)) return undefined;

  const own = state.cascade.styleInTree(target);
  const type = style.maskMode === 'match-source' ? own.maskType : style.maskMode;
  const channel = type === 'luminance' && own.colorInterpolation === 'linearrgb' ? 'linear-luminance' : type;
  const units = readAttribute(target, 'maskUnits', parseUnits, state);
  const contentUnits = readAttribute(target, 'maskContentUnits', parseUnits, state);
  const region = readRegion(() => target, WITH_MARGIN, own, context, units === 'userSpaceOnUse' ? undefined : box());
  const transform = contentUnits === 'objectBoundingBox' ? boxUnits(box()) : IDENTITY;
  const content = hasArea(region) && isInvertible(transform) && contentOf(target, context);
  if (!content) return { content: createGroup([]), channel };
  const mask = masksItself(target, state)
    ? undefined
    : state.instances.within(target, () => maskOf(target, own, context, box));
  return { content: wrap(place(content, transform), { clip: createRectClip(region), mask }), channel };
}

/** The mask of an element whose `mask-image` has images, and no reference. */
export function imageMaskOf(
  element: XmlElement,
  style: Style,
  { state }: ElementContext,
  content: SceneNode,
): Mask | undefined {
  if (!state.boxes) state.warn('unsupported-feature', 'an image as a mask is not drawn here', element);
  return state.boxes?.maskOf(element, style, boxOf(content, state.budget), strokeBoxOf(content, state.budget));
}

/** Whether the `mask` properties of mask elements lead from this one back to it. Each link of a circle is invalid. */
function masksItself(mask: XmlElement, state: DocumentState): boolean {
  const seen = new Set<XmlElement>();
  let next: XmlElement | undefined = mask;
  while (next && !seen.has(next)) {
    seen.add(next);
    const url: Style['maskImage'] = state.cascade.styleInTree(next).maskImage;
    next = url && typeof url === 'string' ? state.follow(url, next, MASK) : undefined;
  }
  if (next === mask) state.instances.reportCircle(mask, mask);
  return next === mask;
}
