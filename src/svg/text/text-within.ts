import type { Budget } from '../../base/budget.js';
import type { XmlElement } from '../xml/tree.js';

const WORK_PER_NODE = 100;
const WORK_PER_CHARACTER = 40;

/** All the character data inside an element, at any depth. */
export function textWithin({ children }: XmlElement, budget: Budget): string {
  const pending = children.toReversed();
  let text = '';
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    budget.spend(WORK_PER_NODE + (typeof node === 'string' ? node.length * WORK_PER_CHARACTER : 0));
    if (typeof node === 'string') text += node;
    else for (const child of node.children.toReversed()) pending.push(child);
  }
  return text;
}
