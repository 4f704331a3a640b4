import { tagAt, viewOf } from '../../base/bytes.js';
import { SIGNATURE } from '../../base/png-chunk.js';

/** A chunk's length, type and CRC. */
const FRAME_BYTES = 12;

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
  /** All of it, as far as the file goes. */
  readonly bytes: Uint8Array;
}

/** Up to and including the end chunk. */
export function* chunksOf(file: Uint8Array): Generator<Chunk> {
  const view = viewOf(file);
  for (let start = SIGNATURE.length, type = ''; start + 8 <= file.length && type !== 'IEND'; ) {
    const end = start + FRAME_BYTES + view.getUint32(start);
    type = tagAt(file, start + 4);
    yield { type, data: file.subarray(start + 8, end - 4), bytes: file.subarray(start, end) };
    start = end;
  }
}
