// `foreignObject`: its HTML becomes a tree of boxes, which is laid out and painted into the scene.
import type { Style } from '../css/style.js';
import { rectAt } from '../geometry/rect.js';
import { blendsWithBackdrop, createGroup } from '../scene/build.js';
import type { SceneNode } from '../scene/nodes.js';
import { readCoordinate, readSize } from '../svg/document/attributes.js';
import type { ElementContext } from '../svg/document/element-context.js';
import type { DocumentState } from '../svg/document/state.js';
import type { PrepareDocument } from '../svg/linked/document.js';
import { typesetterOf } from '../svg/text/typesetter.js';
import type { Typesetter } from '../text/typesetter.js';
import { childElements, type XmlElement } from '../xml/tree.js';
import { BoxLayout } from './layout/layout.js';
import { BoxPainter } from './paint/stacking.js';
import { prepare as prepareBoxes } from './svg-boxes.js';
import { BoxTree } from './tree/tree.js';

export async function prepare(state: DocumentState, prepareNested: PrepareDocument): Promise<void> {
  await prepareBoxes(state, prepareNested);
  const typesetter = await typesetterOf(state);
  if (!typesetter) return;
  state.loadedReaders.set('foreignObject', {
    lower: (element, style, context) => lowerForeignObject(element, style, context, typesetter),
    // In a `switch`, HTML that cannot be laid out gives way to a fallback, if there is one.
    obstacleIn: (element, context) =>
      element === (element.parent && state.once(element.parent, lastChildElement))
        ? undefined
        : new BoxTree(element, state.cascade.styleInTree(element), context, typesetter).omissions.obstacle,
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
  const width = readSize(element, 'width', 'x', style, context, style.width);
  const height = readSize(element, 'height', 'y', style, context, style.height);
  if (!width || !height) return undefined;
  const x = readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0;
  const y = readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0;

  const { root, omissions } = new BoxTree(element, style, context, typesetter);
  for (const { code, message, element: culprit } of omissions.all.values()) context.state.warn(code, message, culprit);
  const layout = new BoxLayout(typesetter, style.media.height);
  const laid = layout.layOut(root, { width, height }, { width, height });
  const nodes = new BoxPainter(context, layout).paintRoot(laid, x, y);
  return createGroup(nodes, { box: rectAt(x, y, width, height), isolated: nodes.some(blendsWithBackdrop) });
}
