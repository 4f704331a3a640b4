// What a pool does for a server: the event loop's longest stall, and memory over many requests, some of them aborted.
// npm run bench:pool [requests]
import { setTimeout as sleep } from 'node:timers/promises';
import { convert, createPool } from 'scanvert';
import { blobs, circles, icons } from './support/documents.mjs';
import { median } from './support/timing.mjs';

const REQUESTS = Number(process.argv[2] ?? 5000);
const ROUNDS = 7;
const CLIENTS = 8;
const ABORT_EVERY = 20;
const REPORTS = 10;
const HEAVY = circles(30_000);

/** The longest time between two turns of the event loop while `work` runs, in milliseconds. */
async function longestStall(work) {
  let [longest, last] = [0, performance.now()];
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }, 1);
  await work();
  await sleep(2);
  clearInterval(timer);
  return longest;
}

async function stalls(pool) {
  const [direct, pooled] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    direct.push(await longestStall(() => convert(HEAVY, { width: 2048 })));
    pooled.push(await longestStall(() => pool.convert(HEAVY, { width: 2048 })));
  }
  const told = (times) => `${median(times).toFixed(0)} ms (at worst ${Math.max(...times).toFixed(0)})`;
  console.log(`Longest stall: ${told(direct)} on the calling thread, ${told(pooled)} through a pool`);
}

async function memory(pool) {
  const [small, medium] = [icons(100), blobs(500)];
  const megabytes = [];
  const outcomes = {};
  let next = 0;
  async function client() {
    for (let i = next++; i < REQUESTS; i = next++) {
      // The signal comes while the job waits, is read or is drawn.
      const request =
        i % ABORT_EVERY === 0
          ? pool.convert(medium, { width: 1500, signal: AbortSignal.timeout((i / ABORT_EVERY) % 40) })
          : pool.convert(small[i % small.length], { width: 128 });
      const { format, code } = await request.catch((error) => error);
      outcomes[format ?? code] = (outcomes[format ?? code] ?? 0) + 1;
      if ((i + 1) % (REQUESTS / REPORTS) === 0) megabytes.push(Math.round(process.memoryUsage.rss() / 1e6));
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
  console.log(`Memory after each ${REQUESTS / REPORTS} requests, in MB: ${megabytes.join(' ')}`, outcomes);
}

for (const measure of [memory, stalls]) {
  const pool = createPool({ size: 2 });
  await measure(pool);
  await pool.close();
}
