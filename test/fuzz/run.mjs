// npm run fuzz -- [--minutes 10] [--seed 1] [--cases N] [--slow 2000] [--samples FOLDER] [--out FOLDER]
// Draws case after case with the built package. A fault is an error that is no ScanvertError, a crash, a hang, or a
// wrong picture afterwards. Faults and slow cases are saved, and `--seed S --cases 1` runs one again.
import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { caseOf, outcomeOf, samplesIn } from './cases.mjs';

const HANG_MS = 30_000;
const HEAP_MB = 1024;
const CANARY = `<svg width="32" height="32"><linearGradient id="a"><stop/><stop offset="1" stop-color="red"/>
  </linearGradient><circle cx="16" cy="16" r="12" fill="url(#a)" stroke="teal" opacity=".5"/></svg>`;

/** Cases run in a worker, so that one that hangs or runs out of memory can be named. */
async function serve() {
  const scanvert = await import('../../dist/index.js');
  const drawCanary = async (antialias) => Buffer.from((await scanvert.render(CANARY, { antialias })).data);
  const expected = new Map();
  parentPort.on('message', async (fuzzCase) => {
    const { antialias } = fuzzCase.options;
    if (!expected.has(antialias)) expected.set(antialias, await drawCanary(antialias));
    const outcome = await outcomeOf(fuzzCase, scanvert);
    const isRight = outcome.fault || expected.get(antialias).equals(await drawCanary(antialias));
    parentPort.postMessage(isRight ? outcome : { fault: 'the next render was wrong' });
  });
}

function startWorker() {
  return new Worker(new URL(import.meta.url), { resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, stackSizeMb: 1 } });
}

function runIn(worker, fuzzCase) {
  return new Promise((resolve) => {
    const settle = (outcome) => {
      clearTimeout(watchdog);
      worker.off('message', settle).off('error', crash);
      resolve(outcome);
    };
    const crash = (error) => settle({ fault: String(error.stack) });
    const watchdog = setTimeout(() => settle({ fault: `no answer in ${HANG_MS} ms` }), HANG_MS);
    worker.on('message', settle).on('error', crash).postMessage(fuzzCase);
  });
}

async function main() {
  const defaults = { minutes: 10, seed: 1, cases: Infinity, slow: 2000, out: join(tmpdir(), 'scanvert-fuzz') };
  const flags = Object.fromEntries([...Object.keys(defaults), 'samples'].map((name) => [name, { type: 'string' }]));
  const args = { ...defaults, ...parseArgs({ options: flags }).values };
  const samples = samplesIn(args.samples);
  const counts = {};
  const end = Date.now() + args.minutes * 60_000;
  let worker = startWorker();
  for (let seed = Number(args.seed); seed - args.seed < args.cases && Date.now() < end; seed++) {
    const fuzzCase = caseOf(seed, samples);
    const start = Date.now();
    const { fault, result = 'fault' } = await runIn(worker, fuzzCase);
    const elapsed = Date.now() - start;
    counts[result] = (counts[result] ?? 0) + 1;
    if (!fault && elapsed < args.slow) continue;
    mkdirSync(args.out, { recursive: true });
    const file = join(args.out, `${seed}.svg`);
    writeFileSync(file, fuzzCase.svg);
    console.log(`${file} ${JSON.stringify(fuzzCase.options)}\n  ${fault ?? `slow: ${result} after ${elapsed} ms`}`);
    if (!fault) continue;
    await worker.terminate();
    worker = startWorker();
  }
  await worker.terminate();
  console.log(counts, `peak memory ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
  process.exitCode = counts.fault ? 1 : 0;
}

await (isMainThread ? main() : serve());
