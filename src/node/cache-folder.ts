// Files that only save time. Any of them may be missing, stale or unwritable, and nothing fails for it.
import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { isAbsolute, join } from 'node:path';

/** Where the platform keeps a user's caches. There is none if `SCANVERT_NO_CACHE` is set. */
export function cacheFolder(): string | undefined {
  const { SCANVERT_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (SCANVERT_NO_CACHE) return undefined;
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  const root = XDG_CACHE_HOME || (process.platform === 'win32' ? LOCALAPPDATA : HOME && join(HOME, usual));
  return root && isAbsolute(root) ? join(root, 'scanvert') : undefined;
}

/** A cached file's content, unless another user could have written it. The caller checks that it is current. */
export function readCached(name: string): Buffer | undefined {
  const folder = cacheFolder();
  if (folder === undefined) return undefined;
  let file: number | undefined;
  try {
    file = openSync(join(folder, name), constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const status = fstatSync(file);
    const user = process.geteuid?.();
    if (!status.isFile() || (user !== undefined && (status.uid !== user || status.mode & 0o077))) return undefined;
    const content = Buffer.allocUnsafeSlow(status.size);
    return readSync(file, content, 0, content.length, 0) === content.length ? content : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Replaces a cached file in one step, so that another process sees the old one or the new. `make` is only called if it can. */
export function writeCached(name: string, make: () => Uint8Array | string): void {
  const folder = cacheFolder();
  if (folder === undefined) return;
  const draft = join(folder, `${name}.${process.pid}-${Math.random().toString(36).slice(2)}`);
  let file: number | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    file = openSync(draft, 'wx', 0o600);
    try {
      writeFileSync(file, make());
    } finally {
      closeSync(file);
    }
    renameSync(draft, join(folder, name));
  } catch {
    if (file !== undefined) rmSync(draft, { force: true });
  }
}

/** Removes all but the newest of the files whose names start so. */
export function pruneCached(prefix: string, kept: number): void {
  const folder = cacheFolder();
  if (folder === undefined) return;
  try {
    const paths = readdirSync(folder).flatMap((name) => (name.startsWith(prefix) ? join(folder, name) : []));
    const newestFirst = paths.map((path) => ({ path, time: statSync(path).mtimeMs })).sort((a, b) => b.time - a.time);
    for (const { path } of newestFirst.slice(kept)) rmSync(path);
  } catch {
    // Another process is at it too, or the folder is read-only.
  }
}
