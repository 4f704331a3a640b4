// A PNG file is a signature and then chunks. A chunk is its length (4 bytes), its type (4), its data and a CRC (4).
import { concatenate } from './bytes.js';

export const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);

/** Goes on from the CRC of what came before. */
type Crc = (bytes: Uint8Array, before?: number) => number;

export function chunk(type: string, data: Uint8Array = new Uint8Array(0)): Uint8Array<ArrayBuffer> {
  return concatenate(chunkAround(type, [data])) as Uint8Array<ArrayBuffer>;
}

/** A chunk as a list of parts, among which its data stands uncopied. */
export function chunkAround(type: string, data: readonly Uint8Array[], crc: Crc = crc32): Uint8Array[] {
  const name = Uint8Array.of(type.charCodeAt(0), type.charCodeAt(1), type.charCodeAt(2), type.charCodeAt(3));
  const length = data.reduce((sum, part) => sum + part.length, 0);
  return [word(length), name, ...data, word(data.reduce((before, part) => crc(part, before), crc(name)))];
}

export function word(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

const CRC_POLYNOMIAL = 0xedb88320;
let crcOfByte: Int32Array | undefined;

function crc32(bytes: Uint8Array, before = 0): number {
  crcOfByte ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    return crc;
  });
  const table = crcOfByte;
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
