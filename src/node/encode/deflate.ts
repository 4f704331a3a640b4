// Deflate on Node's thread pool. Each piece is compressed by itself and ended on a byte, so the results can be joined
// into one stream. A piece starts without its forerunner's window, which costs a few hundred bytes.
import { constants, createDeflate } from 'node:zlib';
import type { Deflate } from '../../api/host.js';

/** Enough to keep the pool's four threads busy while this one draws. */
const PIECES_AT_ONCE = 16;
const OUTPUT_BUFFER_BYTES = 2 ** 18;

/** A zlib stream is a header, blocks, and the Adler-32 of its content. */
const HEADER = Uint8Array.of(0x78, 0x5e);
const EMPTY_LAST_BLOCK = [0x03, 0x00];
/** What level 0 ends with in its place. */
const EMPTY_STORED_BLOCK_BYTES = 5;
const ADLER_BYTES = 4;
const ADLER_MODULUS = 65_521;

export interface DeflatedPiece {
  /** None of them is marked as the last. */
  readonly blocks: Uint8Array;
  readonly adler: number;
  readonly length: number;
}

/** What makes one stream of pieces. */
export class ZlibFraming {
  readonly head = HEADER;
  #adler = 1;

  /** Gives the piece's bytes in the stream. */
  add(piece: DeflatedPiece): Uint8Array {
    this.#adler = joinAdlers(this.#adler, piece);
    return piece.blocks;
  }

  get tail(): Uint8Array {
    const adler = this.#adler;
    return Uint8Array.of(...EMPTY_LAST_BLOCK, adler >>> 24, adler >>> 16, adler >>> 8, adler);
  }
}

export function deflateAt(level: number): Deflate {
  return async function* (pieces) {
    const underWay: Promise<DeflatedPiece>[] = [];
    const framing = new ZlibFraming();
    yield framing.head;
    for await (const piece of pieces) {
      if (underWay.push(deflatePiece(piece, level)) === PIECES_AT_ONCE)
        yield framing.add(await underWay.splice(0, 1)[0]);
    }
    for (const piece of underWay) yield framing.add(await piece);
    yield framing.tail;
  };
}

/** A failure is reported only to whoever still waits for the piece. */
export function deflatePiece(piece: Uint8Array, level: number): Promise<DeflatedPiece> {
  const deflated = deflateAlone(piece, level);
  deflated.catch(() => {});
  return deflated;
}

async function deflateAlone(piece: Uint8Array, level: number): Promise<DeflatedPiece> {
  const parts: Buffer[] = [];
  await new Promise((resolve, reject) => {
    const stream = createDeflate({ level, flush: constants.Z_SYNC_FLUSH, chunkSize: OUTPUT_BUFFER_BYTES });
    stream.on('data', (part) => parts.push(part));
    stream.on('end', resolve).on('error', reject);
    // Ended at once, the stream would finish in place of flushing.
    stream.write(piece, () => stream.end());
  });
  const whole = Buffer.concat(parts);
  const adlerStart = whole.length - ADLER_BYTES;
  const lastBlockBytes = level === 0 ? EMPTY_STORED_BLOCK_BYTES : EMPTY_LAST_BLOCK.length;
  return {
    blocks: whole.subarray(HEADER.length, adlerStart - lastBlockBytes),
    adler: whole.readUint32BE(adlerStart),
    length: piece.length,
  };
}

/** Adler-32 is two sums: `a` is 1 and all bytes, and `b` is every value that `a` has had. */
function joinAdlers(before: number, { adler: after, length }: DeflatedPiece): number {
  const bytesBefore = (before & 0xffff) + ADLER_MODULUS - 1;
  const a = (bytesBefore + (after & 0xffff)) % ADLER_MODULUS;
  const b = ((before >>> 16) + (after >>> 16) + bytesBefore * length) % ADLER_MODULUS;
  return b * 0x10000 + a;
}
