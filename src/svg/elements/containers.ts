// Elements that draw their children: groups, `switch`, nested `svg` elements and symbols. The outermost `svg` is in root.ts.
import { COST } from '../../base/costs.js';
import type { Style } from '../../css/style.js';
import { IDENTITY } from '../../geometry/matrix.js';
import { rectAt } from '../../geometry/rect.js';
import { combine } from '../../scene/compose.js';
import type { SceneNode } from '../../scene/nodes.js';
import { childElements, type XmlElement } from '../../xml/tree.js';
import { workToRead } from '../../xml/work.js';
import { readCoordinate, readSize } from '../document/attributes.js';
import { meetsConditions } from '../document/conditions.js';
import { derive, type ElementContext, type ElementReader, lowerChildren } from '../document/element-context.js';
import { clipTo, fitViewport, readAspectRatio, readViewBox, type Viewport } from '../space/viewport.js';

export const group: ElementReader = {
  lower: (element, style, context) => combine(lowerChildren(element, style, context)),
};

/** Draws the first child that it can. One with `display: none` is still chosen. */
export const switchElement: ElementReader = {
  lower(element, style, context) {
    context.state.budget.spend(element.children.length * COST.childVisit);
    const chosen = childElements(element).find((child) => isEligible(child, context));
    return chosen && context.state.lowering.lower(chosen, style, context);
  },
};

function isEligible(child: XmlElement, context: ElementContext): boolean {
  const { state } = context;
  state.budget.spend(workToRead(child));
  const reader = state.lowering.readerOf(child, state);
  if (!reader || !meetsConditions(child, state)) return false;
  const obstacle = reader.obstacleIn?.(child, context);
  if (obstacle)
    state.warn(
      'unsupported-feature',
      `<switch> draws its fallback, since ${obstacle} is not supported in <${child.name}>`,
      child,
    );
  return !obstacle;
}

function viewportOf(element: XmlElement, style: Style, context: ElementContext): Viewport | undefined {
  const { useSize, state } = context;
  const area = rectAt(
    readCoordinate(element, 'x', 'x', style, context) ?? 0,
    readCoordinate(element, 'y', 'y', style, context) ?? 0,
    useSize?.width ?? readSize(element, 'width', 'x', style, context) ?? context.viewport.width,
    useSize?.height ?? readSize(element, 'height', 'y', style, context) ?? context.viewport.height,
  );
  return fitViewport(area, readViewBox(element, state), readAspectRatio(element, state));
}

function lowerViewport(element: XmlElement, style: Style, context: ElementContext): SceneNode | undefined {
  if (style.display === 'contents') return combine(lowerChildren(element, style, derive(context, {})));
  const viewport = element.name === 'svg' || context.useSize ? viewportOf(element, style, context) : undefined;
  if (!viewport) return undefined;
  return clipTo(viewport, combine(lowerChildren(element, style, derive(context, { viewport: viewport.size }))), style);
}

/** A symbol is an `svg` that only a `use` shows. As in browsers, its clip, mask and filter are in the space inside it. */
export const svg: ElementReader = {
  lower: lowerViewport,
  offset: (element, style, context) => viewportOf(element, style, context)?.transform ?? IDENTITY,
};
