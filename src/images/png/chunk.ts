// A PNG file is a signature and then chunks. A chunk is its length (4 bytes), its type (4), its data and a CRC (4).
import { tagAt, viewOf } from '../../base/bytes.js';

export const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const FRAME_BYTES = 12;

export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
  /** All of it, as far as the file goes. */
  readonly bytes: Uint8Array;
}

export function chunk(type: string, data: Uint8Array = new Uint8Array(0)): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(data.length + FRAME_BYTES);
  const view = viewOf(bytes);
  view.setUint32(0, data.length);
  for (let i = 0; i < 4; i++) bytes[4 + i] = type.charCodeAt(i);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, crc32(bytes.subarray(4, data.length + 8)));
  return bytes;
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

const CRC_POLYNOMIAL = 0xedb88320;
let crcOfByte: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  crcOfByte ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    return crc;
  });
  const table = crcOfByte;
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
