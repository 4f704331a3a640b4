// Fetches what `image` and `feImage` link to. Lowering cannot wait, so this comes before it.
import { isDataUrl } from '../../base/data-url.js';
import { fileTypeOf } from '../../base/file-type.js';
import { EMBEDDED_RESOURCES, type ResourceFailure } from '../../base/resources.js';
import type { Style } from '../../css/style.js';
import { parseLength } from '../../css/values/length.js';
import { attribute, hrefOf, type XmlElement } from '../../xml/tree.js';
import type { Size } from '../document/element-context.js';
import type { DocumentState } from '../document/state.js';
import type { PrepareDocument } from '../linked/document.js';
import { splitFragment } from '../linked/fragment.js';
import type { Image, ImageSource } from './image.js';
import { openRasterImage } from './raster.js';
import { openVectorImage } from './vector.js';

const KEY_LENGTH = 1000;

const fetchedByLink = (): Map<string, { href: string; source: ImageSource }> => new Map();
const sourcesByElement = (): Map<XmlElement, ImageSource> => new Map();

export async function fetchImages(state: DocumentState, prepare: PrepareDocument): Promise<void> {
  for (const element of state.document.elements) {
    const href = linkOf(element);
    if (href) state.kept(sourcesByElement).set(element, await fetchImage(href, element, state, prepare));
  }
}

/** The image that an `image` or `feImage` links to. If there is none, that is a warning. */
export function imageOf(element: XmlElement, style: Style, state: DocumentState): Image | undefined {
  const source = state.kept(sourcesByElement).get(element);
  if (!source) state.warn('broken-reference', `<${element.name}> has no link to an image`, element);
  return source?.(element, style);
}

/** Reads a link once, or once for each size if it is an SVG whose media queries could ask about that. */
export async function fetchImage(
  href: string,
  referrer: XmlElement,
  state: DocumentState,
  prepare: PrepareDocument,
): Promise<ImageSource> {
  const fetched = state.kept(fetchedByLink);
  const size = sizeOf(referrer, state);
  // V8 hashes a long string by its length alone, so data URLs make poor keys.
  let key = href.length + href.slice(-KEY_LENGTH);
  const sizedKey = `${size.width} ${size.height} ${key}`;
  const known = fetched.get(key) ?? fetched.get(sizedKey);
  if (known?.href === href) return known.source;
  const opened = await open(href, size, state, (inner) => {
    if (inner.document.elements.some(hasMediaQuery)) key = sizedKey;
    return prepare(inner);
  });
  const source = typeof opened === 'function' ? opened : failing(opened, state);
  fetched.set(key, { href, source });
  return source;
}

async function open(
  href: string,
  size: Partial<Size>,
  state: DocumentState,
  prepare: PrepareDocument,
): Promise<ImageSource | ResourceFailure> {
  const { resources = EMBEDDED_RESOURCES } = state.options;
  const found = await resources.load(isDataUrl(href) ? splitFragment(href).file : href, state.budget);
  if (!('bytes' in found)) return found;
  const type = fileTypeOf(found.bytes);
  return type
    ? openRasterImage(found.bytes, type, href, state)
    : openVectorImage(found.bytes, href, size, state, prepare);
}

function failing({ code, message }: ResourceFailure, state: DocumentState): ImageSource {
  return (referrer) => {
    state.warn(code, message, referrer);
    return undefined;
  };
}

function hasMediaQuery({ name, children }: XmlElement): boolean {
  return name === 'style' && children.some((css) => typeof css === 'string' && css.includes('@media'));
}

function linkOf(element: XmlElement): string | undefined {
  if (element.namespace !== 'svg' || (element.name !== 'image' && element.name !== 'feImage')) return undefined;
  const href = hrefOf(element);
  return href?.startsWith('#') ? undefined : href;
}

/** As far as it is known before the element is laid out. */
function sizeOf(element: XmlElement, state: DocumentState): Partial<Size> {
  const style = state.cascade.styleInTree(element);
  const side = (name: keyof Size): number | undefined => {
    const length = typeof style[name] === 'number' ? style[name] : parseLength(attribute(element, name) ?? '', style);
    return typeof length === 'number' && length > 0 ? length : undefined;
  };
  return { width: side('width'), height: side('height') };
}
