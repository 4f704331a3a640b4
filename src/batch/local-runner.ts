// Runs a batch on this machine: on worker threads, or on the calling one where they cannot help.

import { availableParallelism } from 'node:os';
import type { Options } from '../api/options/options.js';
import { asScanvertError } from '../api/run.js';
import { statOf } from '../node/files.js';
import type { Spool } from '../node/spool.js';
import { failedOutcome, type Runner, runJob } from './job.js';
import { JobWorkers } from './job-workers.js';
import { type BatchOptions, sharedOptions } from './options.js';
import type { Plan } from './plan.js';

/** Below this a lone file is not worth a worker's start-up. Above it, reading could outlast a time-out or the heap. */
const SMALL_FILE_BYTES = 4 * 2 ** 20;

export async function openLocalRunner(options: BatchOptions, plans: readonly Plan[]): Promise<Runner> {
  const cores = options.jobs ?? availableParallelism();
  // A lone document has all the cores to itself.
  const shared = { threads: plans.length === 1 ? cores : 1, ...sharedOptions(options) };
  const isWorthWorkers = plans.length > 1 || plans.some((plan) => inputBytes(plan) > SMALL_FILE_BYTES);
  // A function cannot be sent to a worker.
  if (isWorthWorkers && options.resolve === undefined) return runnerOnWorkers(Math.min(cores, plans.length), shared);
  return runnerOnThisThread(shared);
}

function runnerOnWorkers(size: number, { signal, onProgress, ...shared }: Options): Runner {
  const workers = new JobWorkers({ size, shared });
  return {
    // A worker need not wait for its next job while this thread writes a file.
    capacity: size === 1 ? 1 : 2 * size,
    run: (job) => workers.run('job', job, {}).catch((error) => failedOutcome(asScanvertError(error))),
    close: () => workers.close(),
  };
}

function runnerOnThisThread(options: Options): Runner {
  const spools: Spool[] = [];
  async function openSpool(): Promise<Spool | undefined> {
    const spool = (await import('../node/spool.js')).Spool.open();
    if (spool) spools.push(spool);
    return spool;
  }
  return {
    capacity: 1,
    run: (job) => runJob(job, options, openSpool),
    async close() {
      for (const spool of spools.splice(0)) spool.close();
    },
  };
}

function inputBytes({ input }: Plan): number {
  return input.data?.length ?? Number(statOf(input.path)?.size ?? 0);
}
