// npm run bench:hostile -- [REGEX] [--antialias MODE]
// Draws each hostile document with the default limits, in a process of its own, and reports how that ended, how long
// it took and its peak memory. Fails unless each gives an image or a ScanvertError within the bounds below,
// and each large but real document an image.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const [MOST_SECONDS, MOST_MEGABYTES, HANG_SECONDS] = [10, 1024, 30];

async function draw(file, antialias) {
  const { render, ScanvertError } = await import('../../dist/index.js');
  const outcome = await render(readFileSync(file), {
    antialias,
    baseDir: dirname(file),
    fonts: { system: false },
  }).then(
    () => 'image',
    (error) => {
      if (!(error instanceof ScanvertError) || error.cause) throw error.cause ?? error;
      return /\w+ limit/.exec(error.message)?.[0] ?? error.code;
    },
  );
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const seconds = Math.min(process.uptime(), (userCPUTime + systemCPUTime) / 1e6);
  console.log(JSON.stringify({ outcome, seconds, megabytes: maxRSS / 1024 }));
}

function measure(file, antialias) {
  // Through a shell that outlives it, or Linux would count this process's memory in the child's peak.
  const command = `ulimit -t ${HANG_SECONDS}; "$0" "$1" --draw "$2" --antialias "$3"; exit $?`;
  const child = spawnSync('sh', ['-c', command, process.execPath, fileURLToPath(import.meta.url), file, antialias]);
  if (child.status === 0) return JSON.parse(child.stdout);
  return { outcome: /^.*(?:Error|FATAL).*/m.exec(child.stderr)?.[0] ?? `no answer (status ${child.status})` };
}

async function measureAll(pattern, antialias) {
  const { DOCUMENTS, REAL_DOCUMENTS } = await import('./documents.mjs');
  const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));
  const file = join(folder, 'hostile.svg');
  for (const [name, make] of Object.entries({ ...REAL_DOCUMENTS, ...DOCUMENTS })) {
    if (!pattern.test(name)) continue;
    writeFileSync(file, await make());
    const { outcome, seconds = Number.NaN, megabytes = Number.NaN } = measure(file, antialias);
    const isWithinBounds = seconds <= MOST_SECONDS && megabytes <= MOST_MEGABYTES;
    const passes = name in REAL_DOCUMENTS ? outcome === 'image' : isWithinBounds;
    if (!passes) process.exitCode = 1;
    const figures = `${seconds.toFixed(1).padStart(5)} s ${megabytes.toFixed(0).padStart(5)} MB`;
    console.log(`${passes ? '    ' : 'FAIL'} ${name.padEnd(24)}${figures}  ${outcome}`);
  }
  rmSync(folder, { recursive: true });
}

const options = { draw: { type: 'string' }, antialias: { type: 'string', default: 'area' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (values.draw) await draw(values.draw, values.antialias);
else await measureAll(new RegExp(positionals[0] ?? ''), values.antialias);
