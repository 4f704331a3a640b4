import { abortError } from '../api/control.js';

/**
 * Yields results as they finish. An item starts only when a result has been taken, so at most `limit` are under way
 * or waiting, however slow the consumer is. If `work` rejects, this throws in that result's turn.
 */
export async function* mapConcurrently<Item, Result>(
  items: readonly Item[],
  limit: number | (() => number),
  work: (item: Item) => Promise<Result>,
  signal?: AbortSignal,
): AsyncGenerator<Result, void> {
  const limitNow = typeof limit === 'number' ? () => limit : limit;
  const finished: Promise<Result>[] = [];
  let wake = (): void => {};
  const onAbort = (): void => wake();
  signal?.addEventListener('abort', onAbort);
  try {
    for (let started = 0, taken = 0; taken < items.length; taken++) {
      while (started < items.length && started - taken < limitNow() && !signal?.aborted) {
        const result = work(items[started++]);
        const finish = (): void => {
          finished.push(result);
          wake();
        };
        result.then(finish, finish);
      }
      if (finished.length === 0 && !signal?.aborted) {
        await new Promise<void>((resume) => {
          wake = resume;
        });
      }
      if (signal?.aborted) throw abortError(signal);
      yield await (finished.shift() as Promise<Result>);
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
