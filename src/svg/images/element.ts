import type { Style } from '../../css/style.js';
import { rectAt } from '../../geometry/rect.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { XmlElement } from '../../xml/tree.js';
import { readCoordinate, readSize } from '../document/attributes.js';
import type { ElementContext } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import type { PrepareDocument } from '../linked/document.js';
import { fitImage } from './fit.js';
import { concreteSize, DEFAULT_OBJECT_SIZE } from './image.js';
import { fetchImages, imageOf } from './sources.js';

export async function prepare(state: DocumentState, prepareNested: PrepareDocument): Promise<void> {
  state.loadedReaders.set('image', { lower: lowerImage });
  await fetchImages(state, prepareNested);
}

function lowerImage(element: XmlElement, style: Style, context: ElementContext): SceneNode | undefined {
  const width = readSize(element, 'width', 'x', style, context, style.width);
  const height = readSize(element, 'height', 'y', style, context, style.height);
  const image = width === 0 || height === 0 ? undefined : imageOf(element, style, context.state);
  if (!image) return undefined;
  const size = concreteSize(image.natural, { width, height }, DEFAULT_OBJECT_SIZE);
  const area = rectAt(
    readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0,
    readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0,
    size.width,
    size.height,
  );
  if (style.visibility !== 'visible') return createGroup([], { box: area });
  return fitImage(image, area, element, style, context.state);
}
