// Fonts that arrive as bytes, cached by content: a server that embeds one font in every document unpacks it once.
import { viewOf } from '../../base/bytes.js';
import { LruCache } from '../lru.js';
import { Face, facesOf } from './face.js';
import { type FontFile, fileInMemory } from './sfnt.js';
import { unpack } from './woff.js';

interface KnownFont {
  readonly packed: Uint8Array;
  readonly file: FontFile;
  all?: readonly Face[];
  first?: Face;
}

const MOST_BYTES_KEPT = 64 * 2 ** 20;
/** So that tiny fonts cannot fill the cache with more objects than their bytes account for. */
const LEAST_WEIGHT = 2 ** 17;
const knownFonts = new LruCache<number, KnownFont>(MOST_BYTES_KEPT);

/** Rejects if the bytes are not a usable font. */
export async function facesFromBytes(bytes: Uint8Array): Promise<readonly Face[]> {
  const font = await remember(bytes);
  font.all ??= facesOf(font.file);
  return font.all;
}

/** For `@font-face`, which uses one face of a collection. */
export async function firstFaceFromBytes(bytes: Uint8Array): Promise<Face> {
  const font = await remember(bytes);
  font.first ??= new Face(font.file, 0);
  return font.first;
}

async function remember(bytes: Uint8Array): Promise<KnownFont> {
  const key = fingerprint(bytes);
  const known = knownFonts.get(key);
  if (known && areEqual(known.packed, bytes)) return known;
  const packed = new Uint8Array(bytes);
  const font = { packed, file: fileInMemory(await unpack(packed)) };
  knownFonts.set(key, font, Math.max(packed.length + font.file.size, LEAST_WEIGHT));
  return font;
}

/** FNV-1a of the start, where the lengths and checksums of the tables are. */
function fingerprint(bytes: Uint8Array): number {
  let hash = bytes.length;
  for (const byte of bytes.subarray(0, 512)) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash;
}

function areEqual(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  const [wordsOfA, wordsOfB] = [viewOf(a), viewOf(b)];
  let at = 0;
  while (at + 4 <= a.length && wordsOfA.getInt32(at, true) === wordsOfB.getInt32(at, true)) at += 4;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length;
}
