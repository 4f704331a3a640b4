import type { Budget } from '../base/budget.js';
import { Codec, type CodecName, unlessDamaged } from '../base/codec.js';
import { COST } from '../base/costs.js';
import type { RgbaImage } from '../base/image.js';
import { convertToSrgb } from './color/profile.js';
import type { EncodedImage } from './encoded.js';

/** In sRGB, but not yet turned upright. */
export interface DecodedImage extends RgbaImage {
  readonly orientation: number;
  readonly isCutShort: boolean;
  /** Whether the file has a colour profile of a kind that is not applied. */
  readonly lostProfile: boolean;
}

/** The most that a decoder needs: filtered rows or coefficients, raw samples, and the result. */
const MEMORY_PER_PIXEL = 13;
const MEMORY_PER_INPUT_BYTE = 4;
const MEMORY_FOR_TABLES = 2 ** 23;

/**
 * Gives nothing if the file is damaged. `admit` is told how many pixels the header declares, before any is decoded,
 * and throws to refuse them.
 */
export function decodeImage(
  encoded: EncodedImage,
  fileBytes: number,
  admit: (pixels: number) => void,
  budget: Budget,
): DecodedImage | undefined {
  const { pixels, effort, orientation = 1 } = encoded;
  admit(pixels);
  budget.spend(pixels * effort);
  let codec: Codec | undefined;
  const sandbox = (name: CodecName): Codec => {
    budget.spend(COST.codec);
    codec = new Codec(name, pixels * MEMORY_PER_PIXEL + fileBytes * MEMORY_PER_INPUT_BYTE + MEMORY_FOR_TABLES);
    return codec;
  };
  const stored = unlessDamaged(() => encoded.decode(sandbox));
  // A decompression bomb uses memory without giving any pixels, so the memory is charged too.
  budget.spend((codec?.bytesUsed ?? 0) * COST.codecMemoryByte);
  if (!stored) return undefined;
  const profile = encoded.readProfile?.(budget);
  if (typeof profile === 'object') convertToSrgb(stored.data, profile, budget);
  const { width, height, data, isCutShort = false } = stored;
  return { width, height, data, orientation, isCutShort, lostProfile: profile === 'unsupported' };
}
