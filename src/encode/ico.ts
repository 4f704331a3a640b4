// Windows' icon file: a directory, then each image as a bitmap or a PNG. All numbers are little-endian.
import { concatenate } from '../base/bytes.js';
import type { ImageStream } from '../render/stream.js';
import { collectPixels } from './pixels.js';

const HEADER_BYTES = 6;
const ENTRY_BYTES = 16;
const BITMAP_HEADER_BYTES = 40;
const TYPE_ICON = 1;
const BITS_PER_PIXEL = 32;
/** Every reader knows bitmaps, but they are not compressed. Above this side a PNG is worth its need of Windows Vista. */
const LARGEST_BITMAP = 48;

export async function writeIco(
  images: readonly ImageStream[],
  toPng: (image: ImageStream) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const directory = new Uint8Array(HEADER_BYTES + ENTRY_BYTES * images.length);
  const view = new DataView(directory.buffer);
  view.setUint16(2, TYPE_ICON, true);
  view.setUint16(4, images.length, true);
  const pieces: Uint8Array[] = [directory];
  let offset = directory.length;
  for (const [i, image] of images.entries()) {
    const { width, height } = image;
    const content =
      Math.max(width, height) <= LARGEST_BITMAP ? bitmapOf(image, await collectPixels(image)) : await toPng(image);
    const entry = HEADER_BYTES + ENTRY_BYTES * i;
    // A side of 256 is written as 0.
    directory.set([width % 256, height % 256], entry);
    view.setUint16(entry + 4, 1, true); // planes
    view.setUint16(entry + 6, BITS_PER_PIXEL, true);
    view.setUint32(entry + 8, content.length, true);
    view.setUint32(entry + 12, offset, true);
    pieces.push(content);
    offset += content.length;
  }
  return concatenate(pieces);
}

/** A BITMAPINFOHEADER, rows of BGRA from the bottom up, then a mask with a bit set for each transparent pixel. */
function bitmapOf({ width, height }: ImageStream, data: Uint8Array): Uint8Array {
  const maskStride = 4 * Math.ceil(width / 32);
  const mask = BITMAP_HEADER_BYTES + data.length;
  const bitmap = new Uint8Array(mask + maskStride * height);
  const view = new DataView(bitmap.buffer);
  view.setUint32(0, BITMAP_HEADER_BYTES, true);
  view.setInt32(4, width, true);
  view.setInt32(8, 2 * height, true); // the colours and the mask together
  view.setUint16(12, 1, true); // planes
  view.setUint16(14, BITS_PER_PIXEL, true);
  view.setUint32(20, bitmap.length - BITMAP_HEADER_BYTES, true);
  for (let row = 0; row < height; row++) {
    for (let x = 0; x < width; x++) {
      const from = 4 * ((height - 1 - row) * width + x);
      const [red, green, blue, alpha] = data.subarray(from, from + 4);
      bitmap.set([blue, green, red, alpha], BITMAP_HEADER_BYTES + 4 * (row * width + x));
      if (alpha === 0) bitmap[mask + row * maskStride + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return bitmap;
}
