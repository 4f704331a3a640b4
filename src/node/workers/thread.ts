// One worker thread, as its owner sees it. It has one job at a time. A job that is cancelled or out of time fails at
// once. Its thread is asked to drop it, which takes about a millisecond, and is killed only if it cannot hear.
import { Worker } from 'node:worker_threads';
import type { Options } from '../../api/options/options.js';
import { asScanvertError, LONGEST_DELAY, timeoutError } from '../../api/run.js';
import { ScanvertError } from '../../base/errors.js';
import { bytesOf } from '../../base/realms.js';
import { reasonOf } from '../sharp.js';
import { type FromWorker, type PlainOptions, packError, type Reply, type ToWorker, unpackError } from './protocol.js';

/** A worker keeps its own time, and its report says more. The owner steps in only when that is this late. */
const MS_FOR_OWN_TIMEOUT = 100;
/** Several times the cost of starting another thread. */
const MS_TO_DROP_JOB = 500;
/** Left alone, V8 goes on growing each thread's nursery for thousands of jobs, up to 48 MB. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

export interface Assignment {
  readonly task: string;
  readonly input: unknown;
  readonly options: Options;
  readonly shared: PlainOptions | undefined;
  hear?(report: unknown): void;
  /** Only the first call of these two counts. */
  succeed(result: unknown): void;
  fail(error: unknown): void;
}

export class Thread {
  readonly #worker: Worker;
  /** The number of the last job that was stopped. It is shared memory, since a busy thread reads no messages. */
  readonly #stopped = new Int32Array(new SharedArrayBuffer(4));
  #isReady = false;
  #isAlive = true;
  #shared: PlainOptions | undefined;
  #id = 0;
  #job: Assignment | undefined;
  #timer: NodeJS.Timeout | undefined;
  #onFree = (): void => {};

  constructor(script: string, onExit: () => void) {
    // Flags such as --input-type, which the caller's process may have, stop a worker from starting.
    this.#worker = new Worker(script, { workerData: this.#stopped, resourceLimits, execArgv: [] });
    this.#worker.on('message', (message: FromWorker) => this.#hear(message));
    this.#worker.on('error', (error) => this.#lose(error));
    this.#worker.on('exit', (status) => {
      this.#lose(`it ended with status ${status}`);
      onExit();
      this.#onFree();
    });
    this.#worker.unref();
  }

  get isIdle(): boolean {
    return this.#isAlive && !this.#job;
  }

  /** Resolves when the thread has no more to do with the job, which may be after that has failed. */
  async run(job: Assignment): Promise<void> {
    const { resolve, onProgress, signal, ...options } = job.options;
    const shared = job.shared === this.#shared ? undefined : (job.shared ?? {});
    const callbacks = { resolves: resolve !== undefined, reportsProgress: onProgress !== undefined };
    try {
      this.#tell({ kind: 'job', id: ++this.#id, task: job.task, input: job.input, options, shared, ...callbacks });
    } catch (cause) {
      return job.fail(new ScanvertError('invalid-input', 'the input cannot be sent to a worker thread', { cause }));
    }
    [this.#job, this.#shared] = [job, job.shared];
    this.#startClock(job);
    this.#worker.ref();
    return new Promise((free) => {
      this.#onFree = free;
    });
  }

  /** Does nothing unless the job is under way here. */
  stop(job: Assignment): void {
    if (job !== this.#job || this.#isStopped) return;
    Atomics.store(this.#stopped, 0, this.#id);
    this.#tell({ kind: 'stop' });
    this.#startClock(job);
  }

  async kill(reason: unknown): Promise<void> {
    this.#lose(reason);
    await this.#worker.terminate();
  }

  get #isStopped(): boolean {
    return this.#stopped[0] === this.#id;
  }

  #hear(message: FromWorker): void {
    const job = this.#job;
    this.#isReady = true;
    if (!job || (message.kind !== 'ready' && message.id !== this.#id)) return;
    if (message.kind === 'ready') this.#startClock(job);
    else if (message.kind === 'resolve') void this.#answer(job, message.question, message.href);
    else if (message.kind === 'progress') this.#report(job, message.done, message.total);
    else if (message.kind === 'report') job.hear?.(message.report);
    else {
      this.#worker.unref();
      this.#onFree();
      this.#end(message.reply);
    }
  }

  /** Neither the queue nor the thread's own start-up counts against a job. */
  #startClock(job: Assignment): void {
    const { timeout = job.shared?.timeout ?? Infinity } = job.options;
    const [id, delay] = [this.#id, this.#isStopped ? MS_TO_DROP_JOB : timeout + MS_FOR_OWN_TIMEOUT];
    const isDropping = this.#isStopped;
    const act = (): void => {
      if (id !== this.#id || !this.#job) return;
      if (isDropping) return void this.kill('it did not drop a job that was stopped');
      job.fail(timeoutError(timeout));
      this.stop(job);
    };
    clearTimeout(this.#timer);
    // If this thread was busy, the job's end may be waiting to be read. Messages come before immediates.
    if (this.#isReady && delay <= LONGEST_DELAY) this.#timer = setTimeout(() => setImmediate(act), delay);
  }

  async #answer(job: Assignment, question: number, href: string): Promise<void> {
    let reply: Reply;
    try {
      const content = await job.options.resolve?.(href);
      const bytes = bytesOf(content);
      const isValid = content === undefined || content === null || typeof content === 'string';
      // A wrong value may be one that cannot be copied, and the worker refuses `false` in the same words.
      reply = { value: bytes ? new Uint8Array(bytes) : isValid && content };
    } catch (error) {
      reply = { error: packError(error) };
    }
    if (job === this.#job) this.#tell({ kind: 'link', question, reply });
  }

  #report(job: Assignment, done: number, total: number): void {
    try {
      if (!this.#isStopped) job.options.onProgress?.(done, total);
    } catch (error) {
      job.fail(asScanvertError(error));
      this.stop(job);
    }
  }

  #end(reply: Reply): void {
    clearTimeout(this.#timer);
    if ('error' in reply) this.#job?.fail(unpackError(reply.error));
    else this.#job?.succeed(reply.value);
    this.#job = undefined;
  }

  #lose(cause: unknown): void {
    this.#isAlive = false;
    const error = new ScanvertError('worker-failed', `the worker thread died: ${reasonOf(cause)}`, { cause });
    this.#end({ error: packError(error) });
  }

  #tell(message: ToWorker): void {
    this.#worker.postMessage(message);
  }
}
