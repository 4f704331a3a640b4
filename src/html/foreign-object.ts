// `foreignObject`: its HTML becomes a tree of boxes, which is laid out and painted into the scene.
import type { Style } from '../css/style.js';
import { heightOf, type Rect, rectAt, widthOf } from '../geometry/rect.js';
import { blendsWithBackdrop, createGroup } from '../scene/build.js';
import type { SceneNode } from '../scene/nodes.js';
import { readCoordinate, readSize } from '../svg/document/attributes.js';
import type { ElementContext } from '../svg/document/element-context.js';
import type { DocumentState } from '../svg/document/state.js';
import { typesetterOf } from '../svg/text/typesetter.js';
import { prepareToBreak } from '../text/layout/breaks.js';
import type { Typesetter } from '../text/typesetter.js';
import { childElements, type XmlElement } from '../xml/tree.js';
import { BoxLayout } from './layout/layout.js';
import { BoxPainter } from './paint/stacking.js';
import { BoxTree } from './tree/tree.js';

export async function prepare(state: DocumentState): Promise<void> {
  const typesetter = await typesetterOf(state);
  if (!typesetter) return;
  await prepareToBreak(htmlTexts(state.document.elements));
  // A `switch` asks about an element just before it is lowered, so the last tree is kept.
  let last: { element: XmlElement; style: Style; context: ElementContext; tree: BoxTree } | undefined;
  const treeOf = (element: XmlElement, style: Style, context: ElementContext): BoxTree => {
    if (last?.element !== element || last.style !== style || last.context !== context)
      last = { element, style, context, tree: new BoxTree(element, style, context, typesetter) };
    return last.tree;
  };
  state.loadedReaders.set('foreignObject', {
    lower(element, style, context) {
      const area = areaOf(element, style, context);
      return area && lowerTree(treeOf(element, style, context), area, context, typesetter);
    },
    // HTML that cannot be laid out gives way to a fallback, if there is one.
    obstacleIn(element, context) {
      if (element === (element.parent && state.once(element.parent, lastChildElement))) return undefined;
      return treeOf(element, state.cascade.styleInTree(element), context).omissions.obstacle;
    },
  });
}

function* htmlTexts(elements: readonly XmlElement[]): Generator<string> {
  for (const { name, namespace, children } of elements) {
    if (namespace === 'svg' && name !== 'foreignObject') continue;
    for (const child of children) if (typeof child === 'string') yield child;
  }
}

function lastChildElement(parent: XmlElement): XmlElement | undefined {
  return childElements(parent).at(-1);
}

function areaOf(element: XmlElement, style: Style, context: ElementContext): Rect | undefined {
  const width = readSize(element, 'width', 'x', style, context, style.width);
  const height = readSize(element, 'height', 'y', style, context, style.height);
  if (!width || !height) return undefined;
  const x = readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0;
  return rectAt(x, readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0, width, height);
}

function lowerTree(
  { root, omissions }: BoxTree,
  area: Rect,
  context: ElementContext,
  typesetter: Typesetter,
): SceneNode {
  for (const { code, message, element } of omissions.all.values()) context.state.warn(code, message, element);
  const size = { width: widthOf(area), height: heightOf(area) };
  const layout = new BoxLayout(typesetter, root.style.media.height);
  const nodes = new BoxPainter(context, layout).paintRoot(layout.layOut(root, size, size), area.left, area.top);
  return createGroup(nodes, { box: area, isolated: nodes.some(blendsWithBackdrop) });
}
