import { availableParallelism } from 'node:os';
import type { DocumentInfo } from '../api/inspect.js';
import { copyOfInput, type Input } from '../api/loaded.js';
import { checkOptions } from '../api/options/check.js';
import type { Options } from '../api/options/options.js';
import * as is from '../api/options/rules.js';
import type { RenderResult } from '../api/output.js';
import { isUrl } from '../base/realms.js';
import type { ConvertResult } from '../node/library.js';
import { closedError } from '../node/workers/workers.js';
import { JobWorkers, type TaskResult } from './job-workers.js';
import type { SentInput } from './worker.js';

export interface PoolOptions {
  /** The most worker threads. Default: one for each core. */
  readonly size?: number;
  /** How many jobs may wait for a thread. One more fails with `queue-full`. Default: 1024. */
  readonly maxQueue?: number;
}

/** `render`, `convert` and `inspect` on worker threads. A job's `timeout` starts when a thread takes it up. */
export interface Pool {
  render(input: Input, options?: Options): Promise<RenderResult>;
  convert(input: Input, options?: Options): Promise<ConvertResult>;
  inspect(input: Input, options?: Options): Promise<DocumentInfo>;
  /** Refuses new jobs, lets the others finish, and ends the threads. An idle pool keeps no process alive anyway. */
  close(): Promise<void>;
  /** `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

const DEFAULT_MAX_QUEUE = 1024;
const POOL_RULES: is.Validators<PoolOptions> = { size: is.integer(1), maxQueue: is.integer(0) };

export function createPool(poolOptions?: PoolOptions): Pool {
  const given = is.record(POOL_RULES)(poolOptions ?? {}, '') as PoolOptions;
  const workers = new JobWorkers({ size: availableParallelism(), maxQueue: DEFAULT_MAX_QUEUE, ...given });
  const underWay = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function run<Name extends 'render' | 'convert' | 'inspect'>(
    task: Name,
    input: Input,
    options?: Options,
  ): Promise<TaskResult<Name>> {
    if (closing) throw closedError();
    const job = workers.run(task, sendable(input), checkOptions(options));
    underWay.add(job);
    return job.finally(() => underWay.delete(job));
  }

  function close(): Promise<void> {
    closing ??= Promise.allSettled(underWay).then(() => workers.close());
    return closing;
  }

  return {
    render: (input, options) => run('render', input, options),
    async convert(input, options) {
      const result = await run('convert', input, options);
      return { ...result, data: Buffer.from(result.data.buffer, result.data.byteOffset, result.data.length) };
    },
    inspect: (input, options) => run('inspect', input, options),
    close,
    [Symbol.asyncDispose]: close,
  };
}

/** The caller may reuse its buffer while the job waits. */
function sendable(input: Input): SentInput {
  const content = copyOfInput(input);
  return isUrl(content) ? { url: content.href } : { content };
}
