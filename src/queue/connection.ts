// The way to Redis. Nothing that leaves this file holds the password: no URL, and none of the client's own errors.
import { setTimeout as sleep } from 'node:timers/promises';
import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { ScanvertError } from '../base/errors.js';
import { importPeer } from '../node/peers.js';
import type { RedisOptions } from './options.js';
import { KEYS } from './protocol.js';
import { addressOf } from './url.js';

const CONNECT_MS = 10_000;
const RECONNECT_MS = 500;
/** The client waits this long even for a socket that is closed already, which keeps the process alive. */
const DISCONNECT_MS = 100;
/** What a primary says once it has been demoted. The same host name leads to the new one. */
const DEMOTED = /\b(?:READONLY|UNBLOCKED)\b/;
const CLUSTERED = /^(?:CROSSSLOT|CLUSTERDOWN|MOVED)\b/;
/** The answer by which ioredis connects again, and then repeats the command. */
const RECONNECT_AND_RESEND = 2;

export interface Connection {
  readonly bullmq: Pick<typeof BullMq, 'DelayedError' | 'Queue' | 'Worker'>;
  /** While Redis is away, commands wait for it. */
  readonly redis: Redis;
  /** Such as "Redis at example.com:6379". */
  readonly name: string;
  reasonOf(error: unknown): string;
  /** From now on, a connection that is lost stays so, and its commands fail. */
  stopReconnecting(): void;
}

export async function connect(options: RedisOptions): Promise<Connection> {
  const { onNotice } = options;
  const { url, tls } = addressOf(options);
  const [bullmq, { Redis }] = await loadPeers();
  const name = `Redis at ${url.hostname}:${url.port || 6379}`;
  let isKept = false;
  const redis = new Redis(url.href, {
    ...(tls && { tls }),
    lazyConnect: true,
    disconnectTimeout: DISCONNECT_MS,
    maxRetriesPerRequest: null,
    retryStrategy: () => (isKept ? RECONNECT_MS : null),
    reconnectOnError: ({ message }) => isKept && DEMOTED.test(message) && RECONNECT_AND_RESEND,
  });
  const secrets = [url.password, redis.options.password ?? ''].filter(Boolean);
  const reasonOf = (error: unknown): string => {
    const { message, code } = error as NodeJS.ErrnoException;
    return secrets.reduce((text, secret) => text.replaceAll(secret, '***'), message || String(code));
  };

  // The first error says why, and the promise only that the connection is closed.
  let firstError: unknown;
  redis.on('error', (error) => {
    firstError ??= error;
  });
  try {
    await promptly(redis.connect().then(() => checkServer(redis, name, onNotice)));
    if (firstError) throw firstError;
  } catch (error) {
    redis.disconnect();
    throw queueError(`cannot use ${name}: ${reasonOf(firstError ?? error)}`);
  }
  isKept = true;
  if (onNotice) tellOfAbsences(redis, name, onNotice);
  const stopReconnecting = (): void => {
    isKept = false;
  };
  return { bullmq, redis, name, reasonOf, stopReconnecting };
}

async function checkServer(redis: Redis, name: string, onNotice: RedisOptions['onNotice']): Promise<void> {
  await tryWriting(redis).catch((error: Error) => {
    if (CLUSTERED.test(error.message)) throw new Error('it is a Redis Cluster, and a queue needs a single server');
    throw DEMOTED.test(error.message) ? new Error('it is a read-only replica. Give the URL of the primary') : error;
  });
  // Some users may not ask.
  const info = await redis.info().catch(() => '');
  const [, version] = /^redis_version:([0-5]\.\S*|6\.[01]\.\S*)/m.exec(info) ?? [];
  if (version) throw new Error(`its version is ${version}, and a queue needs 6.2 or later`);
  const [, policy = 'noeviction'] = /^maxmemory_policy:(\S+)/m.exec(info) ?? [];
  if (policy !== 'noeviction') onNotice?.(`${name} may drop jobs: its maxmemory-policy is ${policy}, not noeviction`);
}

/** It changes nothing. A replica refuses it, and so does a cluster, since the keys are in two of its slots. */
function tryWriting(redis: Redis): Promise<unknown> {
  return redis.del(...KEYS.unused);
}

/** A demoted Redis is reached again and again, so it counts as back only when it takes a write. */
function tellOfAbsences(redis: Redis, name: string, onNotice: (message: string) => void): void {
  let isAway = false;
  redis.on('reconnecting', () => {
    if (isAway) return;
    isAway = true;
    onNotice(`lost ${name}; trying again`);
    tryWriting(redis)
      .then(() => onNotice(`${name} is back`))
      .catch(() => {})
      .finally(() => {
        isAway = false;
      });
  });
}

/** For the first commands, which do not wait for Redis as later ones do. */
export async function promptly(work: Promise<unknown>): Promise<void> {
  if (!(await within(CONNECT_MS, work))) throw new Error('it does not answer');
}

export function queueError(message: string): ScanvertError {
  return new ScanvertError('queue-failed', message);
}

/** Whether the work was done in time. If not, it is left behind. */
export async function within(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  const timer = new AbortController();
  try {
    return await Promise.race([work.then(() => true), sleep(milliseconds, false, { signal: timer.signal })]);
  } finally {
    timer.abort();
  }
}

async function loadPeers(): Promise<[Connection['bullmq'], { Redis: typeof Redis }]> {
  try {
    return await Promise.all([importPeer('bullmq'), importPeer('ioredis')]);
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
    throw queueError('a queue needs two more packages: npm install bullmq ioredis');
  }
}
