// PNG without sharp, on Node's zlib.
import zlib from 'node:zlib';
import type { EncoderSettings } from '../../api/host.js';
import { chunk, fileHead } from '../../api/png/chunks.js';
import { layoutFor, scanlinesOf } from '../../api/png/scanlines.js';
import { writePng } from '../../api/png/write.js';
import { concatenate } from '../../base/bytes.js';
import type { RgbaImage } from '../../base/image.js';
import type { FileBuffer } from '../files.js';
import { deflateAt } from './deflate.js';

/** Up to here, handing the work to other threads takes longer than doing it. */
const MOST_PIXELS_AT_ONCE = 2 ** 17;
/** Node's level 4 makes files as small as sharp's level 3. For an icon, level 3 does too, in half the time. */
const ICON_PIXELS = 2 ** 14;

export async function writePlainPng(image: RgbaImage, settings: EncoderSettings): Promise<FileBuffer> {
  const pixels = image.width * image.height;
  const { compression: level = pixels <= ICON_PIXELS ? 3 : 4 } = settings;
  if (pixels > MOST_PIXELS_AT_ONCE) return Buffer.from((await writePng(image, settings, deflateAt(level))).buffer);
  const layout = layoutFor(image, settings);
  const deflated = zlib.deflateSync(scanlinesOf(layout, image.data), { level });
  // Not `Buffer.concat`: a small result would share its memory with others, and could not be transferred.
  return Buffer.from(concatenate([fileHead(layout), chunk('IDAT', deflated), chunk('IEND')]).buffer as ArrayBuffer);
}
