import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { checkLimit } from '../../base/limits.js';
import type { Style } from '../../css/style.js';
import { translation } from '../../geometry/matrix.js';
import type { SceneNode } from '../../scene/nodes.js';
import { hrefOf, type XmlElement } from '../../xml/tree.js';
import { readCoordinate, readSize } from '../document/attributes.js';
import {
  derive,
  type ElementContext,
  type ElementReader,
  type Size,
  type UseChain,
} from '../document/element-context.js';
import type { Build } from '../document/instances.js';
import { withContextPaint } from '../paint/context-paint.js';
import { lazyBoxOf } from '../space/boxes.js';
import { copySize } from './use-count.js';

export const lowerTarget: Build = (target, style, context) => {
  const { cascade, lowering } = context.state;
  const outer = cascade.confineTo(target);
  const node = lowering.lower(target, style, context);
  cascade.confineTo(outer);
  return node;
};

export const use: ElementReader = {
  clips: true,
  lower: lowerUse,
  offset: (element, style, context) =>
    translation(
      readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0,
      readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0,
    ),
};

function lowerUse(element: XmlElement, style: Style, context: ElementContext): SceneNode | undefined {
  const { state } = context;
  const href = hrefOf(element);
  const target = href ? state.follow(href, element) : undefined;
  if (!target) return undefined;
  const uses = { element, outer: context.uses };
  if (holdsAny(target, uses, state.budget)) {
    state.instances.reportCircle(target, element);
    return undefined;
  }
  if (context.uses) checkLimit('elements', copySize(target, state), state.budget.limits);
  const useSize = target.name === 'svg' || target.name === 'symbol' ? sizeOf(element, style, context) : undefined;
  const copy = state.instances.of(target, style, derive(context, { instanced: true, useSize, uses }), lowerTarget);
  if (!copy || !state.usesContextPaint) return copy;
  return withContextPaint(copy, element, style, context, lazyBoxOf(copy, state.budget));
}

function sizeOf(element: XmlElement, style: Style, context: ElementContext): Partial<Size> {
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
      budget.spend(COST.useAncestor);
      if (next === target) return true;
    }
  }
  return false;
}
