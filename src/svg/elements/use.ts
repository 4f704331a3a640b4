import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { checkLimit } from '../../base/limits.js';
import { obtain } from '../../base/maps.js';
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
import type { DocumentState } from '../document/state.js';
import { withContextPaint } from '../paint/context-paint.js';
import { lazyBoxOf } from '../space/boxes.js';

export const lowerTarget: Build = (target, style, context) => {
  const { cascade, lowering } = context.state;
  const outer = cascade.confineTo(target);
  const node = lowering.lower(target, style, context);
  cascade.confineTo(outer);
  return node;
};

/** The name of the reader that is loaded for links to other files. No element can have it. */
export const LINKED_USE = 'use file';

export function isLinkToFile(element: XmlElement): boolean {
  return element.name === 'use' && element.namespace === 'svg' && !(hrefOf(element) || '#').startsWith('#');
}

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
  if (!href) return undefined;
  if (!href.startsWith('#')) return state.loadedReaders.get(LINKED_USE)?.lower(element, style, context);
  const target = state.follow(href, element);
  return target && lowerCopy(element, target, style, context, state, lowerTarget);
}

/** `home` is the document that the target is in. */
export function lowerCopy(
  element: XmlElement,
  target: XmlElement,
  style: Style,
  context: ElementContext,
  home: DocumentState,
  build: Build,
): SceneNode | undefined {
  const { state } = context;
  const uses = { element, outer: context.uses };
  if (holdsAny(target, uses, state.budget)) {
    state.instances.reportCircle(target, element);
    return undefined;
  }
  if (context.uses) checkLimit('elements', copySize(target, home), state.budget.limits);
  const useSize = target.name === 'svg' || target.name === 'symbol' ? sizeOf(element, style, context) : undefined;
  const copy = state.instances.of(target, style, derive(context, { instanced: true, useSize, uses }), build);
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

const CONTAINERS = new Set(['a', 'g', 'svg', 'symbol']);

/**
 * How many elements a copy of this one has, hidden ones included. Copies in different styles cannot be shared, so a
 * bomb made of them would be built up to the limit before it failed. This count takes time in proportion to the source.
 */
function copySize(element: XmlElement, state: DocumentState): number {
  return countElements(element, state.once(state.document.root, createSizes), state);
}

function createSizes(): Map<XmlElement, number> {
  return new Map();
}

function countElements(element: XmlElement, sizes: Map<XmlElement, number>, state: DocumentState): number {
  if (element.name !== 'use' && !CONTAINERS.has(element.name)) return 1;
  return obtain(sizes, element, () => {
    // What a circle finds when it comes back here.
    sizes.set(element, 0);
    state.instances.descend(1);
    const parts = element.name === 'use' ? [state.find(hrefOf(element) ?? '')] : element.children;
    let size = 1;
    for (const part of parts) if (typeof part === 'object') size += countElements(part, sizes, state);
    state.instances.descend(-1);
    return size;
  });
}
