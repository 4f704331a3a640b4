// Packs scanvert, installs the tarball into an app, and deploys that app in each of the ways that users do.
// node test/deploy/run.mjs [PATTERN OF CHECKS] [--tarball FILE]
// It needs the registry, and chromium on PATH or in CHROMIUM.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { documentWithEverything } from './document.mjs';
import * as installs from './installs.mjs';
import * as next from './next.mjs';
import * as runners from './runners.mjs';
import * as servers from './servers.mjs';
import { ROOT, run, runNode } from './support.mjs';
import * as web from './web.mjs';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { tarball: { type: 'string' } } });
const wanted = new RegExp(positionals[0] ?? '');
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'scanvert-deploy-')));
try {
  const app = join(folder, 'app');
  cpSync(join(ROOT, 'test/deploy/app'), app, { recursive: true });
  const tarball = resolve(values.tarball ?? pack());
  run(app, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', '--include=dev', tarball]);

  const svg = await documentWithEverything();
  const expected = runNode(app, ['server.js'], svg);
  assert.ok(expected.pixels.filter(Boolean).length > 10_000, 'plain Node drew next to nothing');

  for (const [name, check] of Object.entries({ ...installs, ...servers, ...runners, ...next, ...web })) {
    if (!wanted.test(name)) continue;
    const place = join(folder, name);
    mkdirSync(place);
    const start = performance.now();
    try {
      await check({ app, tarball, place, svg, expected });
      console.log(`ok ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
    } catch (error) {
      console.error(`FAILED ${name}: ${error.stack}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}

function pack() {
  return join(folder, run(ROOT, ['npm', 'pack', '--silent', '--pack-destination', folder]).trim().split('\n').at(-1));
}
