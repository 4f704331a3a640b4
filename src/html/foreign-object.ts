// `foreignObject`, with the part of HTML and CSS that diagram tools use for their labels.

import type { Style } from '../css/style.js';
import { rectAt } from '../geometry/rect.js';
import { createGroup } from '../scene/build.js';
import type { SceneNode } from '../scene/nodes.js';
import { readCoordinate, readSize } from '../svg/document/attributes.js';
import type { ElementContext } from '../svg/document/element-context.js';
import type { DocumentState } from '../svg/document/state.js';
import { typesetterOf } from '../svg/text/typesetter.js';
import type { Typesetter } from '../text/typesetter.js';
import { childElements, type XmlElement } from '../xml/tree.js';
import { paintFrame } from './frame.js';
import { BoxLayout } from './layout.js';
import { clipped, paintBox } from './paint.js';
import { BoxTree } from './tree.js';

export async function prepare(state: DocumentState): Promise<void> {
  const typesetter = await typesetterOf(state);
  if (!typesetter) return;
  state.loadedReaders.set('foreignObject', {
    lower: (element, style, context) => lowerForeignObject(element, style, context, typesetter),
    // In a `switch`, HTML that is beyond us gives way to a fallback, if there is one.
    isSupported: (element) =>
      element === (element.parent && state.once(element.parent, lastChildElement)) ||
      new BoxTree(element, state.cascade.styleInTree(element), state, typesetter.meter).beyond.size === 0,
  });
}

function lastChildElement(parent: XmlElement): XmlElement | undefined {
  return childElements(parent).at(-1);
}

function lowerForeignObject(
  element: XmlElement,
  style: Style,
  context: ElementContext,
  typesetter: Typesetter,
): SceneNode | undefined {
  const { state } = context;
  const width = readSize(element, 'width', 'x', style, context, style.width);
  const height = readSize(element, 'height', 'y', style, context, style.height);
  if (!width || !height) return undefined;
  const x = readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0;
  const y = readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0;

  const { root, beyond } = new BoxTree(element, style, state, typesetter.meter);
  for (const [what, culprit] of beyond) {
    state.warn('unsupported-feature', `${what} is not supported in HTML, of which only the text is drawn`, culprit);
  }
  const area = rectAt(x, y, width, height);
  const content = paintBox(new BoxLayout(typesetter).layOut(root, { width, height }, width, height), x, y, typesetter);
  const background = paintFrame({ style, box: root.box }, area);
  return createGroup([...background, ...(style.overflow === 'visible' ? content : clipped(content, area))], {
    box: area,
  });
}
