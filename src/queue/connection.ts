// The way to Redis. Nothing that leaves this file holds the password: no URL, and none of the client's own errors.
import { setTimeout as sleep } from 'node:timers/promises';
import type * as BullMq from 'bullmq';
import type { Redis } from 'ioredis';
import { optionError } from '../api/options/rules.js';
import { ScanvertError } from '../base/errors.js';
import { importPeer } from '../node/peers.js';
import type { RedisOptions } from './options.js';

const CONNECT_MS = 10_000;
const RECONNECT_MS = 500;
/** The client waits this long even for a socket that is closed already, which keeps the process alive. */
const DISCONNECT_MS = 100;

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
  const { tls, onNotice } = options;
  const url = urlOf(options.redis || process.env.SCANVERT_REDIS_URL);
  const [bullmq, { Redis }] = await loadPeers();
  const name = `Redis at ${url.hostname}:${url.port || 6379}`;
  let isKept = false;
  const redis = new Redis(url.href, {
    ...(tls && { tls }),
    lazyConnect: true,
    disconnectTimeout: DISCONNECT_MS,
    maxRetriesPerRequest: null,
    retryStrategy: () => (isKept ? RECONNECT_MS : null),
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
    if (
      !(await within(
        CONNECT_MS,
        redis.connect().then(() => redis.ping()),
      ))
    )
      throw new Error('it does not answer');
    if (firstError) throw firstError;
  } catch (error) {
    redis.disconnect();
    throw queueError(`cannot use ${name}: ${reasonOf(firstError ?? error)}`);
  }
  isKept = true;
  let isAway = false;
  redis.on('reconnecting', () => {
    if (!isAway) onNotice?.(`lost ${name}; trying again`);
    isAway = true;
  });
  redis.on('ready', () => {
    if (isAway) onNotice?.(`${name} is back`);
    isAway = false;
  });
  const stopReconnecting = (): void => {
    isKept = false;
  };
  return { bullmq, redis, name, reasonOf, stopReconnecting };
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

function urlOf(text: unknown): URL {
  const example = 'a URL such as redis://host:6379';
  if (!text) throw optionError(`there is no Redis to use: give ${example} with --redis, or in SCANVERT_REDIS_URL`);
  const url = typeof text === 'string' && URL.canParse(text) ? new URL(text) : undefined;
  // An unescaped / ? or # in a password would make the start of it the host, which messages name.
  const isSound = url?.hostname && /^(\/\d*)?$/.test(url.pathname) && !(url.search + url.hash).includes('@');
  if (isSound && /^rediss?:$/.test(url.protocol) && !/%(?![\da-f]{2})/i.test(url.username + url.password)) return url;
  throw optionError(`expected ${example} for Redis, or rediss:// for TLS, with any / ? # % in the password escaped`);
}

async function loadPeers(): Promise<[Connection['bullmq'], { Redis: typeof Redis }]> {
  try {
    return await Promise.all([importPeer('bullmq'), importPeer('ioredis')]);
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test((cause as NodeJS.ErrnoException).code ?? '')) throw cause;
    throw queueError('a queue needs two more packages: npm install bullmq ioredis');
  }
}
