// A Windows icon or cursor is a directory of PNGs or bitmaps. Browsers show the largest, and of those the deepest.
import { viewOf } from '../../base/bytes.js';
import { fileTypeOf } from '../../base/file-type.js';
import type { EncodedImage } from '../encoded.js';
import { openPng } from '../png/open.js';
import { openBitmap } from './bmp.js';

const [HEADER, ENTRY] = [6, 16];
const CURSOR = 2;

export function openIco(bytes: Uint8Array): EncodedImage | Promise<EncodedImage> {
  const view = viewOf(bytes);
  const areaOf = (entry: number): number => (view.getUint8(entry) || 256) * (view.getUint8(entry + 1) || 256);
  // A cursor has its hot spot in that place, so the length of its data must tell.
  const depthOf = (entry: number): number =>
    bytes[2] === CURSOR ? view.getUint32(entry + 8, true) : view.getUint16(entry + 6, true);
  let best = HEADER;
  for (let entry = HEADER; entry < HEADER + ENTRY * view.getUint16(4, true); entry += ENTRY) {
    if ((areaOf(entry) - areaOf(best) || depthOf(entry) - depthOf(best)) > 0) best = entry;
  }
  const image = bytes.subarray(view.getUint32(best + 12, true));
  return fileTypeOf(image) === 'PNG' ? openPng(image) : openBitmap(image, true);
}
