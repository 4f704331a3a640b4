// A worker takes nothing in an order on trust: it is checked as a caller's options are, may name none of the worker's
// files, and may not cost more than the worker allows.
import { checkOptions } from '../api/options/check.js';
import { type FontOptions, listOfFonts } from '../api/options/fonts.js';
import type { Options } from '../api/options/options.js';
import * as is from '../api/options/rules.js';
import { ScanvertError } from '../base/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import type { Failure } from '../batch/job.js';
import { SERIES_NAMES } from '../batch/series.js';
import type { WorkerOptions } from './options.js';
import { checkSize, type Order } from './protocol.js';
import { unpack } from './wire.js';

const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];

const later: is.Validator = (value) => value;
const foundLink = is.record({ href: is.text, bytes: is.bytes, key: is.text }, ['href', 'bytes', 'key']);
const failedLink = is.record(
  { href: is.text, code: is.oneOf(['resource-blocked', 'resource-failed']), message: is.text },
  ['href', 'code', 'message'],
);
const ORDER_RULES: is.Validators<Order> = {
  document: is.bytes,
  links: is.listOf((link, name) => ('bytes' in Object(link) ? foundLink : failedLink)(link, name)),
  options: later,
  renditions: is.listOf(is.record({ options: later, series: is.oneOf(SERIES_NAMES) })),
  fonts: listOfFonts('hash', is.text),
};

export function readOrder(packed: Buffer): Order {
  checkSize('the job', packed.length);
  let order: unknown;
  try {
    order = unpack(packed);
  } catch (cause) {
    throw new ScanvertError('invalid-input', 'the job is damaged', { cause });
  }
  return is.record(ORDER_RULES, Object.keys(ORDER_RULES))(order, 'job') as Order;
}

/** The options under which the worker will draw. */
export function admitOptions(asked: Options, fonts: FontOptions['data'], worker: WorkerOptions): Options {
  const options = checkOptions(asked);
  if (options.baseDir ?? options.rootDir ?? options.fonts?.files ?? options.fonts?.dirs) {
    throw is.optionError('a job may name no file or folder of the worker');
  }
  const timeout = Math.min(options.timeout ?? Infinity, worker.timeout ?? Infinity);
  const limits = LIMIT_NAMES.map((name) => [name, Math.min(limitOf(options, name), limitOf(worker, name))]);
  return {
    ...options,
    fonts: { ...options.fonts, data: fonts },
    limits: Object.fromEntries(limits),
    timeout: timeout === Infinity ? undefined : timeout,
    threads: 1,
  };
}

/** The advice to raise a limit would be of no use where it is the worker's. */
export function blameCeiling(error: Failure, asked: Options, worker: WorkerOptions): Failure {
  const isCeiling =
    error.code === 'timeout'
      ? (worker.timeout ?? Infinity) < (asked.timeout ?? Infinity)
      : LIMIT_NAMES.some(
          (name) => error.message.includes(`--limit ${name}=`) && limitOf(worker, name) < limitOf(asked, name),
        );
  return isCeiling ? { ...error, message: `${error.message} (on the worker, which allows no more)` } : error;
}

function limitOf({ limits }: Pick<Options, 'limits'>, name: keyof Limits): number {
  return limits?.[name] ?? DEFAULT_LIMITS[name];
}
