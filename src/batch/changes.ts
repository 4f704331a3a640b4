import { realpathSync, type Stats } from 'node:fs';
import { basename, resolve } from 'node:path';
import { abortError } from '../api/run.js';
import { ScanvertError } from '../base/errors.js';
import { statOf, systemReason } from '../node/files.js';
import type { Search } from './inputs.js';

/** An editor saves in several steps, and a checkout changes many files. They make one round. */
const SETTLE_MS = 100;
/** The system cannot watch a file whose folder may not exist either, so one that is expected is looked for. */
const LOOK_AGAIN_MS = 300;

export interface Changes {
  add(files: readonly string[]): void;
  /** The appearing of these counts as a change. */
  expect(files: readonly string[]): void;
  /** Resolves once anything has changed since the last call. */
  next(): Promise<void>;
  close(): Promise<void>;
}

export async function watchForChanges({ roots, depth }: Search, signal: AbortSignal | undefined): Promise<Changes> {
  const { watch } = await import('chokidar');
  const paths = roots.map((root) => (statOf(root) ? realpathSync(root) : resolve(root)));
  // A search leaves out hidden folders, and one such as .git would use up the system's watches.
  const ignored = (path: string, stats?: Stats): boolean =>
    stats?.isDirectory() === true && basename(path).startsWith('.') && !paths.includes(resolve(path));
  const watcher = watch(paths, { depth, ignored, ignoreInitial: true, ignorePermissionErrors: true });
  let changed = false;
  let failure: unknown;
  let wake = (): void => {};
  const notice = (): void => {
    changed = true;
    wake();
  };
  watcher.on('all', notice).on('error', (error) => {
    failure = error;
    notice();
  });
  signal?.addEventListener('abort', notice);
  const expected = new Set<string>();
  const looking = setInterval(() => {
    for (const file of expected) if (statOf(file) && expected.delete(file)) notice();
  }, LOOK_AGAIN_MS);
  if (roots.length > 0) await new Promise<void>((ready) => watcher.once('ready', ready));
  return {
    add: (files) => void watcher.add([...files]),
    expect(files) {
      for (const file of files) expected.add(file);
    },
    async next() {
      if (!changed && !signal?.aborted) {
        await new Promise<void>((resume) => {
          wake = resume;
        });
      }
      if (signal?.aborted) throw abortError(signal);
      if (failure)
        throw new ScanvertError('read-failed', `cannot watch for changes: ${systemReason(failure)}`, {
          cause: failure,
        });
      await new Promise((resume) => setTimeout(resume, SETTLE_MS));
      changed = false;
    },
    close() {
      clearInterval(looking);
      signal?.removeEventListener('abort', notice);
      return watcher.close();
    },
  };
}
