import { tagAt, viewOf } from '../../base/bytes.js';
import { type Codec, DamagedFile } from '../../base/codec.js';
import { COST } from '../../base/costs.js';
import type { RgbaImage } from '../../base/image.js';
import { loadWasm } from '../../base/wasm.js';
import { readIccProfile } from '../color/icc.js';
import { type EncodedImage, imageOfBytes, onCanvas } from '../encoded.js';

const FIRST_CHUNK = 12;
/** A chunk's name and length. */
const CHUNK_HEADER = 8;
/** A frame's position, size, duration and flags. */
const FRAME_HEADER = 16;
const [ANIMATED, HAS_PROFILE] = [0x02, 0x20];

/** An animation gives its first frame. */
export async function openWebp(bytes: Uint8Array): Promise<EncodedImage> {
  const [width, height] = canvasSize(bytes);
  const flags = tagAt(bytes, FIRST_CHUNK) === 'VP8X' ? bytes[20] : 0;
  const profile = flags & HAS_PROFILE ? findChunk(bytes, 'ICCP') : undefined;
  await loadWasm('webp');
  return {
    pixels: width * height,
    effort: COST.webpPixel,
    readProfile: () => profile && readIccProfile(profile, false),
    decode: (sandbox) =>
      flags & ANIMATED
        ? decodeFirstFrame(bytes, width, height, sandbox('webp'))
        : imageOfBytes(sandbox('webp').convert(bytes), width, height),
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
      throw new DamagedFile();
  }
}

/** The content of the first chunk of that name, with the byte that pads it to an even length. */
function findChunk(bytes: Uint8Array, name: string): Uint8Array | undefined {
  const view = viewOf(bytes);
  for (let start = FIRST_CHUNK, end = 0; start + CHUNK_HEADER <= bytes.length; start = end) {
    end = start + CHUNK_HEADER + 2 * Math.ceil(view.getUint32(start + 4, true) / 2);
    if (tagAt(bytes, start) === name) return bytes.subarray(start + CHUNK_HEADER, end);
  }
  return undefined;
}

/** libwebp's simple decoder refuses an animation, but takes the chunks of one frame as they are. */
function decodeFirstFrame(bytes: Uint8Array, width: number, height: number, codec: Codec): RgbaImage {
  const frame = findChunk(bytes, 'ANMF');
  if (!frame) throw new DamagedFile();
  const pixels = codec.convert(frame.subarray(FRAME_HEADER));
  const image = imageOfBytes(pixels, uint24At(frame, 6) + 1, uint24At(frame, 9) + 1);
  return onCanvas(image, 2 * uint24At(frame, 0), 2 * uint24At(frame, 3), width, height);
}

function uint24At(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16);
}
