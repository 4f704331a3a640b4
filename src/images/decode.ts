import type { Budget } from '../base/budget.js';
import type { FileType } from '../base/file-type.js';
import type { RgbaImage } from '../base/image.js';
import { Codec, DamagedImage, type EncodedImage } from './codec.js';
import { openGif } from './gif.js';
import { openJpeg } from './jpeg.js';
import { openPng } from './png.js';
import { openWebp } from './webp.js';

export interface DecodedImage extends RgbaImage {
  readonly isCutShort: boolean;
}

const FORMATS: Partial<Record<FileType, (bytes: Uint8Array) => EncodedImage>> = {
  PNG: openPng,
  JPEG: openJpeg,
  GIF: openGif,
  WebP: openWebp,
};

/** The most that a decoder needs: filtered rows or coefficients, raw samples, and the result. */
const MEMORY_PER_PIXEL = 13;
const MEMORY_PER_INPUT_BYTE = 4;
const MEMORY_FOR_TABLES = 2 ** 23;

/**
 * Returns the picture, or the reason why there is none. `admit` is told how many pixels the header declares,
 * before any is decoded, and throws to refuse them.
 */
export function decodeImage(
  bytes: Uint8Array,
  type: FileType,
  admit: (pixels: number) => void,
  budget: Budget,
): DecodedImage | string {
  const open = FORMATS[type];
  if (!open) return `${type} is not a supported image format`;
  const damaged = `the ${type} data is damaged`;
  const encoded = unlessDamaged(() => open(bytes));
  if (!encoded) return damaged;
  const { pixels, effort } = encoded;
  admit(pixels);
  budget.spend(pixels * effort);
  const memory = pixels * MEMORY_PER_PIXEL + bytes.length * MEMORY_PER_INPUT_BYTE + MEMORY_FOR_TABLES;
  const codec = new Codec(encoded.codec, memory);
  const image = unlessDamaged(() => encoded.decode(codec));
  codec.settle(budget);
  if (!image) return damaged;
  // A GIF's frame may be larger than its header says.
  admit(Math.max(0, image.width * image.height - pixels));
  return { ...image, isCutShort: encoded.isCutShort === true };
}

/** A read past the end of the file is a `RangeError`, and a decoder that loses its way traps. */
function unlessDamaged<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if ([DamagedImage, RangeError, WebAssembly.RuntimeError].some((kind) => error instanceof kind)) return undefined;
    throw error;
  }
}
