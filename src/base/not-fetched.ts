/** Thrown by code that cannot wait, for something that it needs. The reading starts over once that has arrived. */
export class NotFetched extends Error {
  readonly fetch: () => Promise<void>;

  constructor(fetch: () => Promise<void>) {
    super('something that the document needs has not been fetched');
    this.fetch = fetch;
  }
}
