// One worker thread, as its owner sees it. A job that is cancelled or out of time fails at once. Its thread is asked
// to drop it, which takes about a millisecond, and is killed only if it is somewhere that it cannot hear.
import { type ResourceLimits, Worker } from 'node:worker_threads';
import type { Options } from '../../api/options/options.js';
import { asScanvertError, LONGEST_DELAY, timeoutError } from '../../api/run.js';
import { ScanvertError } from '../../base/errors.js';
import { bytesOf } from '../../base/realms.js';
import { reasonOf } from '../../node/sharp.js';
import { type FromWorker, type PlainOptions, packError, type Reply, type ToWorker, unpackError } from './protocol.js';
import type { TaskName } from './tasks.js';

/** A worker keeps its own time, and its report says more. The owner steps in only when that is this late. */
const MS_FOR_OWN_TIMEOUT = 100;
/** Several times the cost of starting another thread. */
const MS_TO_DROP_JOB = 500;

export interface Request {
  readonly task: TaskName;
  readonly input: unknown;
  readonly options: Options;
  /** Only the first call of these two counts. */
  succeed(result: unknown): void;
  fail(error: unknown): void;
}

export interface ThreadSettings {
  /** Options for every job. They are sent once, since fonts in them may be large. */
  readonly shared?: PlainOptions;
  readonly resourceLimits?: ResourceLimits;
}

interface RunningJob {
  readonly id: number;
  readonly request: Request;
  readonly stopFlag: Int32Array | undefined;
  isStopped: boolean;
  hasStarted: boolean;
  timer?: NodeJS.Timeout;
}

export class Thread {
  /** `dying` lasts while an encoder that cannot be stopped runs on. */
  state: 'alive' | 'dying' | 'dead' = 'alive';
  readonly #worker: Worker;
  readonly #jobs = new Map<number, RunningJob>();
  readonly #sharedTimeout: number | undefined;
  readonly #onRoom: () => void;
  #lastId = 0;

  /** `onRoom` is called when a job has ended, or the state has changed. */
  constructor(script: string, { shared = {}, resourceLimits }: ThreadSettings, onRoom: () => void) {
    this.#sharedTimeout = shared.timeout;
    this.#onRoom = onRoom;
    // Flags such as --input-type, which the caller's process may have, stop a worker from starting.
    this.#worker = new Worker(script, { workerData: shared, resourceLimits, execArgv: [] });
    this.#worker.on('message', (message: FromWorker) => this.#hear(message));
    this.#worker.on('error', (error) => this.#lose('dying', error));
    this.#worker.on('exit', (status) => this.#lose('dead', `it ended with status ${status}`));
    this.#worker.unref();
  }

  get load(): number {
    return this.#jobs.size;
  }

  start(request: Request): void {
    const { task, input } = request;
    const { resolve, onProgress, signal, ...options } = request.options;
    const id = ++this.#lastId;
    const stopFlag = signal && new Int32Array(new SharedArrayBuffer(4));
    const callbacks = { resolves: resolve !== undefined, reportsProgress: onProgress !== undefined };
    try {
      this.#tell({ kind: 'assignment', id, task, input, options, ...callbacks, stopFlag });
    } catch (cause) {
      request.fail(new ScanvertError('invalid-input', 'the input cannot be sent to a worker thread', { cause }));
      return;
    }
    this.#jobs.set(id, { id, request, stopFlag, isStopped: false, hasStarted: false });
    this.#worker.ref();
  }

  /** Does nothing unless the request is under way here. */
  stop(request: Request): void {
    for (const job of this.#jobs.values()) {
      if (job.request !== request || job.isStopped) continue;
      job.isStopped = true;
      if (job.stopFlag) Atomics.store(job.stopFlag, 0, 1);
      this.#tell({ kind: 'stop', id: job.id });
      if (job.hasStarted) this.#startClock(job);
    }
  }

  async kill(reason: unknown): Promise<void> {
    const ended = this.#worker.terminate();
    this.#lose('dying', reason);
    await ended;
  }

  #hear(message: FromWorker): void {
    const job = this.#jobs.get(message.id);
    if (!job) return;
    if (message.kind === 'started') {
      job.hasStarted = true;
      this.#startClock(job);
    } else if (message.kind === 'resolve') {
      void this.#answer(job, message.question, message.href);
    } else if (message.kind === 'progress') {
      this.#report(job, message.done, message.total);
    } else {
      this.#end(job, message.reply);
      this.#onRoom();
    }
  }

  /** Neither the queue nor the thread's own start-up counts against a job. */
  #startClock(job: RunningJob): void {
    const { request } = job;
    const { timeout = this.#sharedTimeout } = request.options;
    if (job.isStopped) {
      this.#after(job, MS_TO_DROP_JOB, () => void this.kill('it did not drop a job that was stopped'));
    } else if (timeout !== undefined) {
      this.#after(job, timeout + MS_FOR_OWN_TIMEOUT, () => {
        request.fail(timeoutError(timeout));
        this.stop(request);
      });
    }
  }

  #after(job: RunningJob, delay: number, act: () => void): void {
    clearTimeout(job.timer);
    if (delay > LONGEST_DELAY) return;
    // If this thread was busy, the job's end may be waiting to be read. Messages come before immediates.
    job.timer = setTimeout(() => setImmediate(() => this.#jobs.has(job.id) && act()), delay);
  }

  async #answer({ id, request }: RunningJob, question: number, href: string): Promise<void> {
    let reply: Reply;
    try {
      const content = await request.options.resolve?.(href);
      const bytes = bytesOf(content);
      const isValid = content === undefined || content === null || typeof content === 'string';
      // A wrong value may be one that cannot be copied, and the worker refuses `false` in the same words.
      reply = { value: bytes ? new Uint8Array(bytes) : isValid && content };
    } catch (error) {
      reply = { error: packError(error) };
    }
    this.#tell({ kind: 'link', id, question, reply });
  }

  #report({ request, isStopped }: RunningJob, done: number, total: number): void {
    try {
      if (!isStopped) request.options.onProgress?.(done, total);
    } catch (error) {
      request.fail(asScanvertError(error));
      this.stop(request);
    }
  }

  #end({ id, request, timer }: RunningJob, reply: Reply): void {
    clearTimeout(timer);
    this.#jobs.delete(id);
    if (this.#jobs.size === 0 && this.state === 'alive') this.#worker.unref();
    if ('error' in reply) request.fail(unpackError(reply.error));
    else request.succeed(reply.value);
  }

  #lose(state: 'dying' | 'dead', cause: unknown): void {
    if (this.state !== 'dead') this.state = state;
    const error = new ScanvertError('worker-failed', `the worker thread died: ${reasonOf(cause)}`, { cause });
    for (const job of this.#jobs.values()) this.#end(job, { error: packError(error) });
    this.#onRoom();
  }

  #tell(message: ToWorker): void {
    this.#worker.postMessage(message);
  }
}
