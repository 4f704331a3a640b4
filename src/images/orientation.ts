import { viewOf } from '../base/bytes.js';
import type { RgbaImage } from '../base/image.js';

const ORIENTATION_TAG = 0x0112;
const ENTRY_LENGTH = 12;

/** Looks through the first directory of EXIF data, which is laid out as a TIFF file. */
export function exifOrientation(tiff: Uint8Array): number | undefined {
  if (tiff.length < 8) return undefined;
  const view = viewOf(tiff);
  const isLittleEndian = tiff[0] === 0x49;
  const first = view.getUint32(4, isLittleEndian) + 2;
  if (first > tiff.length) return undefined;
  const end = Math.min(first + view.getUint16(first - 2, isLittleEndian) * ENTRY_LENGTH, tiff.length);
  for (let entry = first; entry + ENTRY_LENGTH <= end; entry += ENTRY_LENGTH) {
    if (view.getUint16(entry, isLittleEndian) === ORIENTATION_TAG) return view.getUint16(entry + 8, isLittleEndian);
  }
  return undefined;
}

/** Turns a stored picture upright. Orientations 5 to 8 store columns as rows, and each axis may run backwards. */
export function orient(image: RgbaImage, orientation: number): RgbaImage {
  if (orientation < 2 || orientation > 8) return image;
  const transposed = orientation >= 5;
  const alongRow = [2, 3, 7, 8].includes(orientation) ? -1 : 1;
  const alongColumn = [3, 4, 6, 7].includes(orientation) ? -image.width : image.width;
  const origin = (alongRow < 0 ? image.width - 1 : 0) + (alongColumn < 0 ? (image.height - 1) * image.width : 0);
  const [width, height] = transposed ? [image.height, image.width] : [image.width, image.height];
  const [stepX, stepY] = transposed ? [alongColumn, alongRow] : [alongRow, alongColumn];
  const stored = new Uint32Array(image.data.buffer);
  const upright = new Uint32Array(stored.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) upright[y * width + x] = stored[origin + x * stepX + y * stepY];
  }
  return { width, height, data: new Uint8ClampedArray(upright.buffer) };
}
