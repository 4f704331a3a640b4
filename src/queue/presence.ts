// Which workers there are. Each keeps an entry in one sorted set, whose score is the time at which it lapses.
// The time is Redis's, since the machines' clocks may differ.
import type { Redis } from 'ioredis';
import { EXPIRY_MS, KEYS } from './protocol.js';

export interface Presence {
  readonly id: string;
  readonly version: string;
  /** How many jobs it takes at once. */
  readonly slots: number;
}

export async function announce(redis: Redis, worker: Presence, milliseconds: number): Promise<void> {
  const now = await timeOf(redis);
  await Promise.all([
    redis.zremrangebyscore(KEYS.workers, '-inf', now),
    redis.zadd(KEYS.workers, now + milliseconds, JSON.stringify(worker)),
    redis.pexpire(KEYS.workers, milliseconds + EXPIRY_MS),
  ]);
}

export function withdraw(redis: Redis, worker: Presence): Promise<unknown> {
  return redis.zrem(KEYS.workers, JSON.stringify(worker));
}

export async function workersPresent(redis: Redis): Promise<Presence[]> {
  const entries = await redis.zrangebyscore(KEYS.workers, await timeOf(redis), '+inf');
  return entries.map((entry) => JSON.parse(entry));
}

async function timeOf(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Math.round(Number(microseconds) / 1000);
}
