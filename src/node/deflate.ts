// Deflate on Node's thread pool. Each piece is compressed by itself and ended on a byte, so the results can be joined
// into one stream. A piece starts without its forerunner's window, which costs a few hundred bytes.
import zlib, { constants, createDeflate, deflateSync } from 'node:zlib';
import type { Deflate, Zlib } from '../encode/sink.js';

const OUTPUT_BUFFER_BYTES = 2 ** 18;
/** A zlib stream is a header, blocks, and the Adler-32 of its content. */
const [HEADER_BYTES, ADLER_BYTES] = [2, 4];
const ADLER_MODULUS = 65_521;

export const crc32: Zlib['crc32'] = zlib.crc32;

/** The last piece is done on this thread, which has nothing left to draw. Most images are that one piece. */
export function openDeflate(level: number): Deflate {
  let earlier: Promise<number> | undefined;
  return async (piece, isLast) => {
    const before = earlier;
    if (isLast && !before) return [deflateSync(piece, { level })];
    const alone = isLast ? Promise.resolve(deflateSync(piece, { level })) : deflateAndFlush(piece, level);
    const adlerSoFar = Promise.all([before ?? 1, alone]).then(([adler, stream]) =>
      joinAdlers(adler, stream.readUint32BE(stream.length - ADLER_BYTES), piece.length),
    );
    earlier = adlerSoFar;
    const [adler, stream] = await Promise.all([adlerSoFar, alone]);
    stream.writeUint32BE(adler, stream.length - ADLER_BYTES);
    // After a flush, the stream's last block is an empty one: stored at level 0, and else of fixed codes.
    const tailBytes = isLast ? 0 : (level === 0 ? 5 : 2) + ADLER_BYTES;
    return [stream.subarray(before ? HEADER_BYTES : 0, stream.length - tailBytes)];
  };
}

function deflateAndFlush(piece: Uint8Array, level: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const parts: Buffer[] = [];
    const stream = createDeflate({ level, flush: constants.Z_SYNC_FLUSH, chunkSize: OUTPUT_BUFFER_BYTES });
    stream.on('data', (part) => parts.push(part));
    stream.on('end', () => resolve(Buffer.concat(parts))).on('error', reject);
    // Ended at once, the stream would finish in place of flushing.
    stream.write(piece, () => stream.end());
  });
}

/** Adler-32 is two sums: `a` is 1 and all bytes, and `b` is every value that `a` has had. */
function joinAdlers(before: number, after: number, length: number): number {
  const bytesBefore = (before & 0xffff) + ADLER_MODULUS - 1;
  const a = (bytesBefore + (after & 0xffff)) % ADLER_MODULUS;
  const b = ((before >>> 16) + (after >>> 16) + bytesBefore * length) % ADLER_MODULUS;
  return b * 0x10000 + a;
}
