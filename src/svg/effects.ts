// What any element can have done to it as a whole: filters, clip, mask, opacity and blending.
import type { Matrix } from '../geometry/matrix.js';
import { blendsWithBackdrop } from '../scene/build.js';
import type { SceneNode } from '../scene/nodes.js';
import { lazyBoxOf } from './boxes.js';
import type { Context } from './context.js';
import type { Style } from './css/style.js';
import { clipOf } from './elements/clip-path.js';
import { maskOf } from './elements/mask.js';
import { wrap } from './nodes.js';
import type { XmlElement } from './xml/tree.js';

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
    style.isolation === 'isolate'
  );
}

export function withEffects(
  content: SceneNode,
  { transform, id }: Placement,
  element: XmlElement,
  style: Style,
  context: Context,
): SceneNode {
  const box = lazyBoxOf(content, context.reading.budget);
  const clip = clipOf(element, style, context, content, box);
  if (context.clipping) return wrap(content, { transform, id, clip });
  const mask = maskOf(element, style, context, box);
  const filters = context.reading.filtersOf?.({ element, style, context, box, transform });
  // In CSS a clip path makes a stacking context, which blending does not cross.
  const isolated = style.isolation === 'isolate' || (!!clip && blendsWithBackdrop(content));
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
