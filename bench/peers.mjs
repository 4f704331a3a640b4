// npm run bench [folder...] [command|png|pixels|threads]: scanvert beside resvg-js, sharp's librsvg and @napi-rs/canvas (Skia).
// Each folder is a set of workloads with a median of its own. By default they are ordinary files and generated ones.
// The cases are one run of a process from a file to a PNG, warm calls to PNG, and warm calls to pixels;
// and scanvert on two threads against itself on one.
// It times and does not check: a peer that skips a feature gets the benefit.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { convert, render } from '../dist/index.js';
import { ordinaryWorkloads, workloads } from './support/documents.mjs';
import { PEERS } from './support/peers.cjs';
import { median, overFiles, printRow, race } from './support/timing.mjs';

const WARM_UP_MS = 1000;
const COMMAND = fileURLToPath(new URL('../dist/bin.cjs', import.meta.url));
const PEER_SCRIPT = fileURLToPath(new URL('support/peers.cjs', import.meta.url));
const OURS = { pixels: ({ svg, width }) => render(svg, { width }), png: ({ svg, width }) => convert(svg, { width }) };
/** Native commands, where they are installed. They are shown, but are not in the ratio. */
const NATIVE = Object.entries({
  resvg: (input, output, width) => ['-w', width, input, output],
  'rsvg-convert': (input, output, width) => ['-u', input, '-w', width, '-o', output],
}).filter(([program]) => !spawnSync(program, ['--version']).error);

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
    ...NATIVE.map(
      ([program, argsFor]) =>
        () =>
          run(program, ...argsFor(input, output, width)),
    ),
  ]);
}

async function raceWarmed(tasks) {
  for (const task of tasks) for (const end = performance.now() + WARM_UP_MS; performance.now() < end; ) await task();
  return race(tasks);
}

function raceWarm(workload, output) {
  return raceWarmed([OURS, ...Object.values(PEERS)].map((renderer) => overFiles(workload, renderer[output])));
}

function raceThreads(workload) {
  return raceWarmed([2, 1].map((threads) => overFiles(workload, ({ svg, width }) => render(svg, { width, threads }))));
}

const CASES = {
  command: { title: 'One run of the command', others: NATIVE.map(([program]) => program), time: raceCommands },
  png: { title: 'Warm, to PNG', others: [], time: (workload) => raceWarm(workload, 'png') },
  pixels: { title: 'Warm, to pixels', others: [], time: (workload) => raceWarm(workload, 'pixels') },
  threads: { title: 'Warm, to pixels on two threads', rivals: ['on one thread'], others: [], time: raceThreads },
};

/** A file that some renderer refuses is timed in none. */
async function dropRefused(workload) {
  const drawn = [];
  for (const file of workload.files) {
    try {
      file.height = (await OURS.pixels(file)).height;
      for (const peer of Object.values(PEERS)) await peer.pixels(file);
      drawn.push(file);
    } catch (error) {
      console.log(`Left out a file of ${workload.name}: ${error.message}`);
    }
  }
  workload.files = drawn;
}

async function report({ title, rivals = Object.keys(PEERS), others, time }, setName, set) {
  console.log(`\n${title}: ${setName}`);
  printRow('', ['scanvert', ...rivals, ...others, 'fastest / ours']);
  const ratios = [];
  for (const workload of set) {
    const times = await time(workload);
    ratios.push(Math.min(...times.slice(1, 1 + rivals.length)) / times[0]);
    printRow(workload.name, [...times.map((ms) => `${ms.toFixed(1)} ms`), `${ratios.at(-1).toFixed(2)}x`]);
  }
  console.log(`median ${median(ratios).toFixed(2)}x, worst ${Math.min(...ratios).toFixed(2)}x`);
}

const args = process.argv.slice(2);
const chosen = args.filter((arg) => arg in CASES);
const folders = args.filter((arg) => !(arg in CASES));
const sets =
  folders.length > 0
    ? folders.map((folder) => [folder, workloads(folder)])
    : Object.entries({ 'ordinary files': ordinaryWorkloads(), 'generated files': workloads() });
try {
  for (const [name, set] of sets) {
    for (const workload of set) await dropRefused(workload);
    for (const each of chosen.length > 0 ? chosen : Object.keys(CASES)) await report(CASES[each], name, set);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
