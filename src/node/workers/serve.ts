// A worker thread's own side: it takes one job at a time, and answers.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Resolver } from '../../api/options/links.js';
import type { Options } from '../../api/options/options.js';
import { asScanvertError } from '../../api/run.js';
import { merged } from '../../base/maps.js';
import { encodingsUnderWay } from './encoder.js';
import {
  type FromWorker,
  type JobMessage,
  type PlainOptions,
  packError,
  type Reply,
  type ToWorker,
  unpackError,
} from './protocol.js';
import { controllerSharing } from './shared-signal.js';

/** Its input, its reports and its result are plain data. The memory of `transfer` is handed over, not copied. */
type Task<Input> = (
  input: Input,
  options: Options,
  report: (report: unknown) => void,
) => Promise<{ readonly result?: unknown; readonly transfer?: ArrayBuffer[] }>;

export function serve(tasks: Readonly<Record<string, Task<never>>>): void {
  const owner = parentPort as MessagePort;
  const tell = (message: FromWorker, transfer?: ArrayBuffer[]): void => owner.postMessage(message, transfer);
  let shared: PlainOptions = {};
  /** Making a signal takes a third as long as an icon does, so one serves until a job is stopped. */
  let stop: AbortController | undefined;
  /** Who waits for the answer to each question about a link. */
  let answers: ((reply: Reply) => void)[] = [];

  async function work(job: JobMessage): Promise<void> {
    const { id } = job;
    shared = job.shared ?? shared;
    if (!stop || stop.signal.aborted) stop = controllerSharing(() => Atomics.load(workerData as Int32Array, 0) >= id);
    const asked: typeof answers = [];
    answers = asked;
    const resolve: Resolver = async (href) => {
      const reply = await new Promise<Reply>((answer) => {
        tell({ kind: 'resolve', id, question: asked.push(answer) - 1, href });
      });
      if ('error' in reply) throw unpackError(reply.error);
      return reply.value as Awaited<ReturnType<Resolver>>;
    };
    const options: Options = merged(merged(shared, job.options), {
      resolve: job.resolves ? resolve : undefined,
      onProgress: job.reportsProgress ? (done, total) => tell({ kind: 'progress', id, done, total }) : undefined,
      signal: stop.signal,
    });
    try {
      const done = tasks[job.task](job.input as never, options, (report) => tell({ kind: 'report', id, report }));
      // The thread is not free while an encoder runs on.
      const { result, transfer } = await done.finally(() => Promise.allSettled(encodingsUnderWay));
      tell({ kind: 'ended', id, reply: { value: result } }, transfer);
    } catch (error) {
      tell({ kind: 'ended', id, reply: { error: packError(asScanvertError(error)) } });
    }
  }

  owner.on('message', (message: ToWorker) => {
    if (message.kind === 'job') void work(message);
    else if (message.kind === 'link') answers[message.question](message.reply);
    else stop?.abort();
  });
  tell({ kind: 'ready' });
}
