import { merged } from '../base/maps.js';
import { statOf } from '../node/files.js';
import { mapConcurrently } from './concurrency.js';
import { type FileInput, findInputs, refuseFruitless } from './inputs.js';
import type { Job, Outcome, Runner } from './job.js';
import { openLocalRunner } from './local-runner.js';
import { type BatchOptions, checkBatchOptions } from './options.js';
import { type Plan, planFiles, type Target } from './plan.js';
import { type FileResult, save } from './save.js';

export type OpenRunner = (options: BatchOptions, plans: readonly Plan[]) => Promise<Runner>;

/**
 * Converts files, folders and globs, and yields a result for each document as it is finished. A document that fails
 * is a result too; only a bad option, a plan that would lose a file, or the signal makes this throw.
 */
export async function* convertFiles(
  inputs: FileInput | readonly FileInput[],
  options?: BatchOptions,
): AsyncGenerator<FileResult, void> {
  yield* convertOn(openLocalRunner, inputs, checkBatchOptions(options));
}

export async function* convertOn(
  openRunner: OpenRunner,
  inputs: FileInput | readonly FileInput[],
  options: BatchOptions,
): AsyncGenerator<FileResult, void> {
  const search = await findInputs(inputs);
  refuseFruitless(search);
  if (!options.atlas) return yield* carryOut(await planFiles(search, options), options, openRunner);
  yield* (await import('./atlas.js')).makeAtlas(search, options, (plans) => runJobs(plans, options, openRunner));
}

export async function* carryOut(
  plans: readonly Plan[],
  options: BatchOptions,
  openRunner: OpenRunner,
): AsyncGenerator<FileResult, void> {
  const total = plans.length;
  const due: Plan[] = [];
  for (const { input, targets } of plans) {
    const missing = options.skipExisting ? targets.filter(mayBeMissing) : targets;
    if (missing.length > 0) due.push({ input, targets: missing });
    else yield { input: input.path, status: 'skipped', outputs: [], warnings: [], linkedFiles: [], total };
  }
  if (due.length === 0) return;
  for await (const [plan, outcome] of runJobs(due, options, openRunner))
    yield merged(save(plan, outcome, options), { total });
}

async function* runJobs(
  plans: readonly Plan[],
  options: BatchOptions,
  openRunner: OpenRunner,
): AsyncGenerator<[Plan, Outcome], void> {
  const runner = await openRunner(options, plans);
  const work = async (plan: Plan): Promise<[Plan, Outcome]> => [plan, await runner.run(jobOf(plan))];
  try {
    yield* mapConcurrently(plans, runner, work, options.signal);
  } finally {
    await runner.close();
  }
}

function mayBeMissing({ path }: Target): boolean {
  return typeof path !== 'string' || !statOf(path);
}

function jobOf({ input, targets }: Plan): Job {
  return { input, renditions: targets.map(({ rendition }) => rendition) };
}
