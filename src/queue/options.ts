import type { ConnectionOptions } from 'node:tls';
import { checker, OPTION_RULES } from '../api/options/check.js';
import type { ControlOptions } from '../api/options/options.js';
import * as is from '../api/options/rules.js';
import { BATCH_RULES, type BatchOptions } from '../batch/options.js';

export interface RedisOptions {
  /** `redis://user:password@host:port/database`, or `rediss://` for TLS. Default: `SCANVERT_REDIS_URL`. */
  readonly redis?: string;
  /** Settings for TLS, such as a private `ca`. */
  readonly tls?: ConnectionOptions;
  /** Hears of what is no failure yet: Redis is away, or there is no worker. */
  readonly onNotice?: (message: string) => void;
}

export interface QueueOptions extends BatchOptions, RedisOptions {
  /** Milliseconds to go on without Redis, or without any worker. Default: 20,000. */
  readonly wait?: number;
}

/** `limits` and `timeout` are ceilings: a job may ask for less. */
export interface WorkerOptions extends RedisOptions, Pick<ControlOptions, 'limits' | 'timeout'> {
  /** How many threads draw. Default: one for each core. */
  readonly jobs?: number;
  /** Milliseconds of silence after which the worker counts as dead, and its jobs go to others. Default: 10,000. */
  readonly lease?: number;
}

const REDIS_RULES: is.Validators<RedisOptions> = {
  // An error must not repeat it, so it is checked where it is parsed.
  redis: (value) => value,
  tls: is.rule('an object', (value) => typeof value === 'object'),
  onNotice: is.callback,
};

export const checkQueueOptions = checker<QueueOptions>({ ...BATCH_RULES, ...REDIS_RULES, wait: is.positive });

const WORKER_RULES: is.Validators<WorkerOptions> = {
  ...REDIS_RULES,
  limits: OPTION_RULES.limits,
  timeout: OPTION_RULES.timeout,
  jobs: BATCH_RULES.jobs,
  lease: is.between(100, 3_600_000),
};

export const checkWorkerOptions = checker<WorkerOptions>(WORKER_RULES);
