import { availableParallelism } from 'node:os';
import type { Format } from '../api/formats.js';
import { asScanvertError } from '../api/run.js';
import type { Warning } from '../base/warnings.js';
import { protect, statOf, writeWhole } from '../node/files.js';
import { mapConcurrently } from './concurrency.js';
import { type FileInput, findInputs, refuseFruitless } from './inputs.js';
import { type Failure, failureOf, type Outcome, runJob } from './job.js';
import { type BatchOptions, checkBatchOptions, sharedOptions } from './options.js';
import { type Job, planJobs } from './plan.js';

export interface WrittenFile {
  readonly path: string;
  readonly format: Format;
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
}

export interface FileResult {
  readonly input: string;
  readonly status: 'converted' | 'skipped' | 'failed';
  readonly outputs: readonly WrittenFile[];
  readonly warnings: readonly Warning[];
  /** The images, stylesheets and fonts that the document read from the disk. */
  readonly linkedFiles: readonly string[];
  readonly error?: Failure;
  /** How many results the run has in all. */
  readonly total: number;
}

/** Below this a lone file is not worth a worker's start-up. Above it, reading could outlast a time-out or the heap. */
const SMALL_FILE_BYTES = 4 * 2 ** 20;

/**
 * Converts files, folders and globs, and yields a result for each document as it is finished. A document that fails
 * is a result too; only a bad option, a plan that would lose a file, or the signal makes this throw.
 */
export async function* convertFiles(
  inputs: FileInput | readonly FileInput[],
  options?: BatchOptions,
): AsyncGenerator<FileResult, void> {
  const checked = checkBatchOptions(options);
  const search = await findInputs(inputs);
  refuseFruitless(search);
  yield* runJobs(planJobs(search, checked), checked);
}

export async function* runJobs(planned: readonly Job[], options: BatchOptions): AsyncGenerator<FileResult, void> {
  const total = planned.length;
  const jobs: Job[] = [];
  for (const { input, targets } of planned) {
    const missing = options.skipExisting ? targets.filter(({ path }) => !statOf(path)) : targets;
    if (missing.length > 0) jobs.push({ input, targets: missing });
    else yield { input: input.path, status: 'skipped', outputs: [], warnings: [], linkedFiles: [], total };
  }
  const cores = options.jobs ?? availableParallelism();
  const size = Math.min(cores, jobs.length);
  // A lone document has all the cores to itself.
  const shared = { threads: jobs.length === 1 ? cores : 1, ...sharedOptions(options) };
  const largest = jobs.reduce((most, job) => Math.max(most, inputBytes(job)), 0);
  // A function cannot be sent to a worker.
  const pooled = options.resolve === undefined && (jobs.length > 1 || largest > SMALL_FILE_BYTES);
  const pool = pooled ? new (await import('./pool.js')).Pool(size, largest, shared) : undefined;
  const work = async (job: Job): Promise<[Job, Outcome]> => [job, await (pool?.run(job) ?? runJob(job, shared))];
  try {
    for await (const [job, outcome] of mapConcurrently(jobs, pool?.capacity ?? 1, work, options.signal)) {
      if (!outcome.error) for (const { path } of job.targets) options.beforeWrite?.(path);
      yield { ...save(job, outcome), total };
    }
  } finally {
    await pool?.close();
  }
}

function inputBytes({ input }: Job): number {
  return input.data?.length ?? Number(statOf(input.path)?.size ?? 0);
}

function save({ input, targets }: Job, { images, warnings, linkedFiles, error }: Outcome): Omit<FileResult, 'total'> {
  const outputs: WrittenFile[] = [];
  const result = { input: input.path, status: 'converted' as const, outputs, warnings, linkedFiles };
  if (error) return { ...result, status: 'failed', error };
  try {
    // logo.svg may well show logo.png.
    const guard = protect(linkedFiles);
    if (linkedFiles.length > 0) for (const { path } of targets) guard(path);
    for (const [i, { path, format }] of targets.entries()) {
      const { data, width, height } = images[i];
      writeWhole(path, data);
      outputs.push({ path, format, width, height, bytes: data.length });
    }
    return result;
  } catch (cause) {
    return { ...result, status: 'failed', error: failureOf(asScanvertError(cause)) };
  }
}
