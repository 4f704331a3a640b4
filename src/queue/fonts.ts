// Given fonts are too large to go with each job. They are stored once, by their hash, and each worker fetches them once.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Redis } from 'ioredis';
import type { FontOptions } from '../api/options/fonts.js';
import { ScanvertError } from '../base/errors.js';
import { systemReason } from '../node/files.js';
import { fontFilesAt } from '../node/fonts/given.js';
import { LruCache } from '../text/lru.js';
import { checkSize, EXPIRY_MS, KEYS, MOST_FONT_BYTES } from './protocol.js';

export interface GivenFont {
  readonly hash: string;
  readonly bytes: Buffer;
  /** Absent for one that was given as bytes. */
  readonly path?: string;
}

/** In the order of their precedence. */
export function gatherFonts({ data = [], files = [], dirs = [] }: FontOptions = {}): GivenFont[] {
  const found = [...files.map((file) => fontFilesAt(file, 'file')), ...dirs.map((dir) => fontFilesAt(dir, 'folder'))];
  const onDisk = found.flatMap((each) => each.files);
  const sizes = [...data.map(({ length }) => length), ...onDisk.map(({ size }) => size)];
  for (const size of sizes) checkSize('one of the fonts', size);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  checkSize('the fonts', total, MOST_FONT_BYTES);
  return [
    ...data.map((bytes) => ({ bytes: Buffer.from(bytes) })),
    ...onDisk.map(({ path }) => ({ bytes: readFont(path), path })),
  ].map((font) => ({ ...font, hash: hashOf(font.bytes) }));
}

function readFont(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new ScanvertError('read-failed', `cannot read the font file ${path}: ${systemReason(cause)}`, { cause });
  }
}

/** Puts off the fonts' expiry, and sends those that Redis does not have. */
export async function keepFonts(redis: Redis, fonts: readonly GivenFont[]): Promise<void> {
  const distinct = new Map(fonts.map(({ hash, bytes }) => [KEYS.font(hash), bytes]));
  await Promise.all(
    Array.from(distinct, async ([key, bytes]) => {
      if (!(await redis.pexpire(key, EXPIRY_MS))) await redis.set(key, bytes, 'PX', EXPIRY_MS);
    }),
  );
}

/** A worker's fonts. They are in shared memory, so that handing them to a thread copies nothing. */
export class FontStore {
  readonly #redis: Redis;
  readonly #known = new LruCache<string, Uint8Array>(MOST_FONT_BYTES);
  readonly #fetching = new Map<string, Promise<Uint8Array | undefined>>();

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** Undefined if Redis has lost one of them. */
  async get(hashes: readonly string[]): Promise<Uint8Array[] | undefined> {
    const fonts: Uint8Array[] = [];
    let total = 0;
    for (const hash of hashes) {
      const font = this.#known.get(hash) ?? (await this.#fetchOnce(hash));
      if (!font) return undefined;
      fonts.push(font);
      total += font.length;
      checkSize('the fonts', total, MOST_FONT_BYTES);
    }
    return fonts;
  }

  #fetchOnce(hash: string): Promise<Uint8Array | undefined> {
    const fetching = this.#fetching.get(hash) ?? this.#fetch(hash).finally(() => this.#fetching.delete(hash));
    this.#fetching.set(hash, fetching);
    return fetching;
  }

  async #fetch(hash: string): Promise<Uint8Array | undefined> {
    const bytes = await this.#redis.getBuffer(KEYS.font(hash));
    if (!bytes) return undefined;
    if (hashOf(bytes) !== hash) throw new ScanvertError('invalid-input', 'a font in Redis does not match its hash');
    const font = new Uint8Array(new SharedArrayBuffer(bytes.length));
    font.set(bytes);
    this.#known.set(hash, font, font.length);
    return font;
  }
}

function hashOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64url');
}
