import type { Command } from 'commander';
import type { Limits } from '../index.js';
import type { WorkerOptions } from '../queue/index.js';
import { counted, noteLine, say } from './messages.js';
import * as parse from './values.js';

interface WorkerFlags extends WorkerOptions {
  readonly limit?: Partial<Limits>;
  readonly quiet?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export function defineWorker(command: Command): void {
  command
    .summary("draw the files of other machines' batches")
    .description('Take jobs from Redis until stopped. SIGTERM or Ctrl-C lets it finish those that it has.')
    .optionsGroup('Queue:')
    .option('--redis <url>', 'redis://:password@host:port, or rediss:// for TLS (default: SCANVERT_REDIS_URL)')
    .option('-j, --jobs <n>', 'files to draw at once (default: all cores)', parse.number)
    .option('--lease <seconds>', 'silence after which its jobs go to other workers (default: 10)', parse.duration)
    .option('--quiet', 'print errors only')
    .optionsGroup('Ceilings, which no job can raise:')
    .option('--timeout <seconds>', 'give up on a file after this long', parse.duration)
    .option('--limit <name=n>', 'change a limit', parse.limit)
    .action(run);
}

async function run({ limit: limits, quiet, ...options }: WorkerFlags): Promise<void> {
  const tell = (message: string): void => void (quiet || say(noteLine(message)));
  const { startWorker } = await import('../queue/index.js');
  // From here on it may have jobs. A second signal finds no handler, and ends the process on the spot.
  const stopped = new Promise<void>((resolve) => {
    const stop = (): void => {
      for (const name of SIGNALS) process.off(name, stop);
      resolve();
    };
    for (const name of SIGNALS) process.on(name, stop);
  });
  const worker = await startWorker({ ...options, limits, onNotice: tell });
  await stopped;
  tell('finishing the jobs in hand');
  await worker.close();
  tell(`stopped after ${counted(worker.jobsDone, 'job')}`);
}
