// Hands jobs to worker threads, in the order in which they came. Threads start when there is work for them, which is
// also how a dead one is replaced.
import { abortError } from '../../api/control.js';
import type { Options } from '../../api/options/options.js';
import { ScanvertError } from '../../base/errors.js';
import { packageFile } from '../../node/package-file.js';
import { findSharp } from '../../node/sharp.js';
import type { TaskInput, TaskName, TaskResult } from './tasks.js';
import { type Request, Thread, type ThreadSettings } from './thread.js';

export interface ThreadsSettings extends ThreadSettings {
  readonly size: number;
  /** Default: 1. With more, a job's time includes that of its neighbours, and they die together. */
  readonly jobsPerThread?: number;
  /** How many jobs may wait for a thread. Default: any number. */
  readonly maxQueue?: number;
}

export class Threads {
  readonly #settings: ThreadsSettings;
  readonly #script = packageFile('dist/batch-worker.js');
  readonly #waiting = new Set<Request>();
  #threads: Thread[] = [];

  constructor(settings: ThreadsSettings) {
    // libvips is unloaded with the last thread that uses it, which crashes unless this thread holds it too.
    findSharp();
    this.#settings = settings;
  }

  async run<Name extends TaskName>(task: Name, input: TaskInput<Name>, options: Options): Promise<TaskResult<Name>> {
    const { signal } = options;
    if (signal?.aborted) throw abortError(signal);
    let cancel = (): void => {};
    try {
      return await new Promise((succeed, fail) => {
        const request: Request = { task, input, options, succeed: succeed as Request['succeed'], fail };
        cancel = () => this.#cancel(request, signal && abortError(signal));
        signal?.addEventListener('abort', cancel);
        this.#admit(request);
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Ends every thread now. Jobs that are left fail. */
  async close(): Promise<void> {
    for (const request of this.#waiting) this.#cancel(request, closedError());
    await Promise.all(this.#threads.map((thread) => thread.kill('the pool was closed')));
  }

  #admit(request: Request): void {
    const { maxQueue = Infinity } = this.#settings;
    this.#waiting.add(request);
    this.#dispatch();
    if (this.#waiting.size <= maxQueue) return;
    const message = `${maxQueue} jobs are waiting for the pool already. Try again later, or raise maxQueue`;
    this.#cancel(request, new ScanvertError('queue-full', message));
  }

  #cancel(request: Request, error: unknown): void {
    request.fail(error);
    if (!this.#waiting.delete(request)) for (const thread of this.#threads) thread.stop(request);
  }

  #dispatch(): void {
    this.#threads = this.#threads.filter(({ state }) => state !== 'dead');
    for (const request of this.#waiting) {
      try {
        const thread = this.#threadWithRoom();
        if (!thread) return;
        this.#waiting.delete(request);
        thread.start(request);
      } catch (cause) {
        this.#cancel(request, new ScanvertError('worker-failed', 'a worker thread could not be started', { cause }));
      }
    }
  }

  #threadWithRoom(): Thread | undefined {
    const { size, jobsPerThread = 1 } = this.#settings;
    const alive = this.#threads.filter(({ state }) => state === 'alive');
    const idlest = alive.reduce((a, b) => (b.load < a.load ? b : a), alive[0]) as Thread | undefined;
    // Dying threads still hold memory, so there are never many more of them than the pool is large.
    if (idlest?.load !== 0 && alive.length < size && this.#threads.length < 2 * size) {
      this.#threads.push(new Thread(this.#script, this.#settings, () => this.#dispatch()));
      return this.#threads.at(-1);
    }
    return idlest && idlest.load < jobsPerThread ? idlest : undefined;
  }
}

export function closedError(): ScanvertError {
  return new ScanvertError('aborted', 'the pool has been closed');
}
