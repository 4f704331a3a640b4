// The entry point of a worker thread.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Host } from '../../api/host.js';
import type { Resolver } from '../../api/options/links.js';
import { asScanvertError } from '../../api/run.js';
import { NODE_HOST } from '../../node/host.js';
import { controllerSharing } from '../../node/threads/shared-signal.js';
import {
  type Assignment,
  type FromWorker,
  type PlainOptions,
  packError,
  type Reply,
  type ToWorker,
  unpackError,
} from './protocol.js';
import { TASKS } from './tasks.js';

const owner = parentPort as MessagePort;
const sharedOptions: PlainOptions = workerData;

interface Listeners {
  readonly stop: AbortController | undefined;
  /** Who waits for the answer to each question about a link. */
  readonly answers: ((reply: Reply) => void)[];
}

const underWay = new Map<number, Listeners>();

owner.on('message', (message: ToWorker) => {
  if (message.kind === 'assignment') void work(message);
  else if (message.kind === 'link') underWay.get(message.id)?.answers[message.question](message.reply);
  else underWay.get(message.id)?.stop?.abort();
});

async function work({ id, task, input, options, resolves, reportsProgress, stopFlag }: Assignment): Promise<void> {
  const { stop, answers }: Listeners = { stop: stopFlag && controllerSharing(stopFlag), answers: [] };
  underWay.set(id, { stop, answers });
  const resolve = resolves ? resolverFor(id, answers) : undefined;
  const report = (done: number, total: number): void => tell({ kind: 'progress', id, done, total });
  const onProgress = reportsProgress ? report : undefined;
  const all = { ...sharedOptions, ...options, resolve, onProgress, signal: stop?.signal };
  let encoding: Promise<unknown> | undefined;
  const host: Host = {
    ...NODE_HOST,
    encode(image, settings) {
      const file = NODE_HOST.encode(image, settings);
      encoding = file;
      return file;
    },
  };
  tell({ kind: 'started', id });
  try {
    const { result, transfer } = await TASKS[task](input as never, all, host);
    tell({ kind: 'ended', id, reply: { value: result } }, transfer);
  } catch (error) {
    // An encoder that was left behind still holds a core and the image, so this thread is not free yet.
    await Promise.allSettled([encoding]);
    tell({ kind: 'ended', id, reply: { error: packError(asScanvertError(error)) } });
  } finally {
    underWay.delete(id);
  }
}

function resolverFor(id: number, answers: Listeners['answers']): Resolver {
  return async (href) => {
    const reply = await new Promise<Reply>((answer) => {
      tell({ kind: 'resolve', id, question: answers.push(answer) - 1, href });
    });
    if ('error' in reply) throw unpackError(reply.error);
    return reply.value as Awaited<ReturnType<Resolver>>;
  };
}

function tell(message: FromWorker, transfer: ArrayBuffer[] = []): void {
  owner.postMessage(message, transfer);
}
