import type { Budget } from '../../base/budget.js';
import { checkLimit } from '../../base/limits.js';
import { translation } from '../../geometry/matrix.js';
import type { SceneNode } from '../../scene/nodes.js';
import { readCoordinate, readSize } from '../attributes.js';
import { lazyBoxOf } from '../boxes.js';
import { type Context, derive, type ElementReader, type Size, type UseChain } from '../context.js';
import { withContextPaint } from '../context-paint.js';
import type { Style } from '../css/style.js';
import type { Build } from '../instances.js';
import { hrefOf, type XmlElement } from '../xml/tree.js';
import { copySize } from './use-count.js';

export const lowerTarget: Build = (target, style, context) => {
  const { cascade, lowering } = context.reading;
  const outer = cascade.confineTo(target);
  const node = lowering.lower(target, style, context);
  cascade.confineTo(outer);
  return node;
};

const WORK_PER_ANCESTOR = 10;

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
  if (!target) return undefined;
  const uses = { element, outer: context.uses };
  if (holdsAny(target, uses, reading.budget)) {
    reading.instances.reportCircle(target, element);
    return undefined;
  }
  if (context.uses) checkLimit('elements', copySize(target, reading), reading.budget.limits);
  const useSize = target.name === 'svg' || target.name === 'symbol' ? sizeOf(element, style, context) : undefined;
  const copy = reading.instances.of(target, style, derive(context, { instanced: true, useSize, uses }), lowerTarget);
  if (!copy || !reading.usesContextPaint) return copy;
  return withContextPaint(copy, element, style, context, lazyBoxOf(copy, reading.budget));
}

function sizeOf(element: XmlElement, style: Style, context: Context): Partial<Size> {
  return {
    width: readSize(element, 'width', 'x', style, context),
    height: readSize(element, 'height', 'y', style, context),
  };
}

/** Whether the target is, or holds, one of the `use` elements that led to it. */
function holdsAny(target: XmlElement, uses: UseChain, budget: Budget): boolean {
  if (target.children.length === 0 && target.name !== 'use') return false;
  for (let link: UseChain | undefined = uses; link; link = link.outer) {
    for (let next: XmlElement | undefined = link.element; next; next = next.parent) {
      budget.spend(WORK_PER_ANCESTOR);
      if (next === target) return true;
    }
  }
  return false;
}
