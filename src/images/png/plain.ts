// The picture of a PNG file that is all there, without its colour space and orientation.
import { viewOf } from '../../base/bytes.js';
import { type Codec, DamagedFile } from '../../base/codec.js';
import { COST } from '../../base/costs.js';
import type { RgbaImage } from '../../base/image.js';
import { chunk, SIGNATURE } from '../../base/png-chunk.js';
import { type EncodedImage, imageOfBytes } from '../encoded.js';
import { chunksOf } from './chunk.js';

/** LodePNG rejects a file for a fault in any chunk, where browsers mind only the picture's data and these before it. */
export const LEADING_CHUNKS = ['IHDR', 'PLTE', 'tRNS'];

export interface PngHeader {
  readonly width: number;
  readonly height: number;
  /** Bits in a sample. */
  readonly depth: number;
  readonly colorType: number;
  readonly isInterlaced: boolean;
}

export function readHeader(file: Uint8Array): PngHeader {
  const view = viewOf(file);
  const isInterlaced = view.getUint8(28) !== 0;
  return { width: view.getUint32(16), height: view.getUint32(20), depth: file[24], colorType: file[25], isInterlaced };
}

export function openPlainPng(file: Uint8Array): EncodedImage {
  const { width, height, depth } = readHeader(file);
  return {
    // Sixteen bits a channel take twice the memory to decode.
    pixels: width * height * (depth === 16 ? 2 : 1),
    effort: COST.pngPixel,
    decode: (sandbox) => decodePng(file, sandbox('png')),
  };
}

/** `pictureData` takes the place of the file's own. */
export function decodePng(file: Uint8Array, codec: Codec, pictureData?: Uint8Array): RgbaImage {
  const ending = [...(pictureData ? [chunk('IDAT', pictureData)] : []), chunk('IEND')];
  const input = codec.allocate(ending.reduce((sum, part) => sum + part.length, file.length));
  let length = 0;
  const append = (part: Uint8Array): void => {
    codec.bytesAt(input + length, part.length).set(part);
    length += part.length;
  };
  append(SIGNATURE);
  let hasBegun = false;
  for (const { type, bytes } of chunksOf(file)) {
    hasBegun ||= type === 'IDAT';
    if (type === 'IDAT' ? !pictureData : !hasBegun && LEADING_CHUNKS.includes(type)) append(bytes);
  }
  ending.forEach(append);
  const result = codec.allocate(12);
  if (codec.call('lodepng_decode32', result, result + 4, result + 8, input, length) !== 0) throw new DamagedFile();
  const [address, width, height] = codec.wordsAt(result, 3);
  return imageOfBytes(codec.bytesAt(address, width * height * 4).slice(), width, height);
}
