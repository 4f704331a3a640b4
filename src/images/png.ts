import { tagAt, viewOf } from '../base/bytes.js';
import { COST } from '../base/costs.js';
import type { RgbaImage } from '../base/image.js';
import { type Codec, DamagedImage, type EncodedImage } from './codec.js';
import { exifOrientation, orient } from './orientation.js';

const SIGNATURE_LENGTH = 8;
/** A chunk's length, name and checksum. */
const CHUNK_FRAME = 12;
const PICTURE_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];

export function openPng(bytes: Uint8Array): EncodedImage {
  const view = viewOf(bytes);
  const isDeep = view.getUint8(24) === 16;
  return {
    codec: 'lodepng',
    // Sixteen bits a channel take twice the memory to decode.
    pixels: view.getUint32(16) * view.getUint32(20) * (isDeep ? 2 : 1),
    effort: COST.pngPixel,
    decode(codec: Codec): RgbaImage {
      const { picture, orientation } = splitOffMetadata(bytes);
      return orient(decodePng(picture, codec), orientation);
    },
  };
}

function decodePng(bytes: Uint8Array, codec: Codec): RgbaImage {
  const result = codec.allocate(12);
  const input = codec.copyIn(bytes);
  if (codec.call('lodepng_decode32', result, result + 4, result + 8, input, bytes.length) !== 0) {
    throw new DamagedImage();
  }
  const [address, width, height] = codec.integersAt(result, 3);
  return codec.imageAt(address, width, height);
}

/** LodePNG rejects a file for a fault in any chunk, where browsers mind only those that make the picture. */
function splitOffMetadata(bytes: Uint8Array): { picture: Uint8Array; orientation: number } {
  const view = viewOf(bytes);
  const kept = new Uint8Array(bytes);
  let length = SIGNATURE_LENGTH;
  let orientation = 1;
  for (let start = length, end = 0; start + CHUNK_FRAME <= bytes.length; start = end) {
    end = Math.min(start + CHUNK_FRAME + view.getUint32(start), bytes.length);
    const name = tagAt(bytes, start + 4);
    if (name === 'eXIf') orientation = exifOrientation(bytes.subarray(start + 8, end)) ?? orientation;
    if (!PICTURE_CHUNKS.includes(name)) continue;
    kept.copyWithin(length, start, end);
    length += end - start;
  }
  return { picture: kept.subarray(0, length), orientation };
}
