import { type ElementReader, lowerChildren } from '../context.js';
import { combine } from '../nodes.js';

export const group: ElementReader = {
  lower: (element, style, context) => combine(lowerChildren(element, style, context)),
};
