// Given fonts are too large to go with each job. They are stored once, by their hash, and each worker fetches them once.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Redis } from 'ioredis';
import { type GivenBytes, readDataOption, readFilesOption } from '../api/given-fonts.js';
import type { FontOptions, NamedFontData } from '../api/options/fonts.js';
import { ScanvertError } from '../base/errors.js';
import { systemReason } from '../node/files.js';
import { fontFilesAt } from '../node/fonts/given.js';
import { LruCache } from '../text/lru.js';
import { checkSize, EXPIRY_MS, KEYS, MOST_FONT_BYTES, type Order } from './protocol.js';

export interface GivenFont extends GivenBytes {
  readonly hash: string;
  /** Absent for one that was given as bytes. */
  readonly path?: string;
}

/** In the order of their precedence. */
export function gatherFonts({ data, files, dirs = [] }: FontOptions = {}): GivenFont[] {
  const inMemory = readDataOption(data);
  const onDisk = [
    ...readFilesOption(files).map(({ path, label }) => ({ ...fontFilesAt(path, 'file').files[0], label })),
    ...dirs.flatMap((dir) => fontFilesAt(dir, 'folder').files.map((file) => ({ ...file, label: undefined }))),
  ];
  const sizes = [...inMemory.map(({ bytes }) => bytes.length), ...onDisk.map(({ size }) => size)];
  for (const size of sizes) checkSize('one of the fonts', size);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  checkSize('the fonts', total, MOST_FONT_BYTES);
  return [
    ...inMemory.map(({ bytes, label }) => ({ bytes: new Uint8Array(bytes), label })),
    ...onDisk.map(({ path, label }) => ({ bytes: readFont(path), path, label })),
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
      if (!(await redis.pexpire(key, EXPIRY_MS))) await redis.set(key, Buffer.from(bytes), 'PX', EXPIRY_MS);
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
  async get(wanted: Order['fonts']): Promise<FontOptions['data']> {
    const fonts: (Uint8Array | NamedFontData)[] = [];
    let total = 0;
    for (const each of wanted) {
      const { hash, ...label } = typeof each === 'string' ? { hash: each } : each;
      const font = this.#known.get(hash) ?? (await this.#fetchOnce(hash));
      if (!font) return undefined;
      fonts.push('name' in label ? { ...label, data: font } : font);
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
