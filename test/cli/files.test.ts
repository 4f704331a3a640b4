import { lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { pathOfLink } from '../../src/node/linked-files.js';
import { HALF_RED, markup, workspace } from '../support/workspace.js';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

test('an output is written through a chain of links that leads to no file yet', async () => {
  const { run, path, image } = workspace({ 'a.svg': HALF_RED });
  mkdirSync(path('links'));
  symlinkSync('links/next.png', path('a.png'));
  symlinkSync('../new/real.png', path('links/next.png'));
  expect((await run('a.svg -o a.png')).status).toBe(0);
  expect([lstatSync(path('a.png')).isSymbolicLink(), (await image('new/real.png')).size]).toEqual([true, [40, 20]]);
});

test('links that meet in one new file, or form a circle, are refused', async () => {
  const { run, path } = workspace({ 'a.svg': HALF_RED, 'b.svg': HALF_RED });
  symlinkSync('b.png', path('a.png'));
  symlinkSync('loop.png', path('loop.png'));
  expect((await run('a.svg b.svg')).stderr).toContain('would both use b.png');
  expect(await run('a.svg -o loop.png')).toMatchObject({ status: 2, stderr: expect.stringContaining('a circle') });
});

test.each([
  [3, 0, ['a.png', 'a.svg', 'lock.cjs']],
  [Infinity, 2, ['a.svg', 'lock.cjs']],
])('with an output that is locked for %d tries, the status is %d', async (tries, status, files) => {
  const lock = `const fs = require('node:fs'), { renameSync } = fs;
    let left = ${tries};
    fs.renameSync = (from, to) => {
      if (to.endsWith('a.png') && left-- > 0) throw Object.assign(new Error('locked'), { code: 'EBUSY' });
      renameSync(from, to);
    };
    require('node:module').syncBuiltinESMExports();`;
  const { run, list } = workspace({ 'a.svg': HALF_RED, 'lock.cjs': lock });
  const result = await run('a.svg', { env: { NODE_OPTIONS: '--require ./lock.cjs' } });
  expect([result.status, list()]).toEqual([status, files]);
});

test.each([
  ['img/a%20b.png', '\\\\server\\share\\art\\img\\a b.png'],
  ['file://server/share/art/a.png', '\\\\server\\share\\art\\a.png'],
  ['file://elsewhere/share/a.png', undefined],
])('on a Windows share, the link %s leads to %s', (href, path) => {
  expect(pathOfLink(href, '\\\\server\\share\\art', true)).toBe(path);
});

test.each(['', ' --strict'])('--watch%s notices a missing image when it appears, in a new folder too', async (flag) => {
  const { start, write, image } = workspace({
    'a.svg': markup('<image href="new/deep/part.xml" width="40" height="20"/>'),
  });
  const running = start(`a.svg --watch${flag}`);
  await eventually(() => expect(running.stderr).toContain('no such file'));
  write('new/deep/part.xml', HALF_RED);
  await eventually(async () => expect((await image('a.png')).at(0, 0)).toEqual([255, 0, 0, 255]));
});
