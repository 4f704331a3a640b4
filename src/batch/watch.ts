import { optionError } from '../api/options/rules.js';
import { asScanvertError } from '../api/run.js';
import { statOf } from '../node/files.js';
import { watchForChanges } from './changes.js';
import { carryOut, type OpenRunner } from './convert-files.js';
import { type FileInput, findInputs } from './inputs.js';
import { failureOf } from './job.js';
import { openLocalRunner } from './local-runner.js';
import { type BatchOptions, checkBatchOptions } from './options.js';
import { type Plan, planFiles } from './plan.js';
import type { FileResult } from './save.js';

const ABSENT = 'absent';

/**
 * Like `convertFiles`, but goes on: a document is converted again when it, or a file that it links to, changes or
 * appears, and new documents are found. It ends when the loop over it does, or by the signal.
 */
export async function* watchFiles(
  inputs: FileInput | readonly FileInput[],
  options?: BatchOptions,
): AsyncGenerator<FileResult, void> {
  yield* watchOn(openLocalRunner, inputs, checkBatchOptions(options));
}

export async function* watchOn(
  openRunner: OpenRunner,
  inputs: FileInput | readonly FileInput[],
  checked: BatchOptions,
): AsyncGenerator<FileResult, void> {
  if (checked.atlas) throw optionError('--atlas cannot go with --watch');
  const changes = await watchForChanges(await findInputs(inputs), checked.signal);
  // By document: the files that it was made from, and their state just before.
  const converted = new Map<string, { links: readonly string[]; stamp: string }>();
  const stampOf = (path: string): string => [path, ...(converted.get(path)?.links ?? [])].map(stateOf).join();
  try {
    for (let first = true; ; first = false) {
      const search = await findInputs(inputs);
      const due = search.found.filter(({ path }) => converted.get(path)?.stamp !== stampOf(path));
      const before = new Map(due.map(({ path }) => [path, stateOf(path)]));
      let plans: Plan[] = [];
      try {
        plans = (await planFiles(search, checked)).filter(({ input }) => before.has(input.path));
      } catch (error) {
        if (first) throw error;
        yield* due.map(({ path }) => refusal(path, error, due.length));
      }
      const round = { ...checked, skipExisting: first && checked.skipExisting };
      for await (const result of carryOut(plans, round, openRunner)) {
        const { input, linkedFiles, missingFiles = [] } = result;
        const states = [before.get(input), ...linkedFiles.map(stateOf), ...missingFiles.map(() => ABSENT)];
        converted.set(input, { links: [...linkedFiles, ...missingFiles], stamp: states.join() });
        changes.add(linkedFiles);
        changes.expect(missingFiles);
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
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeNs}` : ABSENT;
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
