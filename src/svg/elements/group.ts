import { combine } from '../../scene/compose.js';
import { type ElementReader, lowerChildren } from '../document/element-context.js';

export const group: ElementReader = {
  lower: (element, style, context) => combine(lowerChildren(element, style, context)),
};
