import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { HALF_RED, markup, workspace } from '../support/workspace.js';

const hasCache = typeof zlib.crc32 === 'function' && process.platform !== 'win32';

function cached() {
  const place = workspace({
    'a.svg': HALF_RED,
    'styled.svg': markup('<style>*{fill:red}</style><rect width="9" height="9"/>'),
  });
  const folder = place.path('cache/scanvert');
  const files = () => readdirSync(folder).map((name) => join(folder, name));
  return {
    ...place,
    folder,
    files,
    /** Each write makes a new file. */
    identities: () => files().map((file) => `${statSync(file).ino} ${statSync(file).mtimeMs}`),
    async convert(name = 'a', env = {}) {
      const result = await place.run(`${name}.svg`, { env: { XDG_CACHE_HOME: place.path('cache'), ...env } });
      expect(result).toMatchObject({ status: 0, stderr: '' });
      expect((await place.image(`${name}.png`)).at(5, 5)).toEqual([255, 0, 0, 255]);
    },
  };
}

test.runIf(hasCache)('the cache is private, and is written again only for a new feature', async () => {
  const { convert, folder, files, identities } = cached();
  await convert();
  expect(statSync(folder).mode & 0o777).toBe(0o700);
  expect(new Set(files().map((file) => statSync(file).mode & 0o777))).toEqual(new Set([0o600]));
  const first = identities();
  await convert();
  expect(identities()).toEqual(first);
  await convert('styled');
  const second = identities();
  expect(second.filter((identity) => first.includes(identity))).toEqual([]);
  await convert();
  expect(identities()).toEqual(second);
});

test.runIf(hasCache)('a run so long that V8 flushes idle code leaves the cache as it is', async () => {
  const { convert, path, identities } = cached();
  const flush = `require('v8').setFlagsFromString('--stress-flush-code'); gc();`;
  writeFileSync(path('flush.cjs'), `if (process.env.FLUSH) process.once('exit', () => { ${flush} });`);
  const NODE_OPTIONS = `--expose-gc --require ${JSON.stringify(path('flush.cjs'))}`;
  await convert('a', { NODE_OPTIONS });
  const first = identities();
  await convert('styled', { NODE_OPTIONS, FLUSH: '1' });
  expect(identities()).toEqual(first);
  await convert('styled', { NODE_OPTIONS });
  expect(identities()).not.toEqual(first);
});

test.runIf(hasCache).each([
  ['damaged', (file) => writeFileSync(file, readFileSync(file).fill(7, statSync(file).size - 200))],
  ['empty', (file) => writeFileSync(file, '')],
  ['open to others', (file) => chmodSync(file, 0o666)],
])('a cache that is %s is replaced, not used', async (_, spoil) => {
  const { convert, files, identities } = cached();
  await convert();
  for (const file of files()) spoil(file);
  const spoilt = identities();
  await convert();
  expect(identities().filter((identity) => spoilt.includes(identity))).toEqual([]);
});

test('the command works where no cache can be made, and makes none when told not to', async () => {
  const { convert, path, list } = cached();
  await convert('a', { XDG_CACHE_HOME: path('a.svg') });
  await convert('a', { SCANVERT_NO_CACHE: '1' });
  expect(list()).toEqual(['a.png', 'a.svg', 'styled.svg']);
});

test('dist/cli.js starts the command too', () => {
  const script = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
  expect(execFileSync(process.execPath, [script, '--version'], { encoding: 'utf8' })).toMatch(/^\d+\.\d+\.\d+\n$/);
});
