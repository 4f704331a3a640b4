// The entry point of a batch's worker threads. The options arrive once, since fonts in them may be large.
import { Tinypool } from 'tinypool';
import type { Options } from '../api/options/options.js';
import { type Job, type Outcome, runJob } from './job.js';

export default function work(job: Job): Promise<Outcome> {
  return runJob(job, Tinypool.workerData as Options);
}
