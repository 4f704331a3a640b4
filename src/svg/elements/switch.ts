import { meetsConditions } from '../conditions.js';
import type { Context, ElementReader } from '../context.js';
import { WORK_PER_CHILD, workToRead } from '../work.js';
import { childElements, type XmlElement } from '../xml/tree.js';

/** Draws the first child that it can. One with `display: none` is still chosen. */
export const switchElement: ElementReader = {
  lower(element, style, context) {
    context.reading.budget.spend(element.children.length * WORK_PER_CHILD);
    const chosen = childElements(element).find((child) => isEligible(child, context));
    return chosen && context.reading.lowering.lower(chosen, style, context);
  },
};

function isEligible(child: XmlElement, context: Context): boolean {
  const { reading } = context;
  reading.budget.spend(workToRead(child));
  const reader = reading.lowering.readerOf(child, reading);
  return !!reader && meetsConditions(child, reading) && (reader.isSupported?.(child, context) ?? true);
}
