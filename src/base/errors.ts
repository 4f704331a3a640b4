export type ErrorCode =
  | 'invalid-option'
  | 'invalid-input'
  | 'malformed-xml'
  | 'not-svg'
  | 'invalid-size'
  | 'id-not-found'
  | 'read-failed'
  | 'write-failed'
  | 'encode-failed'
  | 'limit-exceeded'
  | 'timeout'
  | 'aborted'
  | 'strict'
  | 'reference-failed'
  | 'worker-failed'
  | 'queue-failed'
  | 'queue-full'
  | 'missing-module'
  | 'internal';

/** A place in the source text. Both numbers start at 1. */
export interface SourcePosition {
  readonly line: number;
  readonly column: number;
}

export interface ErrorDetails extends Partial<SourcePosition> {
  readonly cause?: unknown;
}

/** Every failure that bad input or a bad option can cause. */
export class ScanvertError extends Error {
  override readonly name = 'ScanvertError';
  readonly code: ErrorCode;
  readonly line?: number;
  readonly column?: number;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(printable(message), 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.line = details.line;
    this.column = details.column;
  }
}

/** Escapes control and direction-override characters, with which a document could take over a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const LONGEST_QUOTE = 60;

/** Text from a document or an option, in quotes and short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}
