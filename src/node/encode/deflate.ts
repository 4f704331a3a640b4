import { pipeline } from 'node:stream';
import { createDeflate } from 'node:zlib';
import type { Deflate } from '../../api/png/write.js';

/** Each piece of output becomes a chunk of the PNG, at 12 bytes more. */
const PIECE_BYTES = 2 ** 16;

/** zlib works on Node's thread pool, while this thread makes the next piece. */
export function deflateAt(level: number): Deflate {
  // An error destroys the stream, and so reaches whoever iterates over it.
  return (pieces) => pipeline(pieces, createDeflate({ level, chunkSize: PIECE_BYTES }), () => {});
}
