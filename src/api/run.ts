import { ScanvertError } from '../base/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { isError } from '../base/realms.js';
import type { Bytes, Host } from './host.js';
import type { ControlOptions } from './options/options.js';

/** `setTimeout` fires at once for any longer delay. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** One call of the library, from its start to its deadline. Every stage of the work goes through it. */
export class Run<File extends Bytes = Bytes> {
  readonly host: Host<File>;
  readonly limits: Limits;
  readonly signal: AbortSignal | undefined;
  /** In the time of `Date.now()`. */
  readonly deadline: number | undefined;
  readonly #timeout: number | undefined;

  constructor({ limits, signal, timeout }: ControlOptions, host: Host<File>, deadline?: number) {
    this.host = host;
    this.limits = limits ? { ...DEFAULT_LIMITS, ...limits } : DEFAULT_LIMITS;
    this.signal = signal;
    this.deadline = deadline ?? (timeout === undefined ? undefined : Date.now() + timeout);
    this.#timeout = timeout;
  }

  /** A part of the same call, with limits of its own. */
  within(limits: Limits): Run<File> {
    return new Run({ limits, signal: this.signal, timeout: this.#timeout }, this.host, this.deadline);
  }

  get canBeStopped(): boolean {
    return this.signal !== undefined || this.deadline !== undefined;
  }

  /** Throws once the call is cancelled or out of time. */
  readonly interrupt = (): void => {
    if (this.signal?.aborted) throw abortError(this.signal);
    if (this.deadline !== undefined && Date.now() > this.deadline) throw timeoutError(this.#timeout);
  };

  /** Does one stage, such as reading or encoding. Whatever goes wrong in it comes out as a `ScanvertError`. */
  async stage<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    // A signal can only fire from the event loop, which a chain of resolved promises never reaches.
    if (this.signal) await this.host.pause(this.signal);
    this.interrupt();
    try {
      return await (this.canBeStopped ? this.#unlessStopped(work) : work());
    } catch (error) {
      this.interrupt();
      throw asScanvertError(error);
    }
  }

  /** Work that waits, as on the caller's `resolve`, cannot look at the clock. It is left behind, and ends at its next look. */
  async #unlessStopped<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const { signal, deadline = Infinity } = this;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let onAbort = (): void => {};
    const stopped = new Promise<never>((_, reject) => {
      const delay = deadline - Date.now();
      if (delay < LONGEST_DELAY) timer = setTimeout(() => reject(timeoutError(this.#timeout)), delay);
      if (signal) onAbort = () => reject(abortError(signal));
      signal?.addEventListener('abort', onAbort);
    });
    try {
      return await Promise.race([stopped, (async () => work())()]);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    }
  }
}

export function abortError({ reason }: AbortSignal): ScanvertError {
  return new ScanvertError('aborted', 'the conversion was cancelled', { cause: reason });
}

export function timeoutError(timeout: number | undefined): ScanvertError {
  return new ScanvertError('timeout', `timed out after ${timeout} ms`);
}

const OUT_OF_MEMORY =
  /allocation failed|invalid (typed )?array( buffer)? length|invalid string length|memory|string longer|maximum size exceeded/i;

/** How Node, bundlers' loaders, Chromium, Firefox, Safari and workerd say that an `import()` found nothing. */
const MISSING_MODULE =
  /cannot find (module|package)|loading chunk|dynamically imported module|importing a module script|no such module/i;

/** With raised limits a document can exhaust the stack or the memory, which the engine reports in its own way. */
export function asScanvertError(cause: unknown): ScanvertError {
  if (cause instanceof ScanvertError) return cause;
  const message = isError(cause) ? cause.message : String(cause);
  if (cause instanceof RangeError && message.includes('call stack')) {
    return new ScanvertError('limit-exceeded', 'the document is nested too deeply for the call stack', { cause });
  }
  if (OUT_OF_MEMORY.test(message) && !(cause instanceof WebAssembly.RuntimeError)) {
    return new ScanvertError('limit-exceeded', `the document needs more memory than there is: ${message}`, { cause });
  }
  if (MISSING_MODULE.test(message)) {
    const remedy = 'Deploy every file that the bundler wrote, or install scanvert again';
    return new ScanvertError('missing-module', `a part of scanvert did not load: ${message}. ${remedy}`, { cause });
  }
  return new ScanvertError('internal', `a fault in scanvert stopped the work: ${message}`, { cause });
}
