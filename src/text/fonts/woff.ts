// WOFF and WOFF2 are compressed wrappers round an ordinary font. Each declares the size of what it holds,
// which is checked before anything is allocated.
import { streamOf, tagAt, viewOf } from '../../base/bytes.js';
import { Codec } from '../../base/codec.js';
import { loadWasm } from '../../base/wasm.js';
import { MOST_TABLES } from './sfnt.js';

/** The WOFF2 decoder's own bound. The largest CJK web fonts are about half of it. */
const MOST_UNPACKED_BYTES = 30 * 2 ** 20;
/** It holds two copies of the file, the tables as Brotli gives them, Brotli's window, and the font as it grows. */
const MOST_WOFF2_MEMORY = 6 * MOST_UNPACKED_BYTES;

export function isWoffSignature(signature: string): boolean {
  return signature === 'wOFF' || signature === 'wOF2';
}

/** The bytes that unpacking will make, or for any other format the file's own size. */
export function unpackedSize(bytes: Uint8Array): number {
  const signature = tagAt(bytes, 0);
  if (!isWoffSignature(signature)) return bytes.length;
  const view = viewOf(bytes);
  if (view.getUint16(12) > MOST_TABLES) throw new Error('it has too many tables');
  const size = signature === 'wOFF' ? woffSize(view) : Math.max(woff2Size(bytes), view.getUint32(16));
  if (size > MOST_UNPACKED_BYTES) throw new Error(`it unpacks to more than ${MOST_UNPACKED_BYTES >> 20} MiB`);
  return size;
}

/** The TrueType or OpenType font inside a WOFF or WOFF2 file. Any other file is given back as it is. */
export async function unpack(bytes: Uint8Array): Promise<Uint8Array> {
  const signature = tagAt(bytes, 0);
  if (!isWoffSignature(signature)) return bytes;
  const size = unpackedSize(bytes);
  if (signature === 'wOF2') await loadWasm('woff2');
  try {
    if (signature === 'wOFF') return await unpackWoff(bytes, size);
    return new Codec('woff2', MOST_WOFF2_MEMORY).convert(bytes);
  } catch (cause) {
    throw new Error('its compressed data is corrupt', { cause });
  }
}

const [WOFF_HEADER, WOFF_ENTRY, SFNT_HEADER, SFNT_ENTRY] = [44, 20, 12, 16];

function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}

function woffSize(view: DataView): number {
  let size = SFNT_HEADER;
  for (let i = 0; i < view.getUint16(12); i++) {
    size += SFNT_ENTRY + padded(view.getUint32(WOFF_HEADER + i * WOFF_ENTRY + 12));
  }
  return size;
}

async function unpackWoff(bytes: Uint8Array, size: number): Promise<Uint8Array> {
  const woff = viewOf(bytes);
  const font = new Uint8Array(size);
  const sfnt = viewOf(font);
  const count = woff.getUint16(12);
  sfnt.setUint32(0, woff.getUint32(4));
  sfnt.setUint16(4, count);
  for (let i = 0, offset = SFNT_HEADER + count * SFNT_ENTRY; i < count; i++) {
    const [tag, start, stored, length, checksum] = [0, 4, 8, 12, 16].map((field) =>
      woff.getUint32(WOFF_HEADER + i * WOFF_ENTRY + field),
    );
    for (const [field, value] of [tag, checksum, offset, length].entries()) {
      sfnt.setUint32(SFNT_HEADER + i * SFNT_ENTRY + 4 * field, value);
    }
    const [source, table] = [bytes.subarray(start, start + stored), font.subarray(offset, offset + length)];
    if (stored < length) await inflateInto(source, table);
    else table.set(source);
    offset += padded(length);
  }
  return font;
}

/** Throws as soon as the data proves longer than `target`. */
async function inflateInto(source: Uint8Array, target: Uint8Array): Promise<void> {
  let filled = 0;
  const sink = new WritableStream<Uint8Array>({
    write(chunk): void {
      target.set(chunk, filled);
      filled += chunk.length;
    },
  });
  await streamOf(source).pipeThrough(new DecompressionStream('deflate')).pipeTo(sink);
}

const [WOFF2_HEADER, CUSTOM_TAG, GLYF, LOCA] = [48, 63, 10, 11];

/** Sums the table directory, whose entries are flags, perhaps a tag, a length and perhaps a transformed length. */
function woff2Size(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let at = WOFF2_HEADER;
  const base128 = (): number => {
    let value = 0;
    do value = value * 128 + (view.getUint8(at) & 127);
    while (view.getUint8(at++) & 128);
    return value;
  };
  let size = 0;
  for (let i = 0; i < view.getUint16(12); i++) {
    const flags = view.getUint8(at++);
    const isCustom = (flags & 63) === CUSTOM_TAG;
    const holdsGlyphs = isCustom ? ['glyf', 'loca'].includes(tagAt(bytes, at)) : [GLYF, LOCA].includes(flags & 63);
    if (isCustom) at += 4;
    const isTransformed = holdsGlyphs === (flags >> 6 === 0);
    size += Math.max(base128(), isTransformed ? base128() : 0);
  }
  return size;
}
