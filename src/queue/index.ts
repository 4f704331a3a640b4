// `scanvert/queue`: a batch whose files are drawn by workers on other machines, through Redis.
import { convertOn } from '../batch/convert-files.js';
import type { FileInput } from '../batch/inputs.js';
import type { FileResult } from '../batch/save.js';
import { watchOn } from '../batch/watch.js';
import { checkQueueOptions, type QueueOptions } from './options.js';
import { openQueueRunner } from './runner.js';

export type { QueueOptions, RedisOptions, WorkerOptions } from './options.js';
export { type QueueWorker, startWorker } from './worker.js';

/** As the library's own `convertFiles`. It also throws if Redis, or every worker, stays away for longer than `wait`. */
export async function* convertFiles(
  inputs: FileInput | readonly FileInput[],
  options?: QueueOptions,
): AsyncGenerator<FileResult, void> {
  yield* convertOn(openQueueRunner, inputs, checkQueueOptions(options));
}

/** As the library's own `watchFiles`. */
export async function* watchFiles(
  inputs: FileInput | readonly FileInput[],
  options?: QueueOptions,
): AsyncGenerator<FileResult, void> {
  yield* watchOn(openQueueRunner, inputs, checkQueueOptions(options));
}
