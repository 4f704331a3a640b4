// What a batch and its workers keep in Redis. BullMQ has the queue, the leases and the tries, but its jobs are JSON and
// never expire. So one of them is only a ticket, and the bytes are under keys of their own that do expire.
import { createRequire } from 'node:module';
import type { Options } from '../api/options/options.js';
import { ScanvertError } from '../base/errors.js';
import type { Outcome, Rendition } from '../batch/job.js';
import type { CarriedLink } from '../batch/links.js';
import type { FaceLabel } from '../text/fonts/face.js';

export const VERSION: string = createRequire(import.meta.url)('scanvert/package.json').version;

const PREFIX = 'scanvert';
/** Versions may draw differently, so each has a queue of its own. */
export const QUEUE_NAME = `v${VERSION}`;

/** BullMQ's check of the server writes to the console, so `connection.ts` makes its own. */
export const BULLMQ_OPTIONS = { prefix: PREFIX, skipVersionCheck: true };

export const KEYS = {
  /** A packed `Order`, by the id of its ticket. */
  order: (ticket: string): string => `${PREFIX}:order:${ticket}`,
  /** A list of packed `Reply`, by the name that a batch gives its tickets. */
  replies: (batch: string): string => `${PREFIX}:replies:${batch}`,
  font: (hash: string): string => `${PREFIX}:font:${hash}`,
  workers: `${PREFIX}:workers`,
  unused: [`${PREFIX}:unused:a`, `${PREFIX}:unused:b`],
};

/** How long bytes stay in Redis after their batch was last heard of. */
export const EXPIRY_MS = 10 * 60_000;
/** Redis serves nobody else while it copies one value. */
export const MOST_MESSAGE_BYTES = 64 * 2 ** 20;
/** A worker holds a job's fonts in memory. */
export const MOST_FONT_BYTES = 256 * 2 ** 20;
/** How many workers may die with one job. */
export const MOST_TRIES = 3;

/** A job with all that it needs, except for its fonts. */
export interface Order {
  readonly document: Uint8Array;
  readonly links: readonly CarriedLink[];
  readonly options: Options;
  readonly renditions: readonly Rendition[];
  /** The hashes of the given fonts, in their order, each with its label if it has one. */
  readonly fonts: readonly (string | (FaceLabel & { readonly hash: string }))[];
}

export interface Reply {
  readonly ticket: string;
  readonly outcome: Outcome;
}

export function checkSize(subject: string, bytes: number, most = MOST_MESSAGE_BYTES): void {
  if (bytes <= most) return;
  const mebibytes = (count: number): string => `${Math.ceil(count / 2 ** 20)} MiB`;
  throw new ScanvertError(
    'limit-exceeded',
    `${subject} would take ${mebibytes(bytes)}, and a queue carries at most ${mebibytes(most)}. Convert it without --redis`,
  );
}
