// The worker threads. There is one set of them, which pools, batches and the bands of an image all draw on: each is a
// queue that borrows a thread for a job at a time. Threads start when there is work for them, which is also how a dead
// one is replaced, and end when no queue has a use for them.
import type { Options } from '../../api/options/options.js';
import { abortError } from '../../api/run.js';
import { ScanvertError } from '../../base/errors.js';
import { packageFile, WORKER_SCRIPT } from '../package-file.js';
import type { PlainOptions } from './protocol.js';
import { type Assignment, Thread } from './thread.js';

const threads = new Set<Thread>();
/** The most that each open queue has used at once, summed. */
let wantedThreads = 0;
let trimTimer: NodeJS.Timeout | undefined;

export function hasIdleThread(): boolean {
  return [...threads].some(({ isIdle }) => isIdle);
}

function takeThread(script: string): Thread {
  const thread: Thread = [...threads].find(({ isIdle }) => isIdle) ?? new Thread(script, () => threads.delete(thread));
  threads.add(thread);
  return thread;
}

function endSpareThreads(): Promise<unknown> {
  const spare = [...threads].filter(({ isIdle }) => isIdle).slice(0, Math.max(threads.size - wantedThreads, 0));
  return Promise.all(spare.map((thread) => thread.kill('it was not needed')));
}

export interface WorkersSettings {
  /** How many jobs run at once. One that was stopped counts until its work has really ended. */
  readonly size: number;
  /** How many jobs may wait for a thread. Default: any number. */
  readonly maxQueue?: number;
  /** Options for every job. They are sent to a thread once, since fonts in them may be large. */
  readonly shared?: PlainOptions;
}

/** Hands jobs to threads, in the order in which they came. */
export class Workers {
  readonly #settings: WorkersSettings;
  readonly #script = packageFile(WORKER_SCRIPT);
  readonly #waiting = new Set<Assignment>();
  readonly #running = new Map<Assignment, { readonly thread: Thread; readonly ended: Promise<void> }>();
  #wanted = 0;
  #isClosed = false;

  constructor(settings: WorkersSettings) {
    this.#settings = settings;
  }

  /** `hear` is given what the task reports. */
  async run(task: string, input: unknown, options: Options, hear?: Assignment['hear']): Promise<unknown> {
    const { signal } = options;
    const { shared, maxQueue = Infinity } = this.#settings;
    if (this.#isClosed) throw closedError();
    if (signal?.aborted) throw abortError(signal);
    let cancel = (): void => {};
    try {
      return await new Promise((succeed, fail) => {
        const job: Assignment = { task, input, options, shared, hear, succeed, fail };
        cancel = () => this.#cancel(job, signal && abortError(signal));
        signal?.addEventListener('abort', cancel);
        this.#waiting.add(job);
        this.#dispatch();
        if (this.#waiting.size <= maxQueue) return;
        const message = `${maxQueue} jobs are waiting for the pool already. Try again later, or raise maxQueue`;
        this.#cancel(job, new ScanvertError('queue-full', message));
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Stops the jobs that are left. Threads that no other queue needs end now, or after `keptMs`. */
  async close(keptMs = 0): Promise<void> {
    this.#want(0);
    this.#isClosed = true;
    for (const job of [...this.#waiting, ...this.#running.keys()]) this.#cancel(job, closedError());
    await Promise.all([...this.#running.values()].map(({ ended }) => ended));
    clearTimeout(trimTimer);
    if (keptMs > 0) trimTimer = setTimeout(endSpareThreads, keptMs).unref();
    else await endSpareThreads();
  }

  #want(count: number): void {
    wantedThreads += count - this.#wanted;
    this.#wanted = count;
  }

  #cancel(job: Assignment, error: unknown): void {
    job.fail(error);
    if (!this.#waiting.delete(job)) this.#running.get(job)?.thread.stop(job);
  }

  #dispatch(): void {
    for (const job of this.#waiting) {
      if (this.#running.size >= this.#settings.size) return;
      this.#waiting.delete(job);
      try {
        const thread = takeThread(this.#script);
        const ended = thread.run(job).then(() => {
          this.#running.delete(job);
          this.#dispatch();
        });
        this.#running.set(job, { thread, ended });
        this.#want(Math.max(this.#wanted, this.#running.size));
      } catch (cause) {
        job.fail(new ScanvertError('worker-failed', 'a worker thread could not be started', { cause }));
      }
    }
  }
}

export function closedError(): ScanvertError {
  return new ScanvertError('aborted', 'the pool has been closed');
}
