// The entry point of a worker thread, and all that one can be asked to do.
import type { Input } from '../api/loaded.js';
import type { Options } from '../api/options/options.js';
import { Run } from '../api/run.js';
import { NODE_HOST } from '../node/host.js';
import { convert, inspect, render } from '../node/library.js';
import { type BandsJob, drawBands } from '../node/workers/bands.js';
import { serve } from '../node/workers/serve.js';
import { type Job, runJob } from './job.js';

/** A `URL` cannot be copied between threads. */
export type SentInput = { readonly content: Exclude<Input, URL> } | { readonly url: string };

function inputOf(sent: SentInput): Input {
  return 'url' in sent ? new URL(sent.url) : sent.content;
}

const TASKS = {
  async render(input: SentInput, options: Options) {
    const result = await render(inputOf(input), options);
    return { result, transfer: [result.data.buffer] };
  },
  async convert(input: SentInput, options: Options) {
    const result = await convert(inputOf(input), options);
    // An encoder's memory belongs to libvips or is shared with other Buffers, and cannot be handed over.
    const data = result.format === 'raw' ? result.data : new Uint8Array(result.data);
    return { result: { ...result, data }, transfer: [data.buffer] };
  },
  inspect: async (input: SentInput, options: Options) => ({ result: await inspect(inputOf(input), options) }),
  job: async (job: Job, options: Options) => ({ result: await runJob(job, options) }),
};

export type Tasks = typeof TASKS;

serve({
  ...TASKS,
  bands: async (job: BandsJob, options, report) => ({
    result: await drawBands(job, new Run(options, NODE_HOST), report),
  }),
});
