// npm run bench [folder] [command|png|pixels]: scanvert beside resvg-js, sharp's librsvg and @napi-rs/canvas (Skia).
// The cases are one run of a process from a file to a PNG, warm calls to PNG, and warm calls to pixels.
// It times and does not check: a peer that skips a feature gets the benefit.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { convert, render } from '../dist/index.js';
import { workloads } from './support/documents.mjs';
import { PEERS } from './support/peers.cjs';
import { median, overFiles, printRow, race } from './support/timing.mjs';

const WARM_UP_MS = 1000;
const COMMAND = fileURLToPath(new URL('../dist/bin.cjs', import.meta.url));
const PEER_SCRIPT = fileURLToPath(new URL('support/peers.cjs', import.meta.url));
const OURS = { pixels: ({ svg, width }) => render(svg, { width }), png: ({ svg, width }) => convert(svg, { width }) };
/** It is native, so it is shown but is not in the ratio. */
const NATIVE = spawnSync('rsvg-convert', ['--version']).error ? [] : ['rsvg-convert'];

const scratch = mkdtempSync(join(tmpdir(), 'scanvert-bench-'));
// Node reads extra certificates at every start, which would add the same large constant to all.
const { NODE_EXTRA_CA_CERTS, ...inherited } = process.env;

function run(program, ...args) {
  const { status, stderr } = spawnSync(program, args.map(String), { env: { ...inherited, XDG_CACHE_HOME: scratch } });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
}

/** Of a workload's first file. The race's untimed round fills the caches on the disk. */
function raceCommands({ files: [{ svg, width, height }] }) {
  const [input, output] = [join(scratch, 'in.svg'), join(scratch, 'out.png')];
  writeFileSync(input, svg);
  return race([
    () => run(process.execPath, COMMAND, input, '-w', width, '-o', output, '--quiet'),
    ...Object.keys(PEERS).map((name) => () => run(process.execPath, PEER_SCRIPT, name, input, output, width, height)),
    ...NATIVE.map((program) => () => run(program, '-u', input, '-w', width, '-o', output)),
  ]);
}

async function raceWarm(workload, output) {
  const tasks = [OURS, ...Object.values(PEERS)].map((renderer) => overFiles(workload, renderer[output]));
  for (const task of tasks) for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) await task();
  return race(tasks);
}

const CASES = {
  command: { title: 'One run of the command', others: NATIVE, time: raceCommands },
  png: { title: 'Warm, to PNG', others: [], time: (workload) => raceWarm(workload, 'png') },
  pixels: { title: 'Warm, to pixels', others: [], time: (workload) => raceWarm(workload, 'pixels') },
};

const args = process.argv.slice(2);
const chosen = args.filter((arg) => arg in CASES);
const all = workloads(args.find((arg) => !(arg in CASES)));
for (const file of all.flatMap(({ files }) => files)) file.height = (await OURS.pixels(file)).height;
try {
  for (const { title, others, time } of (chosen.length > 0 ? chosen : Object.keys(CASES)).map((name) => CASES[name])) {
    console.log(`\n${title}`);
    printRow('', ['scanvert', ...Object.keys(PEERS), ...others, 'fastest peer / ours']);
    const ratios = [];
    for (const workload of all) {
      const times = await time(workload);
      ratios.push(Math.min(...times.slice(1, 1 + Object.keys(PEERS).length)) / times[0]);
      printRow(workload.name, [...times.map((ms) => `${ms.toFixed(1)} ms`), `${ratios.at(-1).toFixed(2)}x`]);
    }
    console.log(`median ${median(ratios).toFixed(2)}x, worst ${Math.min(...ratios).toFixed(2)}x`);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
