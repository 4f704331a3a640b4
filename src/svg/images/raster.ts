import type { FileType } from '../../base/file-type.js';
import { failed, type ResourceFailure } from '../../base/resources.js';
import { type DecodedImage, decodeImage } from '../../images/decode.js';
import { damageTo, openImage } from '../../images/open.js';
import { orient } from '../../images/orientation.js';
import { createPicture } from '../../scene/build.js';
import type { DocumentState } from '../document/state.js';
import type { ImageSource } from './image.js';

const AS_STORED = 1;

export async function openRasterImage(
  bytes: Uint8Array,
  type: FileType,
  href: string,
  state: DocumentState,
): Promise<ImageSource | ResourceFailure> {
  const encoded = await openImage(bytes, type);
  if (typeof encoded === 'string') return failed(href, encoded);
  const { budget } = state;
  const admit = (pixels: number): void => budget.tally('imagePixels', pixels);
  const nothingDecoded = (): Map<number, DecodedImage | undefined> => new Map();
  const byOrientation = state.options.carryOver?.(bytes, nothingDecoded) ?? nothingDecoded();
  for (const image of byOrientation.values()) admit(image ? image.width * image.height : 0);
  const decode = (orientation: number): DecodedImage | undefined => {
    const stored = decodeImage(encoded, bytes.length, admit, budget);
    return stored && { ...stored, ...orient(stored, orientation) };
  };
  return (referrer, style) => {
    const orientation = style.imageOrientation === 'none' ? AS_STORED : (encoded.orientation ?? AS_STORED);
    if (!byOrientation.has(orientation)) byOrientation.set(orientation, decode(orientation));
    const image = byOrientation.get(orientation);
    if (!image) {
      state.warn('resource-failed', failed(href, damageTo(type)).message, referrer);
      return undefined;
    }
    if (image.isCutShort)
      state.warn('resource-failed', 'the image is cut short, and only its beginning is drawn', referrer);
    if (image.lostProfile) {
      state.warn(
        'unsupported-feature',
        "the image's colour profile is not of the matrix kind, and is not applied",
        referrer,
      );
    }
    const { width, height } = image;
    const node = createPicture(image, { pixelated: style.imageRendering !== 'smooth' });
    return { natural: { width, height, ratio: width / height }, layOut: () => ({ node, width, height }) };
  };
}
