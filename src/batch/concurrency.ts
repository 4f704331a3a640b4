import { abortError } from '../api/control.js';

/**
 * Yields results as they finish. An item starts only when a result has been taken, so at most `limit` are under way
 * or waiting, however slow the consumer is. `work` must not reject.
 */
export async function* mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number,
  work: (item: Item) => Promise<Result>,
  signal?: AbortSignal,
): AsyncGenerator<Result, void> {
  const finished: Result[] = [];
  let wake = (): void => {};
  const onAbort = (): void => wake();
  signal?.addEventListener('abort', onAbort);
  try {
    for (let started = 0, taken = 0; taken < items.length; taken++) {
      while (started < items.length && started - taken < limit && !signal?.aborted) {
        work(items[started++]).then((result) => {
          finished.push(result);
          wake();
        });
      }
      if (finished.length === 0 && !signal?.aborted) {
        await new Promise<void>((resume) => {
          wake = resume;
        });
      }
      if (signal?.aborted) throw abortError(signal);
      yield finished.shift() as Result;
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
