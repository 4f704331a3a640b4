// The `text` element. It is loaded only for a document that has one.
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { cellBounds } from '../../text/glyphs/cells.js';
import { layOutText } from '../../text/layout/lay-out.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { Context } from '../context.js';
import type { Style } from '../css/style.js';
import type { Reading } from '../reading.js';
import type { XmlElement } from '../xml/tree.js';
import { TextContent } from './content.js';
import { paintSpan } from './paint.js';
import { readFixedLengths, readPositions } from './positions.js';
import { typesetterOf } from './typesetter.js';

export async function prepare(reading: Reading): Promise<void> {
  const typesetter = await typesetterOf(reading);
  if (!typesetter) return;
  reading.loadedReaders.set('text', {
    clips: true,
    lower: (element, style, context) => lowerText(element, style, context, typesetter),
  });
}

function lowerText(element: XmlElement, style: Style, context: Context, typesetter: Typesetter): SceneNode | undefined {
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
