import { abortError } from '../api/run.js';

export interface Room {
  /** How many items may be under way. */
  readonly capacity: number;
  /** Where that can grow while none finishes: sets what to call then. */
  onGrowth?(listener: () => void): void;
}

/**
 * Yields results as they finish. An item starts only when a result has been taken, so at most `capacity` are under way
 * or waiting, however slow the consumer is. If `work` rejects, this throws in that result's turn.
 */
export async function* mapConcurrently<Item, Result>(
  items: readonly Item[],
  room: Room,
  work: (item: Item) => Promise<Result>,
  signal?: AbortSignal,
): AsyncGenerator<Result, void> {
  const finished: Promise<Result>[] = [];
  let wake = (): void => {};
  const onNews = (): void => wake();
  signal?.addEventListener('abort', onNews);
  room.onGrowth?.(onNews);
  try {
    for (let started = 0, taken = 0; taken < items.length; ) {
      while (started < items.length && started - taken < room.capacity && !signal?.aborted) {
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
      const next = finished.shift();
      if (!next) continue;
      yield await next;
      taken++;
    }
  } finally {
    signal?.removeEventListener('abort', onNews);
  }
}
