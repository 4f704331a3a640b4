// What a worker thread can be asked to do. Inputs and results are plain data.
import type { Host } from '../../api/host.js';
import { libraryOn } from '../../api/library.js';
import type { Input } from '../../api/loaded.js';
import type { Options } from '../../api/options/options.js';
import type { ConvertResult, RenderResult } from '../../api/output.js';
import { type Job, type Outcome, runJob } from '../job.js';

/** A `URL` cannot be copied between threads. */
export type SentInput = { readonly content: Exclude<Input, URL> } | { readonly url: string };

export interface Done<Result> {
  readonly result: Result;
  /** Memory that is handed over, not copied. */
  readonly transfer: ArrayBuffer[];
}

export const TASKS = {
  async render(input: SentInput, options: Options, host: Host): Promise<Done<RenderResult>> {
    const result = await libraryOn(host).render(inputOf(input), options);
    return { result, transfer: [result.data.buffer] };
  },

  async convert(input: SentInput, options: Options, host: Host): Promise<Done<ConvertResult>> {
    const result = await libraryOn(host).convert(inputOf(input), options);
    // An encoder's memory belongs to libvips or is shared with other Buffers, and cannot be handed over.
    const data = result.format === 'raw' ? result.data : new Uint8Array(result.data);
    return { result: { ...result, data }, transfer: [data.buffer] };
  },

  async job(job: Job, options: Options): Promise<Done<Outcome>> {
    return { result: await runJob(job, options), transfer: [] };
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>['result'];

function inputOf(sent: SentInput): Input {
  return 'url' in sent ? new URL(sent.url) : sent.content;
}
