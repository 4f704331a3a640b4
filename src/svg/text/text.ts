// The `text` element. It is loaded only for a document that has one.

import type { Style } from '../../css/style.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { cellBounds } from '../../text/glyphs/cells.js';
import { layOutText } from '../../text/layout/lay-out.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { XmlElement } from '../../xml/tree.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import { TextContent } from './content.js';
import { paintSpan } from './paint.js';
import { readFixedLengths, readPositions } from './positions.js';
import { typesetterOf } from './typesetter.js';

export async function prepare(state: DocumentState): Promise<void> {
  const typesetter = await typesetterOf(state);
  if (!typesetter) return;
  state.loadedReaders.set('text', {
    clips: true,
    lower: (element, style, context) => lowerText(element, style, context, typesetter),
  });
}

function lowerText(
  element: XmlElement,
  style: Style,
  context: ElementContext,
  typesetter: Typesetter,
): SceneNode | undefined {
  const content = new TextContent(element, style, context, typesetter);
  const { text, runs, spans } = content;
  if (runs.length === 0) return undefined;
  const [root] = spans;
  const positions = readPositions(content, context);
  const lengths = readFixedLengths(content, context);
  const clusters = layOutText({ text, runs, isVertical: root.isVertical, positions, lengths }, typesetter);
  for (const cluster of clusters) cluster.run.clusters.push(cluster);
  const box = cellBounds(clusters);
  return createGroup(paintSpan(root, { context, typesetter, box }), { box });
}
