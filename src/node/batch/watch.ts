import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ScanvertError } from '../../base/errors.js';
import { abortError } from '../control.js';
import { statOf, systemReason } from '../files.js';
import { asScanvertError } from '../run.js';
import { type FileResult, runJobs } from './convert-files.js';
import { type FileInput, findInputs } from './inputs.js';
import { failureOf } from './job.js';
import { type BatchOptions, checkBatchOptions } from './options.js';
import { type Job, planJobs } from './plan.js';

/** An editor saves in several steps, and a checkout changes many files. They make one round. */
const SETTLE_MS = 100;

/**
 * Like `convertFiles`, but goes on: a document is converted again when it, or a file that it links to, changes,
 * and new documents are found. It ends when the loop over it does, or by the signal.
 */
export async function* watchFiles(
  inputs: FileInput | readonly FileInput[],
  options?: BatchOptions,
): AsyncGenerator<FileResult, void> {
  const checked = checkBatchOptions(options);
  const changes = await watchTrees((await findInputs(inputs)).roots, checked.signal);
  // By document: the files that it was made from, and their state just before.
  const converted = new Map<string, { links: readonly string[]; stamp: string }>();
  const stampOf = (path: string): string => [path, ...(converted.get(path)?.links ?? [])].map(stateOf).join();
  try {
    for (let first = true; ; first = false) {
      const search = await findInputs(inputs);
      const due = search.found.filter(({ path }) => converted.get(path)?.stamp !== stampOf(path));
      const before = new Map(due.map(({ path }) => [path, stateOf(path)]));
      let jobs: Job[] = [];
      try {
        jobs = planJobs(search, checked).filter(({ input }) => before.has(input.path));
      } catch (error) {
        if (first) throw error;
        yield* due.map(({ path }) => refusal(path, error, due.length));
      }
      for await (const result of runJobs(jobs, { ...checked, skipExisting: first && checked.skipExisting })) {
        const links = result.linkedFiles;
        converted.set(result.input, { links, stamp: [before.get(result.input), ...links.map(stateOf)].join() });
        changes.add(links);
        yield result;
      }
      await changes.next();
    }
  } finally {
    await changes.close();
  }
}

function stateOf(path: string): string {
  const stats = statOf(path);
  return `${stats?.ino}:${stats?.size}:${stats?.mtimeNs}`;
}

function refusal(input: string, error: unknown, total: number): FileResult {
  return {
    input,
    status: 'failed',
    outputs: [],
    warnings: [],
    linkedFiles: [],
    error: failureOf(asScanvertError(error)),
    total,
  };
}

interface Changes {
  add(paths: readonly string[]): void;
  /** Resolves once anything has changed since the last call. */
  next(): Promise<void>;
  close(): Promise<void>;
}

async function watchTrees(roots: readonly string[], signal: AbortSignal | undefined): Promise<Changes> {
  const { watch } = await import('chokidar');
  const watcher = watch(
    roots.map((root) => (statOf(root) ? realpathSync(root) : resolve(root))),
    { ignoreInitial: true, ignorePermissionErrors: true },
  );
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
  if (roots.length > 0) await new Promise<void>((ready) => watcher.once('ready', ready));
  return {
    add: (paths) => void watcher.add([...paths]),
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
      await sleep(SETTLE_MS);
      changed = false;
    },
    close() {
      signal?.removeEventListener('abort', notice);
      return watcher.close();
    },
  };
}
