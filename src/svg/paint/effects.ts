// What any element can have done to it as a whole: filters, clip, mask, opacity and blending.

import type { Style } from '../../css/style.js';
import type { Matrix } from '../../geometry/matrix.js';
import { blendsWithBackdrop } from '../../scene/build.js';
import { wrap } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import type { ElementContext } from '../document/element-context.js';
import { lazyBoxOf } from '../space/boxes.js';
import { clipOf } from './clip-path.js';
import { maskOf } from './mask.js';

export interface Placement {
  readonly transform: Matrix;
  readonly id: string | undefined;
}

export function hasEffects(style: Style): boolean {
  return (
    style.opacity < 1 ||
    style.filter.length > 0 ||
    style.clipPath !== 'none' ||
    style.maskImage !== '' ||
    style.mixBlendMode !== 'normal' ||
    style.isolation === 'isolate' ||
    willIsolate(style)
  );
}

const ISOLATING_PROPERTY = /^(?:opacity|(?:backdrop-)?filter|clip-path|mask(?:-image)?|mix-blend-mode|isolation)$/;

/** To announce a property in `will-change` is to get the stacking context that it would make. */
function willIsolate({ willChange }: Style): boolean {
  return willChange.length > 0 && willChange.some((name) => ISOLATING_PROPERTY.test(name));
}

export function withEffects(
  content: SceneNode,
  { transform, id }: Placement,
  element: XmlElement,
  style: Style,
  context: ElementContext,
): SceneNode {
  const box = lazyBoxOf(content, context.state.budget);
  const clip = clipOf(element, style, context, content, box);
  if (context.clipping) return wrap(content, { transform, id, clip });
  const mask =
    typeof style.maskImage === 'string'
      ? maskOf(element, style, context, box)
      : context.state.boxes?.maskOf(element, style, context, content);
  const filters = context.state.filtersOf?.({ element, style, context, box, transform });
  // In CSS a clip path makes a stacking context, which blending does not cross.
  const isolated = style.isolation === 'isolate' || ((!!clip || willIsolate(style)) && blendsWithBackdrop(content));
  return wrap(content, {
    transform,
    id,
    filters,
    clip,
    mask,
    opacity: style.opacity,
    blend: style.mixBlendMode,
    isolated,
  });
}
