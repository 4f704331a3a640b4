// Apple's icon file: chunks of a four-letter type, a big-endian length that counts these eight bytes, and data.
import { concatenate } from '../base/bytes.js';
import { type ImageStream, streamOfImage } from '../render/stream.js';
import { collectPixels } from './pixels.js';

interface ChunkTypes {
  /** Colours and alpha in a chunk each. The Finder garbles a PNG of these sizes. */
  readonly planes?: readonly [colours: string, alpha: string];
  /** The size itself, and half of it on a Retina screen. */
  readonly png?: readonly string[];
}

const TYPES_BY_SIDE: Readonly<Record<number, ChunkTypes>> = {
  16: { planes: ['is32', 's8mk'] },
  32: { planes: ['il32', 'l8mk'], png: ['ic11'] },
  48: { planes: ['ih32', 'h8mk'] },
  64: { png: ['ic12'] },
  128: { png: ['ic07'] },
  256: { png: ['ic08', 'ic13'] },
  512: { png: ['ic09', 'ic14'] },
  1024: { png: ['ic10'] },
};

export async function writeIcns(
  images: readonly ImageStream[],
  toPng: (image: ImageStream) => Promise<Uint8Array>,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for (const image of images) {
    const { planes, png } = TYPES_BY_SIDE[image.width];
    const pixels = await collectPixels(image);
    if (planes) {
      const [red, green, blue, alpha] = [0, 1, 2, 3].map((channel) => pixels.filter((_, i) => i % 4 === channel));
      chunks.push(chunk(planes[0], concatenate([red, green, blue].map(packRuns))), chunk(planes[1], alpha));
    }
    if (png) {
      const file = await toPng(streamOfImage({ ...image, data: pixels }));
      chunks.push(...png.map((type) => chunk(type, file)));
    }
  }
  return chunk('icns', concatenate(chunks));
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(8 + data.length);
  bytes.set(new TextEncoder().encode(type));
  new DataView(bytes.buffer).setUint32(4, bytes.length);
  bytes.set(data, 8);
  return bytes;
}

const [SHORTEST_RUN, LONGEST_RUN, MOST_LITERALS] = [3, 130, 128];

/** A byte n below 128 is followed by n + 1 values. Any other is followed by one value, which stands for n - 125. */
function packRuns(values: Uint8Array): Uint8Array {
  const runAt = (start: number): number => {
    let length = 1;
    while (length < LONGEST_RUN && values[start + length] === values[start]) length++;
    return length;
  };
  const packed: number[] = [];
  for (let at = 0; at < values.length; ) {
    let length = runAt(at);
    if (length >= SHORTEST_RUN) packed.push(128 + length - SHORTEST_RUN, values[at]);
    else {
      while (length < MOST_LITERALS && at + length < values.length && runAt(at + length) < SHORTEST_RUN) length++;
      packed.push(length - 1, ...values.subarray(at, at + length));
    }
    at += length;
  }
  return Uint8Array.from(packed);
}
