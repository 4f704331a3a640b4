import { COST } from '../../base/costs.js';
import { childElements, type XmlElement } from '../../xml/tree.js';
import { workToRead } from '../../xml/work.js';
import { meetsConditions } from '../document/conditions.js';
import type { ElementContext, ElementReader } from '../document/element-context.js';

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
