// The chunks that say what a PNG file holds.
import { concatenate } from '../../base/bytes.js';
import { chunk, SIGNATURE, word } from '../../base/png-chunk.js';
import type { Bytes } from '../host.js';
import { COLOR_TYPES, type PngLayout } from './scanlines.js';

const METRES_PER_INCH = 0.0254;
const UNIT_IS_METRE = 1;

/** All that comes before the pixels. */
export function fileHead({ width, height, colors, depth, dpi }: PngLayout): Bytes {
  const header = twoWordsAnd(width, height, [depth, COLOR_TYPES[colors], 0, 0, 0]);
  return concatenate([SIGNATURE, chunk('IHDR', header), densityChunk(dpi)]) as Bytes;
}

export function densityChunk(dpi: number): Bytes {
  const pixelsPerMetre = Math.round(dpi / METRES_PER_INCH);
  return chunk('pHYs', twoWordsAnd(pixelsPerMetre, pixelsPerMetre, [UNIT_IS_METRE]));
}

function twoWordsAnd(first: number, second: number, rest: readonly number[]): Uint8Array {
  return concatenate([word(first), word(second), Uint8Array.from(rest)]);
}
