// Next.js, with each of its bundlers. The standalone output is moved, and runs while its sources cannot be reached.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { assertSameDrawing, outOfReach, run } from './support.mjs';

export const nextWithTurbopack = (setting) => standalone(setting, [], {});
export const nextWithWebpack = (setting) => standalone(setting, ['--webpack'], {});
export const nextWithTurbopackExternal = (setting) => standalone(setting, [], { EXTERNAL: 'scanvert' });
export const nextWithWebpackExternal = (setting) => standalone(setting, ['--webpack'], { EXTERNAL: 'scanvert' });

async function standalone({ app, place, svg, expected }, flags, env) {
  const output = join(app, 'next/.next');
  rmSync(output, { recursive: true, force: true });
  const log = run(join(app, 'next'), ['../node_modules/.bin/next', 'build', ...flags], {
    env: { NEXT_TELEMETRY_DISABLED: '1', ...env },
    withErrors: true,
  });
  assert.doesNotMatch(log, /warning/i);
  renameSync(join(output, 'standalone'), join(place, 'moved'));
  const result = await outOfReach(app, () => ask(join(place, 'moved/next/server.js'), svg));
  await assertSameDrawing(result, expected);
  assert.equal(result.webp, 'WEBP');
  assert.match(result.pool, env.EXTERNAL ? /^WEBP$/ : /^missing-module: .*serverExternalPackages/);
}

async function ask(script, svg) {
  const env = { ...process.env, HOSTNAME: '127.0.0.1', PORT: await freePort() };
  const server = spawn(process.execPath, [script], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'exit');
  try {
    await new Promise((ready, fail) => {
      server.stdout.on('data', (text) => /Ready/.test(text) && ready());
      ended.then(([status]) => fail(new Error(`the server ended with status ${status}`)));
    });
    const response = await fetch(`http://127.0.0.1:${env.PORT}/draw`, { method: 'POST', body: svg });
    assert.equal(response.status, 200);
    return await response.json();
  } finally {
    server.kill('SIGKILL');
    await ended;
  }
}

/** Next.js takes port 0 for 3000. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
