import { asScanvertError } from '../api/run.js';
import { statOf } from '../node/files.js';
import { watchForChanges } from './changes.js';
import { type FileResult, runJobs } from './convert-files.js';
import { type FileInput, findInputs } from './inputs.js';
import { failureOf } from './job.js';
import { type BatchOptions, checkBatchOptions } from './options.js';
import { type Job, planJobs } from './plan.js';

/**
 * Like `convertFiles`, but goes on: a document is converted again when it, or a file that it links to, changes,
 * and new documents are found. It ends when the loop over it does, or by the signal.
 */
export async function* watchFiles(
  inputs: FileInput | readonly FileInput[],
  options?: BatchOptions,
): AsyncGenerator<FileResult, void> {
  const checked = checkBatchOptions(options);
  const changes = await watchForChanges(await findInputs(inputs), checked.signal);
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
