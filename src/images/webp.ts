import { tagAt, viewOf } from '../base/bytes.js';
import { COST } from '../base/costs.js';
import type { RgbaImage } from '../base/image.js';
import { type Codec, DamagedImage, type EncodedImage } from './codec.js';

const FIRST_CHUNK = 12;
/** A chunk's name and length. */
const CHUNK_HEADER = 8;
/** A frame's position, size, duration and flags. */
const FRAME_HEADER = 16;
const ANIMATED = 0x02;

/** An animation gives its first frame. */
export function openWebp(bytes: Uint8Array): EncodedImage {
  const [width, height] = canvasSize(bytes);
  const isAnimated = tagAt(bytes, FIRST_CHUNK) === 'VP8X' && (bytes[20] & ANIMATED) !== 0;
  return {
    codec: 'webp',
    pixels: width * height,
    effort: COST.webpPixel,
    decode: (codec) => (isAnimated ? decodeFirstFrame(bytes, width, height, codec) : decodeStill(bytes, codec)),
  };
}

function canvasSize(bytes: Uint8Array): [number, number] {
  const view = viewOf(bytes);
  switch (tagAt(bytes, FIRST_CHUNK)) {
    case 'VP8X':
      return [uint24At(bytes, 24) + 1, uint24At(bytes, 27) + 1];
    case 'VP8L':
      return [(view.getUint32(21, true) & 0x3fff) + 1, ((view.getUint32(21, true) >> 14) & 0x3fff) + 1];
    case 'VP8 ':
      return [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff];
    default:
      throw new DamagedImage();
  }
}

function decodeStill(bytes: Uint8Array, codec: Codec): RgbaImage {
  const size = codec.allocate(8);
  const address = codec.call('WebPDecodeRGBA', codec.copyIn(bytes), bytes.length, size, size + 4);
  const [width, height] = codec.integersAt(size, 2);
  return codec.imageAt(address, width, height);
}

/** libwebp's simple decoder refuses an animation, but takes the chunks of one frame as they are. */
function decodeFirstFrame(bytes: Uint8Array, width: number, height: number, codec: Codec): RgbaImage {
  const view = viewOf(bytes);
  const endOf = (chunk: number): number => chunk + CHUNK_HEADER + 2 * Math.ceil(view.getUint32(chunk + 4, true) / 2);
  let chunk = FIRST_CHUNK;
  while (tagAt(bytes, chunk) !== 'ANMF') chunk = endOf(chunk);
  const header = chunk + CHUNK_HEADER;
  const [left, top] = [2 * uint24At(bytes, header), 2 * uint24At(bytes, header + 3)];
  const frame = decodeStill(bytes.subarray(header + FRAME_HEADER, endOf(chunk)), codec);
  if (left + frame.width > width || top + frame.height > height) throw new DamagedImage();
  const data = new Uint8ClampedArray(width * height * 4);
  const rowBytes = frame.width * 4;
  for (let y = 0; y < frame.height; y++) {
    data.set(frame.data.subarray(y * rowBytes, (y + 1) * rowBytes), ((top + y) * width + left) * 4);
  }
  return { width, height, data };
}

function uint24At(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16);
}
