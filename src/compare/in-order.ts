/**
 * Yields results in the order of the items, with up to `limit` of them under way. When the consumer leaves, or one
 * fails, the others are cancelled through their signal, and have ended before this does.
 */
export async function* mapInOrder<Item, Result>(
  items: readonly Item[],
  limit: number,
  work: (item: Item, index: number, signal: AbortSignal) => Promise<Result>,
  signal?: AbortSignal,
): AsyncGenerator<Result, void> {
  const underWay: { readonly result: Promise<Result>; readonly control: AbortController }[] = [];
  const cancel = (): void => {
    for (const { control } of underWay) control.abort(signal?.reason);
  };
  signal?.addEventListener('abort', cancel);
  try {
    for (let next = 0; next < items.length || underWay.length > 0; underWay.shift()) {
      for (; next < items.length && underWay.length < limit; next++) {
        const control = new AbortController();
        if (signal?.aborted) control.abort(signal.reason);
        const result = work(items[next], next, control.signal);
        // A rejection waits for its turn.
        result.catch(() => {});
        underWay.push({ result, control });
      }
      yield await underWay[0].result;
    }
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
    await Promise.allSettled(underWay.map(({ result }) => result));
  }
}
