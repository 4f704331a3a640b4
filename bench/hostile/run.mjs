// npm run bench:hostile -- [REGEX] [--antialias MODE] [--setting default|server]
// Draws each hostile document in a process of its own, and reports how that ended, how long it took and its peak memory:
// first at the default limits, then as the manual has a server do it, under a small heap. Fails unless each gives an
// image or a ScanvertError within the bounds below, and each large but real document an image at the default limits.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const HANG_SECONDS = 60;

const SETTINGS = {
  default: { options: {}, mostSeconds: 10, mostMegabytes: 1024 },
  server: {
    options: { limits: { inputBytes: 5e6, outputPixels: 16e6, layerBytes: 128e6 }, timeout: 2000 },
    longestPart: 4e6,
    heapMegabytes: 512,
    mostSeconds: 3,
    mostMegabytes: 768,
  },
};

async function draw(file, antialias, setting) {
  const { render, ScanvertError } = await import('../../dist/index.js');
  const options = { antialias, baseDir: dirname(file), fonts: { system: false }, ...SETTINGS[setting].options };
  const outcome = await render(readFileSync(file), options).then(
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

function measure(file, antialias, setting) {
  const { heapMegabytes } = SETTINGS[setting];
  const heap = heapMegabytes ? [`--max-old-space-size=${heapMegabytes}`] : [];
  const command = [
    process.execPath,
    ...heap,
    fileURLToPath(import.meta.url),
    '--draw',
    file,
    '--antialias',
    antialias,
    '--setting',
    setting,
  ];
  // Through a shell that outlives it, or Linux would count this process's memory in the child's peak.
  const child = spawnSync('sh', ['-c', `ulimit -t ${HANG_SECONDS}; "$0" "$@"; exit $?`, ...command]);
  if (child.status === 0) return JSON.parse(child.stdout);
  return { outcome: /^.*(?:Error|FATAL).*/m.exec(child.stderr)?.[0] ?? `no answer (status ${child.status})` };
}

async function measureAll(pattern, antialias, setting) {
  const { DOCUMENTS, cutTo } = await import('./documents.mjs');
  const real = setting === 'default' ? (await import('./real.mjs')).REAL_DOCUMENTS : {};
  const { mostSeconds, mostMegabytes, longestPart = Infinity } = SETTINGS[setting];
  const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));
  const file = join(folder, 'hostile.svg');
  console.log(`With the ${setting} setting:`);
  for (const [name, make] of Object.entries({ ...real, ...DOCUMENTS })) {
    if (!pattern.test(name)) continue;
    writeFileSync(file, await cutTo(longestPart, make));
    const { outcome, seconds = Number.NaN, megabytes = Number.NaN } = measure(file, antialias, setting);
    const passes = name in real ? outcome === 'image' : seconds <= mostSeconds && megabytes <= mostMegabytes;
    if (!passes) process.exitCode = 1;
    const figures = `${seconds.toFixed(1).padStart(5)} s ${megabytes.toFixed(0).padStart(5)} MB`;
    console.log(`${passes ? '    ' : 'FAIL'} ${name.padEnd(36)}${figures}  ${outcome}`);
  }
  rmSync(folder, { recursive: true });
}

const options = {
  draw: { type: 'string' },
  antialias: { type: 'string', default: 'area' },
  setting: { type: 'string' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (values.draw) await draw(values.draw, values.antialias, values.setting);
else {
  for (const setting of values.setting ? [values.setting] : Object.keys(SETTINGS))
    await measureAll(new RegExp(positionals[0] ?? ''), values.antialias, setting);
}
