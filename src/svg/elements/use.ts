import { translation } from '../../geometry/matrix.js';
import type { SceneNode } from '../../scene/nodes.js';
import { readCoordinate, readSize } from '../attributes.js';
import { lazyBoxOf } from '../boxes.js';
import { type Context, derive, type ElementReader, type Size } from '../context.js';
import { withContextPaint } from '../context-paint.js';
import type { Style } from '../css/style.js';
import type { Build } from '../instances.js';
import { hrefOf, type XmlElement } from '../xml/tree.js';

export const lowerTarget: Build = (target, style, context) => context.reading.lowering.lower(target, style, context);

export const use: ElementReader = {
  clips: true,
  lower: lowerUse,
  offset: (element, style, context) =>
    translation(
      readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0,
      readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0,
    ),
};

function lowerUse(element: XmlElement, style: Style, context: Context): SceneNode | undefined {
  const { reading } = context;
  const href = hrefOf(element);
  const target = href ? reading.follow(href, element) : undefined;
  if (!target || reading.instances.isCircular(target, element)) return undefined;
  if (isWithin(element, target)) {
    reading.instances.reportCircle(target, element);
    return undefined;
  }
  const useSize = target.name === 'svg' || target.name === 'symbol' ? sizeOf(element, style, context) : undefined;
  const copy = reading.instances.of(target, style, derive(context, { instanced: true, useSize }), lowerTarget);
  if (!copy || !reading.usesContextPaint) return copy;
  return withContextPaint(copy, element, style, context, lazyBoxOf(copy, reading.budget));
}

function sizeOf(element: XmlElement, style: Style, context: Context): Partial<Size> {
  return {
    width: readSize(element, 'width', 'x', style, context),
    height: readSize(element, 'height', 'y', style, context),
  };
}

function isWithin(element: XmlElement, ancestor: XmlElement): boolean {
  let next: XmlElement | undefined = element;
  while (next && next !== ancestor) next = ancestor.children.length > 0 ? next.parent : undefined;
  return next !== undefined;
}
