import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { ScanvertError } from '../../base/errors.js';
import type { Options } from '../options/options.js';
import { packageFile } from '../package-file.js';
import { LONGEST_DELAY, timeoutError } from '../run.js';
import { loadSharp, reasonOf } from '../sharp.js';
import { failedOutcome, type Outcome } from './job.js';
import type { Job } from './plan.js';

/** A worker keeps its own time. One that is this late is stuck where it cannot, and is replaced. */
const GRACE_MS = 3000;
/** Over a long run V8 grows each worker's nursery to 48 MB. Large documents gain from that; icons do not. */
const ICON_BYTES = 2 ** 15;
const ICON_NURSERY_MB = 6;

/** Runs jobs on worker threads. A worker that dies or hangs fails its own job and no other. */
export class Pool {
  readonly #workers: Tinypool;
  readonly #timeout: number | undefined;

  constructor(size: number, largestInput: number, { signal, ...options }: Options) {
    // libvips is unloaded with the last thread that uses it, which crashes unless this thread holds it too.
    loadSharp();
    this.#timeout = options.timeout;
    this.#workers = new Tinypool({
      filename: pathToFileURL(packageFile('dist/batch-worker.js')).href,
      minThreads: size,
      maxThreads: size,
      workerData: options,
      // Flags such as --input-type, which the caller's process may have, stop a worker from starting.
      execArgv: [],
      resourceLimits: largestInput < ICON_BYTES ? { maxYoungGenerationSizeMb: ICON_NURSERY_MB } : {},
    });
    // A worker that dies between jobs is replaced, and nobody need know.
    this.#workers.on('error', () => {});
  }

  async run(job: Job): Promise<Outcome> {
    const overdue = new AbortController();
    const delay = (this.#timeout ?? Infinity) + GRACE_MS;
    const timer = delay < LONGEST_DELAY ? setTimeout(() => overdue.abort(), delay) : undefined;
    try {
      return await this.#workers.run(job, timer && { signal: overdue.signal });
    } catch (cause) {
      if (overdue.signal.aborted) return failedOutcome(timeoutError(this.#timeout));
      return failedOutcome(new ScanvertError('worker-failed', `the worker thread died: ${reasonOf(cause)}`));
    } finally {
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    return this.#workers.destroy();
  }
}
