import type { Options } from '../api/options/options.js';
import { findSharp } from '../node/sharp.js';
import { Workers, type WorkersSettings } from '../node/workers/workers.js';
import type { Tasks } from './worker.js';

export type TaskResult<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>['result'];

/** Workers that take whole documents. One that dies or hangs fails its own job and no other. */
export class JobWorkers extends Workers {
  constructor(settings: WorkersSettings) {
    super(settings);
    // libvips is unloaded with the last thread that uses it, which crashes unless this thread holds it too.
    void findSharp();
  }

  override run<Name extends keyof Tasks>(
    task: Name,
    input: Parameters<Tasks[Name]>[0],
    options: Options,
  ): Promise<TaskResult<Name>> {
    return super.run(task, input, options) as Promise<TaskResult<Name>>;
  }
}
