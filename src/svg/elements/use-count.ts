// Copies in different styles cannot be shared, so a bomb made of them would be built up to the limit before it
// failed. This count looks at the tree alone, and takes time in proportion to the source.
import { obtain } from '../../base/maps.js';
import { hrefOf, type XmlElement } from '../../xml/tree.js';
import type { DocumentState } from '../document/state.js';

const CONTAINERS = new Set(['a', 'g', 'svg', 'symbol']);

/** How many elements a copy of this one has. Styles are not looked at, so hidden ones count too. */
export function copySize(element: XmlElement, state: DocumentState): number {
  return sizeOf(element, state.once(state.document.root, createSizes), state);
}

function createSizes(): Map<XmlElement, number> {
  return new Map();
}

function sizeOf(element: XmlElement, sizes: Map<XmlElement, number>, state: DocumentState): number {
  if (element.name !== 'use' && !CONTAINERS.has(element.name)) return 1;
  return obtain(sizes, element, () => {
    // What a circle finds when it comes back here.
    sizes.set(element, 0);
    state.instances.descend(1);
    const parts = element.name === 'use' ? [state.find(hrefOf(element) ?? '')] : element.children;
    let size = 1;
    for (const part of parts) if (typeof part === 'object') size += sizeOf(part, sizes, state);
    state.instances.descend(-1);
    return size;
  });
}
