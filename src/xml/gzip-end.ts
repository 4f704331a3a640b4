// Servers and editors leave line ends and padding after gzip data. Browsers pass over them, but `DecompressionStream`
// fails, and does not say where the data ended.
import { Gunzip } from 'fflate';
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { ScanvertError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';

/** Deflate grows a thousandfold at most, so a piece gives a few megabytes. */
const PIECE = 2 ** 12;
/** Each call sets up a buffer of about this size. */
const WINDOW = 2 ** 17;

/** The offset after the last field that could be the trailer's count of unpacked bytes. */
export function endOfGzip(bytes: Uint8Array, budget: Budget): number | undefined {
  const length = unpackedLength(bytes, budget);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let end = bytes.length - 1; end >= 4; end--) if (view.getUint32(end - 4, true) === length) return end;
  return undefined;
}

function unpackedLength(bytes: Uint8Array, budget: Budget): number {
  let length = 0;
  // fflate copies a header again with each piece, for as long as it has no end.
  let pending = 0;
  const stream = new Gunzip((piece) => {
    pending = 0;
    length += piece.length;
    checkLimit('inputBytes', length, budget.limits);
    budget.spend((piece.length + WINDOW) * COST.gunzippedByte);
  });
  try {
    for (let at = 0; at < bytes.length; at += PIECE) {
      pending += PIECE;
      budget.spend(pending * COST.gunzippedByte);
      stream.push(bytes.subarray(at, at + PIECE));
    }
  } catch (error) {
    if (error instanceof ScanvertError) throw error;
  }
  return length;
}
