import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import type { Options } from '../api/options/options.js';
import { LONGEST_DELAY, timeoutError } from '../api/run.js';
import { ScanvertError } from '../base/errors.js';
import { packageFile } from '../node/package-file.js';
import { findSharp, reasonOf } from '../node/sharp.js';
import { failedOutcome, type Job, type Outcome } from './job.js';

/** A worker keeps its own time. One that is this late is stuck where it cannot, and is replaced. */
const GRACE_MS = 3000;
/** Over a long run V8 grows each worker's nursery to 48 MB. Large documents gain from that; icons do not. */
const ICON_BYTES = 2 ** 15;
const ICON_NURSERY_MB = 6;
/** Most of an icon's time is spent waiting for sharp's threads, so a worker takes the next ones meanwhile. */
const ICONS_PER_WORKER = 4;

/** Runs jobs on worker threads. A worker that dies or hangs fails its own job and no other. */
export class Pool {
  /** How many jobs it can have under way. A pool of one takes them strictly in turn. */
  readonly capacity: number;
  readonly #workers: Tinypool;
  readonly #options: Options;
  readonly #sharesWorkers: boolean;
  /** For jobs whose worker died while it had others too, any of which may be to blame. */
  #secondTries: Pool | undefined;
  #isClosed = false;

  constructor(size: number, largestInput: number, { signal, ...options }: Options) {
    // libvips is unloaded with the last thread that uses it, which crashes unless this thread holds it too.
    findSharp();
    const hasIcons = largestInput < ICON_BYTES;
    this.#options = options;
    // A job's time-out must not count the time of its neighbours.
    this.#sharesWorkers = hasIcons && size > 1 && options.timeout === undefined;
    this.capacity = this.#sharesWorkers ? size * ICONS_PER_WORKER : size;
    this.#workers = new Tinypool({
      filename: pathToFileURL(packageFile('dist/batch-worker.js')).href,
      minThreads: size,
      maxThreads: size,
      concurrentTasksPerWorker: this.capacity / size,
      workerData: options,
      // Flags such as --input-type, which the caller's process may have, stop a worker from starting.
      execArgv: [],
      resourceLimits: hasIcons ? { maxYoungGenerationSizeMb: ICON_NURSERY_MB } : {},
    });
    // A worker that dies between jobs is replaced, and nobody need know.
    this.#workers.on('error', () => {});
  }

  async run(job: Job): Promise<Outcome> {
    const { timeout } = this.#options;
    const overdue = new AbortController();
    const delay = (timeout ?? Infinity) + GRACE_MS;
    const timer = delay < LONGEST_DELAY ? setTimeout(() => overdue.abort(), delay) : undefined;
    try {
      return await this.#workers.run(job, timer && { signal: overdue.signal });
    } catch (cause) {
      if (overdue.signal.aborted) return failedOutcome(timeoutError(timeout));
      if (this.#sharesWorkers && !this.#isClosed) {
        this.#secondTries ??= new Pool(1, 0, this.#options);
        return await this.#secondTries.run(job);
      }
      return failedOutcome(new ScanvertError('worker-failed', `the worker thread died: ${reasonOf(cause)}`));
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#workers.destroy(), this.#secondTries?.close()]);
  }
}
