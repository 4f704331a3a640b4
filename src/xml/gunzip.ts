import type { Budget } from '../base/budget.js';
import { concatenate, streamOf } from '../base/bytes.js';
import { COST } from '../base/costs.js';
import { ScanvertError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Whatever follows the gzip data is passed over. */
export async function gunzip(bytes: Uint8Array, budget: Budget): Promise<Uint8Array> {
  try {
    return await gunzipExactly(bytes, budget);
  } catch (error) {
    if (!(error instanceof ScanvertError) || error.code !== 'invalid-input') throw error;
    const end = (await import('./gzip-end.js')).endOfGzip(bytes, budget);
    if (end === undefined) throw error;
    return gunzipExactly(bytes.subarray(0, end), budget);
  }
}

/** Reads piece by piece, so a bomb is stopped when it passes the limit and not when it has all gone off. */
async function gunzipExactly(bytes: Uint8Array, budget: Budget): Promise<Uint8Array> {
  const reader = streamOf(bytes).pipeThrough(new DecompressionStream('gzip')).getReader();
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      length += piece.value.length;
      checkLimit('inputBytes', length, budget.limits);
      budget.spend(piece.value.length * COST.gunzippedByte);
      pieces.push(piece.value);
    }
  } catch (cause) {
    if (!(cause instanceof ScanvertError)) {
      throw new ScanvertError('invalid-input', 'the gzip data is damaged or cut short', { cause });
    }
    await reader.cancel();
    throw cause;
  }
  return concatenate(pieces);
}
