import type { Style } from '../../css/style.js';
import { IDENTITY, isInvertible } from '../../geometry/matrix.js';
import { hasArea } from '../../geometry/rect.js';
import { createGroup, createRectClip } from '../../scene/build.js';
import { place, wrap } from '../../scene/compose.js';
import type { Mask } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readAttribute } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { boxUnits, type LazyBox, parseUnits } from '../space/boxes.js';
import { readRegion, WITH_MARGIN } from '../space/region.js';
import { contentOf } from './content.js';

const MASK = ['mask'];

/** The mask of an element, in its user space, if that is one `mask` element. */
export function maskOf(element: XmlElement, style: Style, context: ElementContext, box: LazyBox): Mask | undefined {
  const url = style.maskImage;
  return url && typeof url === 'string' ? referencedMask(url, style.maskMode, element, context, box) : undefined;
}

/** A broken or circular reference gives no mask. */
export function referencedMask(
  url: string,
  mode: Style['maskMode'],
  element: XmlElement,
  context: ElementContext,
  box: LazyBox,
): Mask | undefined {
  const { state } = context;
  const target = state.follow(url, element, MASK);
  if (!target || state.instances.isCircular(target, element)) return undefined;

  const own = state.cascade.styleInTree(target);
  const type = mode === 'match-source' ? own.maskType : mode;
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
