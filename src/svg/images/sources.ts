// Fetches what `image` and `feImage` link to. Lowering cannot wait, so this comes before it.
import type { Budget } from '../../base/budget.js';
import { type FileType, fileTypeOf } from '../../base/file-type.js';
import { EMBEDDED_RESOURCES, failed, type ResourceFailure } from '../../base/resources.js';
import type { Reading } from '../reading.js';
import { hrefOf, type XmlElement } from '../xml/tree.js';
import { type DecodedImage, decodeImage } from './decode.js';
import { type PrepareReading, readVectorImage, type VectorImage } from './vector.js';

export type Image = DecodedImage | VectorImage;

/** A raster image is decoded when it is first drawn, which in a sprite sheet may be never. */
export type ImageSource = () => Image | ResourceFailure;

const KEY_LENGTH = 1000;

export async function fetchImages(reading: Reading, prepare: PrepareReading): Promise<void> {
  const { resources = EMBEDDED_RESOURCES } = reading.options;
  const sources = new Map<XmlElement, ImageSource>();
  const known = new Map<string, { href: string; source: ImageSource }>();
  for (const element of reading.document.elements) {
    const href = linkOf(element);
    if (!href) continue;
    // V8 hashes a long string by its length alone, so data URLs make poor keys.
    const key = href.length + href.slice(-KEY_LENGTH);
    let entry = known.get(key);
    if (entry?.href !== href) {
      const found = await resources.load(href, reading.budget);
      entry = {
        href,
        source: 'bytes' in found ? await open(found.bytes, href, element, reading, prepare) : () => found,
      };
      known.set(key, entry);
    }
    sources.set(element, entry.source);
  }
  reading.imageSources = sources;
}

/** The image that an element links to. If there is none, that is a warning. */
export function imageOf(element: XmlElement, reading: Reading): Image | undefined {
  const image = reading.imageSources?.get(element)?.();
  if (!image) reading.warn('broken-reference', `<${element.name}> has no link to an image`, element);
  else if ('code' in image) reading.warn(image.code, image.message, element);
  else if ('isCutShort' in image && image.isCutShort) {
    reading.warn('resource-failed', 'the image is cut short, and only its beginning is drawn', element);
  }
  return image && 'code' in image ? undefined : image;
}

function linkOf(element: XmlElement): string | undefined {
  if (element.namespace !== 'svg' || (element.name !== 'image' && element.name !== 'feImage')) return undefined;
  const href = hrefOf(element);
  return href?.startsWith('#') ? undefined : href;
}

async function open(
  bytes: Uint8Array,
  href: string,
  element: XmlElement,
  reading: Reading,
  prepare: PrepareReading,
): Promise<ImageSource> {
  const type = fileTypeOf(bytes);
  if (type) return decodeLater(bytes, type, href, reading.budget);
  const image = await readVectorImage(bytes, href, element, reading, prepare);
  return () => image;
}

function decodeLater(bytes: Uint8Array, type: FileType, href: string, budget: Budget): ImageSource {
  let image: DecodedImage | string | undefined;
  return () => {
    image ??= decodeImage(bytes, type, (pixels) => budget.tally('imagePixels', pixels), budget);
    return typeof image === 'string' ? failed(href, image) : image;
  };
}
