// PNG without sharp, on Node's zlib.
import zlib from 'node:zlib';
import type { EncoderSettings } from '../../api/host.js';
import { fileHead } from '../../api/png/chunks.js';
import { layoutFor, type PngLayout, scanlinesOf } from '../../api/png/scanlines.js';
import { concatenate } from '../../base/bytes.js';
import type { RgbaImage } from '../../base/image.js';
import { chunk, chunkAround } from '../../base/png-chunk.js';
import type { FileBuffer } from '../files.js';

/** Node's level 4 makes files as small as sharp's level 3. For an icon, level 3 does too, in half the time. */
const ICON_PIXELS = 2 ** 14;

export function levelFor({ width, height }: Omit<RgbaImage, 'data'>, { compression }: EncoderSettings): number {
  return compression ?? (width * height <= ICON_PIXELS ? 3 : 4);
}

/** On this thread. */
export function writeSmallPng(image: RgbaImage, settings: EncoderSettings): FileBuffer {
  const layout = layoutFor(image, settings);
  return fileOf(layout, [zlib.deflateSync(scanlinesOf(layout, image.data), { level: levelFor(image, settings) })]);
}

export function fileOf(layout: PngLayout, deflated: readonly Uint8Array[]): FileBuffer {
  // Node has a CRC from 20.15 on. A small result of `Buffer.concat` would share its memory, and could not be transferred.
  const parts = [fileHead(layout), ...chunkAround('IDAT', deflated, zlib.crc32), chunk('IEND')];
  return Buffer.from(concatenate(parts).buffer as ArrayBuffer);
}
