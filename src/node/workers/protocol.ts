// What a worker thread and its owner say to each other.
import type { Options } from '../../api/options/options.js';
import { type ErrorCode, ScanvertError } from '../../base/errors.js';

/** Options that can be copied between threads. */
export type PlainOptions = Omit<Options, 'signal' | 'resolve' | 'onProgress'>;

export interface JobMessage {
  readonly kind: 'job';
  /** Counts up from 1. */
  readonly id: number;
  readonly task: string;
  readonly input: unknown;
  readonly options: PlainOptions;
  /** What `options` are laid over, from this job on. */
  readonly shared: PlainOptions | undefined;
  /** Whether the owner has a `resolve` to ask about links. */
  readonly resolves: boolean;
  readonly reportsProgress: boolean;
}

/** How a call on the other thread ended. */
export type Reply = { readonly value: unknown } | { readonly error: SentError };

export type ToWorker =
  JobMessage | { readonly kind: 'link'; readonly question: number; readonly reply: Reply } | { readonly kind: 'stop' };

export type FromWorker =
  | { readonly kind: 'ready' }
  | { readonly kind: 'resolve'; readonly id: number; readonly question: number; readonly href: string }
  | { readonly kind: 'progress'; readonly id: number; readonly done: number; readonly total: number }
  | { readonly kind: 'report'; readonly id: number; readonly report: unknown }
  | { readonly kind: 'ended'; readonly id: number; readonly reply: Reply };

/** An error as plain data. Copying one as it is would drop its class and its `code`. */
export interface SentError {
  readonly isScanvertError: boolean;
  readonly code?: string;
  readonly message: string;
  readonly stack?: string;
  readonly line?: number;
  readonly column?: number;
  readonly cause?: SentError;
}

export function packError(error: unknown): SentError {
  const plain = packOne(error);
  if (!(error instanceof ScanvertError)) return plain;
  const { line, column, cause } = error;
  return { ...plain, line, column, cause: cause === undefined ? undefined : packOne(cause) };
}

function packOne(error: unknown): SentError {
  const { code, message = error, stack } = (error ?? {}) as Record<string, unknown>;
  return {
    isScanvertError: error instanceof ScanvertError,
    code: code === undefined ? undefined : String(code),
    message: String(message),
    stack: typeof stack === 'string' ? stack : undefined,
  };
}

export function unpackError({ isScanvertError, code, message, stack, line, column, cause }: SentError): Error {
  const error = isScanvertError
    ? new ScanvertError(code as ErrorCode, message, { line, column, ...(cause && { cause: unpackError(cause) }) })
    : Object.assign(new Error(message), { code });
  error.stack = stack ?? error.stack;
  return error;
}
