import { meetsConditions } from '../conditions.js';
import type { Context, ElementReader } from '../context.js';
import { childElements, type XmlElement } from '../xml/tree.js';

const WORK_PER_CHARACTER = 16;

/** Draws the first child that it can. One with `display: none` is still chosen. */
export const switchElement: ElementReader = {
  lower(element, style, context) {
    const chosen = childElements(element).find((child) => isEligible(child, context));
    return chosen && context.reading.lowering.lower(chosen, style, context);
  },
};

function isEligible(child: XmlElement, context: Context): boolean {
  const { reading } = context;
  reading.budget.spend(child.attributes.reduce((length, text) => length + text.length, 1) * WORK_PER_CHARACTER);
  const reader = reading.lowering.readerOf(child, reading);
  return !!reader && meetsConditions(child, reading) && (reader.isSupported?.(child, context) ?? true);
}
