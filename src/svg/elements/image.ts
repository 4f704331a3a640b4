import { rectAt } from '../../geometry/rect.js';
import { createGroup } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import { readCoordinate, readSize } from '../attributes.js';
import type { Context } from '../context.js';
import type { Style } from '../css/style.js';
import { fitImage } from '../images/fit.js';
import { fetchImages, imageOf } from '../images/sources.js';
import type { PrepareReading } from '../images/vector.js';
import type { Reading } from '../reading.js';
import type { XmlElement } from '../xml/tree.js';

export async function prepare(reading: Reading, prepareNested: PrepareReading): Promise<void> {
  reading.loadedReaders.set('image', { lower: lowerImage });
  await fetchImages(reading, prepareNested);
}

function lowerImage(element: XmlElement, style: Style, context: Context): SceneNode | undefined {
  const width = readSize(element, 'width', 'x', style, context, style.width);
  const height = readSize(element, 'height', 'y', style, context, style.height);
  const image = width === 0 || height === 0 ? undefined : imageOf(element, context.reading);
  if (!image) return undefined;
  // A missing side follows from the other and the image's proportions.
  const scale = width !== undefined ? width / image.width : height !== undefined ? height / image.height : 1;
  const area = rectAt(
    readCoordinate(element, 'x', 'x', style, context, style.x) ?? 0,
    readCoordinate(element, 'y', 'y', style, context, style.y) ?? 0,
    width ?? image.width * scale,
    height ?? image.height * scale,
  );
  if (style.visibility !== 'visible') return createGroup([], { box: area });
  return fitImage(image, area, element, style, context.reading);
}
