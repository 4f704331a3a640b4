// A batch through Redis beside the local pool: files a second, what a job costs Redis, and Redis's peak memory.
// npm run bench:queue [icons], on an idle machine with redis-server. Workers share its cores, so this shows the queue's
// overhead and not what more machines gain.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startRedis } from '../test/support/redis-server.mjs';
import { writeIcons } from './support/icons.mjs';
import { median } from './support/timing.mjs';

const COMMAND = fileURLToPath(new URL('../dist/bin.cjs', import.meta.url));
const ICONS = Number(process.argv[2] ?? 1000);
const ROUNDS = 3;
const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));

/** Seconds for one run of the command. */
async function convert(input, width, flags) {
  rmSync(join(folder, 'out'), { recursive: true, force: true });
  const start = performance.now();
  const args = [COMMAND, input, '-o', join(folder, 'out/'), '-w', `${width}`, '--quiet', ...flags];
  const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
  if (status !== 0) throw new Error(`the batch ended with status ${status}`);
  return (performance.now() - start) / 1000;
}

/** Runs `work` with a new Redis and new workers of one thread each. */
async function withWorkers(count, work) {
  const redis = await startRedis();
  const args = [COMMAND, 'worker', '--jobs', '1', '--redis', redis.url];
  const workers = Array.from({ length: count }, () => spawn(process.execPath, args));
  try {
    await Promise.all(workers.map(({ stderr }) => once(stderr, 'data')));
    return await work(redis);
  } finally {
    await Promise.all(workers.map((worker) => worker.kill() && once(worker, 'exit')));
    await redis.close();
  }
}

async function throughput(count, width) {
  const input = writeIcons(folder, count);
  const remote = (workers) => withWorkers(workers, ({ url }) => convert(input, width, ['--redis', url]));
  const ways = {
    'local, 1 thread': () => convert(input, width, ['--jobs', '1']),
    'local, 2 threads': () => convert(input, width, ['--jobs', '2']),
    '1 worker': () => remote(1),
    '2 workers': () => remote(2),
  };
  const times = Object.values(ways).map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, way] of Object.values(ways).entries()) times[i].push(await way());
  }
  const rates = Object.keys(ways).map((name, i) => `${name} ${(count / median(times[i])).toFixed(0)}`);
  console.log(`${count} icons at ${width} pixels, files a second: ${rates.join('; ')}`);
}

async function countersOf({ client }) {
  const info = await client.info();
  const figure = (name) => Number(new RegExp(`^${name}:([\\d.]+)`, 'm').exec(info)[1]);
  return {
    commands: figure('total_commands_processed'),
    'bytes in': figure('total_net_input_bytes'),
    'bytes out': figure('total_net_output_bytes'),
    'µs of CPU': 1e6 * (figure('used_cpu_user') + figure('used_cpu_sys')),
  };
}

async function cost(count) {
  await withWorkers(2, async (redis) => {
    const [idle, before] = [await redis.info('used_memory'), await countersOf(redis)];
    await convert(writeIcons(folder, count), 96, ['--redis', redis.url]);
    const each = Object.entries(await countersOf(redis)).map(
      ([name, after]) => `${((after - before[name]) / count).toFixed(0)} ${name}`,
    );
    const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
    const peak = await redis.info('used_memory_peak');
    console.log(
      `${count} icons: Redis peaks at ${megabytes(peak)} MB, from ${megabytes(idle)}. For each: ${each.join(', ')}`,
    );
  });
}

try {
  await throughput(ICONS, 96);
  await throughput(ICONS / 5, 1024);
  await cost(ICONS);
  await cost(ICONS * 10);
} finally {
  rmSync(folder, { recursive: true });
}
