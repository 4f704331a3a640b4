// The command's own costs: start-up, how a batch scales with --jobs, and whether its memory grows with its length.
// npm run bench:batch [icons], on an idle machine.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeIcons } from './support/icons.mjs';
import { median } from './support/timing.mjs';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const COMMAND = join(ROOT, 'dist/bin.cjs');
const ICONS = Number(process.argv[2] ?? 5000);
const [BATCH_ROUNDS, START_ROUNDS] = [3, 15];
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));

function runNode(args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return { ms: performance.now() - start, megabytes: Number(stdout.trim().split('\n').at(-1)) / 1024 };
}

/** Runs the commands in turn, so that a slow spell of the machine falls on all alike. */
function medians(rounds, commands) {
  const runs = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, args] of commands.entries()) {
      rmSync(join(folder, 'out'), { recursive: true, force: true });
      runs[i].push(runNode(args));
    }
  }
  return runs.map((each) => ({
    ms: median(each.map(({ ms }) => ms)),
    megabytes: median(each.map(({ megabytes }) => megabytes)),
  }));
}

try {
  const [many, few] = [writeIcons(folder, ICONS), writeIcons(folder, ICONS / 10)];
  const convert = (input) => [COMMAND, input, '-o', join(folder, 'out/'), '-w', '96', '--quiet'];
  const [command, imported, required] = medians(START_ROUNDS, [
    convert(join(few, '0.svg')),
    ['--input-type=module', '-e', 'import "sharp"'],
    ['-e', 'require("sharp")'],
  ]);
  console.log(
    `one icon ${command.ms.toFixed(0)} ms; only importing sharp ${imported.ms.toFixed(0)} ms, requiring it ${required.ms.toFixed(0)} ms`,
  );

  const batch = (input, jobs) => ['--import', REPORT_PEAK, ...convert(input), '--jobs', jobs];
  const [one, two, tenth] = medians(BATCH_ROUNDS, [batch(many, '1'), batch(many, '2'), batch(few, '2')]);
  console.log(
    `${ICONS} icons: --jobs 1 ${(one.ms / 1000).toFixed(1)} s, --jobs 2 ${(two.ms / 1000).toFixed(1)} s, ${(one.ms / two.ms).toFixed(2)}x`,
  );
  console.log(
    `peak memory with --jobs 2: ${two.megabytes.toFixed(0)} MB, and ${tenth.megabytes.toFixed(0)} MB for ${ICONS / 10} icons`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
