// Fetches what `image` and `feImage` link to. Lowering cannot wait, so this comes before it.
import type { Budget } from '../../base/budget.js';
import { type FileType, fileTypeOf } from '../../base/file-type.js';
import { EMBEDDED_RESOURCES, failed, type ResourceFailure } from '../../base/resources.js';
import { type DecodedImage, decodeImage } from '../../images/decode.js';
import { damageTo, openImage } from '../../images/open.js';
import { orient } from '../../images/orientation.js';
import { hrefOf, type XmlElement } from '../../xml/tree.js';
import type { DocumentState } from '../document/state.js';
import { type PrepareDocument, readVectorImage, type VectorImage } from './vector.js';

export type Image = DecodedImage | VectorImage;

/** A raster image is decoded when it is first drawn, which in a sprite sheet may be never. */
export type ImageSource = () => Image | ResourceFailure;

const KEY_LENGTH = 1000;

const imageSources = (): Map<XmlElement, ImageSource> => new Map();

export async function fetchImages(state: DocumentState, prepare: PrepareDocument): Promise<void> {
  const { resources = EMBEDDED_RESOURCES } = state.options;
  const sources = state.kept(imageSources);
  const known = new Map<string, { href: string; source: ImageSource }>();
  for (const element of state.document.elements) {
    const href = linkOf(element);
    if (!href) continue;
    // V8 hashes a long string by its length alone, so data URLs make poor keys.
    const key = href.length + href.slice(-KEY_LENGTH);
    let entry = known.get(key);
    if (entry?.href !== href) {
      const found = await resources.load(href, state.budget);
      entry = {
        href,
        source: 'bytes' in found ? await open(found.bytes, href, element, state, prepare) : () => found,
      };
      known.set(key, entry);
    }
    sources.set(element, entry.source);
  }
}

/** The image that an element links to. If there is none, that is a warning. */
export function imageOf(element: XmlElement, state: DocumentState): Image | undefined {
  const image = state.kept(imageSources).get(element)?.();
  if (!image) state.warn('broken-reference', `<${element.name}> has no link to an image`, element);
  else if ('code' in image) state.warn(image.code, image.message, element);
  else if ('isCutShort' in image && image.isCutShort) {
    state.warn('resource-failed', 'the image is cut short, and only its beginning is drawn', element);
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
  state: DocumentState,
  prepare: PrepareDocument,
): Promise<ImageSource> {
  const type = fileTypeOf(bytes);
  if (type) return decodeLater(bytes, type, href, state.budget);
  const image = await readVectorImage(bytes, href, element, state, prepare);
  return () => image;
}

async function decodeLater(bytes: Uint8Array, type: FileType, href: string, budget: Budget): Promise<ImageSource> {
  const encoded = await openImage(bytes, type);
  if (typeof encoded === 'string') return () => failed(href, encoded);
  const admit = (pixels: number): void => budget.tally('imagePixels', pixels);
  let image: DecodedImage | ResourceFailure | undefined;
  return () => {
    const decoded = image ? undefined : decodeImage(encoded, bytes.length, admit, budget);
    image ??= decoded ? { ...decoded, ...orient(decoded, decoded.orientation) } : failed(href, damageTo(type));
    return image;
  };
}
