import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import type { XmlElement } from '../../xml/tree.js';

/** All the character data inside an element, at any depth. */
export function textWithin({ children }: XmlElement, budget: Budget): string {
  const pending = children.toReversed();
  let text = '';
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    budget.spend(COST.referencedTextNode + (typeof node === 'string' ? node.length * COST.referencedCharacter : 0));
    if (typeof node === 'string') text += node;
    else for (const child of node.children.toReversed()) pending.push(child);
  }
  return text;
}
