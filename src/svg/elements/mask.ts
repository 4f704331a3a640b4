import { IDENTITY, isInvertible } from '../../geometry/matrix.js';
import { hasArea } from '../../geometry/rect.js';
import { createGroup, createRectClip } from '../../scene/build.js';
import type { Mask } from '../../scene/nodes.js';
import { readAttribute } from '../attributes.js';
import { boxUnits, type LazyBox, parseUnits } from '../boxes.js';
import type { Context } from '../context.js';
import type { Style } from '../css/style.js';
import { place, wrap } from '../nodes.js';
import type { Reading } from '../reading.js';
import type { XmlElement } from '../xml/tree.js';
import { contentOf } from './content.js';
import { readRegion, WITH_MARGIN } from './region.js';

const MASK = ['mask'];

/** The mask of an element, in its user space. A broken or circular reference does not mask. */
export function maskOf(element: XmlElement, style: Style, context: Context, box: LazyBox): Mask | undefined {
  const { reading } = context;
  const target = style.maskImage === '' ? undefined : reading.follow(style.maskImage, element, MASK);
  if (!target || reading.instances.isCircular(target, element)) return undefined;

  const own = reading.cascade.styleInTree(target);
  const type = style.maskMode === 'match-source' ? own.maskType : style.maskMode;
  const channel = type === 'luminance' && own.colorInterpolation === 'linearrgb' ? 'linear-luminance' : type;
  const units = readAttribute(target, 'maskUnits', parseUnits, reading);
  const contentUnits = readAttribute(target, 'maskContentUnits', parseUnits, reading);
  const region = readRegion(() => target, WITH_MARGIN, own, context, units === 'userSpaceOnUse' ? undefined : box());
  const transform = contentUnits === 'objectBoundingBox' ? boxUnits(box()) : IDENTITY;
  const content = hasArea(region) && isInvertible(transform) && contentOf(target, context);
  if (!content) return { content: createGroup([]), channel };
  const mask = masksItself(target, reading)
    ? undefined
    : reading.instances.within(target, () => maskOf(target, own, context, box));
  return { content: wrap(place(content, transform), { clip: createRectClip(region), mask }), channel };
}

/** Whether the `mask` properties of mask elements lead from this one back to it. Each link of a circle is invalid. */
function masksItself(mask: XmlElement, reading: Reading): boolean {
  const seen = new Set<XmlElement>();
  let next: XmlElement | undefined = mask;
  while (next && !seen.has(next)) {
    seen.add(next);
    const url: string = reading.cascade.styleInTree(next).maskImage;
    next = url === '' ? undefined : reading.follow(url, next, MASK);
  }
  if (next === mask) reading.instances.reportCircle(mask, mask);
  return next === mask;
}
