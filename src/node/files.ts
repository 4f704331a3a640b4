// Reading the files that a user names, and writing so that nothing is lost.
import {
  accessSync,
  type BigIntStats,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { ScanvertError } from '../base/errors.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { isBytes } from '../base/realms.js';

/** `Buffer<ArrayBuffer>`, spelt so that TypeScript before 5.7 reads it too. */
export type FileBuffer = ReturnType<typeof Buffer.alloc>;

/** A file's bytes, whole or in pieces. */
type Content = string | Uint8Array | Iterable<Uint8Array>;

const PIPE_CHUNK = 2 ** 16;
/** As many as Linux follows. */
const MOST_LINKS = 40;
/** The pauses double, so a locked file is given two seconds in all. */
const LONGEST_PAUSE_MS = 1024;

/** A pipe has no size to check beforehand, so the limit is applied as the bytes arrive. */
export function readInputFile(path: string, limits: Limits): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    checkLimit('inputBytes', stats.size, limits);
    if (stats.isFile()) return readFileSync(descriptor);
    const chunks: Buffer[] = [];
    const chunk = Buffer.alloc(PIPE_CHUNK);
    for (let total = 0; ; ) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      total += length;
      checkLimit('inputBytes', total, limits);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
    }
  } catch (cause) {
    if (cause instanceof ScanvertError) throw cause;
    throw new ScanvertError('read-failed', `cannot read the file: ${systemReason(cause)}`, { cause });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/**
 * Writes beside the target and renames, so that the target is always whole: the old file or the new one.
 * It is synchronous on purpose. No signal handler can run while the temporary file exists.
 */
export function writeWhole(path: string, data: Content): void {
  let temporary: string | undefined;
  try {
    const existing = statOf(path);
    // Renaming would replace a device or a pipe, such as /dev/null, with a plain file.
    if (existing && !existing.isFile()) {
      writeContent(path, 'w', data);
      return;
    }
    const target = destinationOf(path);
    if (existing) accessSync(target, constants.W_OK);
    else mkdirSync(dirname(target), { recursive: true });
    temporary = join(dirname(target), `.scanvert-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    writeContent(temporary, 'wx', data);
    if (existing) chmodSync(temporary, Number(existing.mode) & 0o777);
    renameWhenFree(temporary, target);
  } catch (cause) {
    if (temporary !== undefined && existsSync(temporary)) rmSync(temporary);
    throw new ScanvertError('write-failed', `cannot write ${path}: ${systemReason(cause)}`, { cause });
  }
}

function writeContent(path: string, flag: string, content: Content): void {
  const file = openSync(path, flag);
  try {
    const pieces = typeof content === 'string' || isBytes(content) ? [content] : content;
    for (const piece of pieces) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

/** The file that a write to the path ends up in. Links are followed, also to a file that does not exist yet. */
export function destinationOf(path: string): string {
  let destination = path;
  for (let links = 0; isLink(destination); links++) {
    if (links === MOST_LINKS) throw new ScanvertError('write-failed', `cannot write ${path}: its links form a circle`);
    destination = resolve(realpathSync(dirname(destination)), readlinkSync(destination));
  }
  return statOf(destination) ? realpathSync(destination) : resolve(destination);
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() === true;
  } catch {
    return false;
  }
}

/** On Windows and on its shares, a virus scanner or an indexer locks a new file for a moment. */
function renameWhenFree(from: string, to: string): void {
  const whileLocked = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  for (let pause = 1; ; pause *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (pause > LONGEST_PAUSE_MS || !whileLocked.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Follows links. A path that leads nowhere, for whatever reason, gives undefined. */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The same for every name of a regular file: symbolic links, hard links and other spellings. */
function identityOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Returns a function that throws if writing to a path would replace one of `sources`. */
export function protect(sources: readonly string[]): (path: string) => void {
  let byIdentity: Map<string | undefined, string> | undefined;
  return (path) => {
    const identity = identityOf(path);
    if (identity === undefined) return;
    byIdentity ??= new Map(sources.map((source) => [identityOf(source), source]));
    const source = byIdentity.get(identity);
    if (source === undefined) return;
    throw new ScanvertError('write-failed', `refusing to write ${path}: that would overwrite the input ${source}`);
  };
}

/** "no such file or directory", without Node's code, system call and path around it. */
export function systemReason(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
