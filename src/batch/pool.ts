import type { Options } from '../api/options/options.js';
import { asScanvertError } from '../api/run.js';
import { failedOutcome, type Job, type Outcome } from './job.js';
import { Threads } from './threads/threads.js';

/** Over a long run V8 grows each worker's nursery to 48 MB. Large documents gain from that; icons do not. */
const ICON_BYTES = 2 ** 15;
const ICON_NURSERY_MB = 6;
/** Most of an icon's time is spent waiting for sharp's threads, so a worker takes the next ones meanwhile. */
const ICONS_PER_WORKER = 4;

/** Runs jobs on worker threads. A worker that dies or hangs fails its own job and no other. */
export class Pool {
  /** How many jobs it can have under way. A pool of one takes them strictly in turn. */
  readonly capacity: number;
  readonly #threads: Threads;
  readonly #options: Options;
  readonly #sharesWorkers: boolean;
  /** For jobs whose worker died while it had others too, any of which may be to blame. */
  #secondTries: Pool | undefined;
  #isClosed = false;

  constructor(size: number, largestInput: number, { signal, ...options }: Options) {
    const hasIcons = largestInput < ICON_BYTES;
    this.#options = options;
    // A job's time-out must not count the time of its neighbours.
    this.#sharesWorkers = hasIcons && size > 1 && options.timeout === undefined;
    this.capacity = this.#sharesWorkers ? size * ICONS_PER_WORKER : size;
    this.#threads = new Threads({
      size,
      jobsPerThread: this.capacity / size,
      shared: options,
      resourceLimits: hasIcons ? { maxYoungGenerationSizeMb: ICON_NURSERY_MB } : {},
    });
  }

  async run(job: Job): Promise<Outcome> {
    try {
      return await this.#threads.run('job', job, {});
    } catch (error) {
      if (!this.#sharesWorkers || this.#isClosed) return failedOutcome(asScanvertError(error));
      this.#secondTries ??= new Pool(1, 0, this.#options);
      return this.#secondTries.run(job);
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#threads.close(), this.#secondTries?.close()]);
  }
}
