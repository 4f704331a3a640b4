// The container that TrueType and OpenType fonts share: a directory of tables, or in a collection several of them.
import { concatenate, tagAt, viewOf } from '../../base/bytes.js';
import { isError } from '../../base/realms.js';

/** A font file that is read in pieces, so that indexing it costs only its small tables. */
export interface FontFile {
  /** Where it is, for listings. */
  readonly path?: string;
  readonly size: number;
  /** Gives fewer bytes at the end of the file. */
  read(offset: number, length: number): Uint8Array;
  /** Present while only the tables that matching needs can be read. It fetches the rest. */
  readonly fetchReal?: () => Promise<void>;
}

export function fileInMemory(bytes: Uint8Array): FontFile {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function tagNumber(tag: string): number {
  return (tag.charCodeAt(0) << 24) | (tag.charCodeAt(1) << 16) | (tag.charCodeAt(2) << 8) | tag.charCodeAt(3);
}

/** The first four bytes, which tell the format. */
export function signatureOf(file: FontFile): string {
  return tagAt(file.read(0, 4), 0);
}

const SFNT_VERSIONS = ['\0\x01\0\0', 'OTTO', 'true'];
const MOST_FACES = 256;
export const MOST_TABLES = 256;

/** Where the table directory of each face starts. */
export function faceOffsets(file: FontFile): number[] {
  const signature = signatureOf(file);
  if (SFNT_VERSIONS.includes(signature)) return [0];
  if (signature !== 'ttcf') throw new Error('it is not a TTF, OTF, TTC, WOFF or WOFF2 font');
  const header = viewOf(file.read(0, 12 + 4 * MOST_FACES));
  return Array.from({ length: Math.min(header.getUint32(8), MOST_FACES) }, (_, i) => header.getUint32(12 + 4 * i));
}

/** The tables of one face. Reading past the end of a table throws a RangeError. */
export class Tables {
  readonly #file: FontFile;
  readonly #places = new Map<string, { readonly record: number; readonly offset: number; readonly length: number }>();

  constructor(file: FontFile, faceOffset: number) {
    this.#file = file;
    const bytes = file.read(faceOffset, 12 + 16 * MOST_TABLES);
    const directory = viewOf(bytes);
    for (let i = 0, at = 12; i < directory.getUint16(4); i++, at += 16) {
      const place = {
        record: faceOffset + at,
        offset: directory.getUint32(at + 8),
        length: directory.getUint32(at + 12),
      };
      if (place.offset + place.length > file.size) throw new Error('it is cut short');
      this.#places.set(tagAt(bytes, at), place);
    }
  }

  has(tag: string): boolean {
    return this.#places.has(tag);
  }

  /** A copy of the file in which the directory points to another table, at its end. */
  fileWith(tag: string, table: DataView): Uint8Array {
    const { size } = this.#file;
    const bytes = concatenate([
      this.#file.read(0, size),
      new Uint8Array(table.buffer, table.byteOffset, table.byteLength),
    ]);
    const record = this.#places.get(tag)?.record ?? bytes.length;
    viewOf(bytes).setUint32(record + 8, size);
    viewOf(bytes).setUint32(record + 12, table.byteLength);
    return bytes;
  }

  /** For tables too large to read whole. */
  readPart(tag: string, offset: number, length: number): Uint8Array {
    const place = this.#places.get(tag);
    if (!place || offset < 0 || offset + length > place.length) throw new RangeError(`outside the ${tag} table`);
    return this.#file.read(place.offset + offset, length);
  }

  read(tag: string): DataView | undefined {
    const place = this.#places.get(tag);
    return place && viewOf(this.#file.read(place.offset, place.length));
  }
}

/** Why a font could not be used, for a message. */
export function failureOf(error: unknown): string {
  const isExplained = isError(error) && error.name !== 'RangeError' && error.name !== 'RuntimeError';
  return isExplained ? error.message : 'it is corrupt';
}
