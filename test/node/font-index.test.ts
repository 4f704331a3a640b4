import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { makeFont } from '../support/font.js';
import { workspace } from '../support/workspace.js';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.doUnmock('node:fs');
});

describe.each(['system', 'given'])('the index of %s fonts on the disk', (kind) => {
  function setUp(count = 8) {
    const fonts = Array.from({ length: count }, (_, i) => [`data/fonts/${i}.ttf`, makeFont({ family: `F${i}` })]);
    const { path, write } = workspace(Object.fromEntries(fonts));
    vi.stubEnv('XDG_CACHE_HOME', path('cache'));
    vi.stubEnv('SCANVERT_NO_CACHE', '');
    /** What a process that has just started finds. */
    const faces = async () => {
      vi.resetModules();
      const { systemCatalog } = await import('../../src/node/fonts/system.js');
      const { indexPath } = await import('../../src/node/fonts/given.js');
      vi.stubEnv('XDG_DATA_HOME', path('data'));
      const catalog = kind === 'system' ? systemCatalog() : (await indexPath(path('data/fonts'), 'folder')).catalog;
      return catalog.faces.filter(({ file }) => file.path.startsWith(path('data')));
    };
    const families = async () => (await faces()).map(({ names }) => names.family);
    const index = () => join(path('cache/scanvert'), readdirSync(path('cache/scanvert'))[0]);
    // Left uncompressed, so that `damage` finds the text.
    const edit = (change) =>
      writeFileSync(index(), gzipSync(change(String(gunzipSync(readFileSync(index())))), { level: 0 }));
    const damage = (change) => writeFileSync(index(), change(readFileSync(index(), 'latin1')), 'latin1');
    return { path, write, faces, families, index, edit, damage };
  }
  const rename = (text) => text.replaceAll('"F0"', '"Stored"');
  const isSupported = kind === 'given' || process.platform === 'linux';

  test.runIf(isSupported)('is private, describes the faces as their files do, and is read in their place', async () => {
    const { faces, families, index, edit } = setUp();
    const [fresh, stored] = [await faces(), await faces()];
    expect(statSync(index()).mode & 0o077).toBe(0);
    expect(stored.map(({ description }) => description)).toEqual(fresh.map(({ description }) => description));
    expect(stored[3].covers(0x61)).toBe(true);
    edit(rename);
    expect(await families()).toContain('Stored');
  });

  test.runIf(isSupported).each([
    ['a font is added', ({ write }) => write('data/fonts/new/a.ttf', makeFont())],
    ['a font is rewritten', ({ write }) => write('data/fonts/5.ttf', makeFont({ family: 'Longer' }))],
    ['it is cut short', ({ damage }) => damage((text) => text.slice(0, -9))],
    ['it is damaged but still JSON', ({ damage }) => damage((text) => text.replace('"weight":[400', '"weight":[700'))],
    ['it is of another format', ({ edit }) => edit((text) => text.replace(/"format":\d+/, '"format":0'))],
    ['others could have written it', ({ index }) => chmodSync(index(), 0o666)],
  ])('is made anew when %s', async (_, spoil) => {
    const folder = setUp();
    await folder.faces();
    folder.edit(rename);
    spoil(folder);
    expect((await folder.families())[0]).toBe('F0');
  });

  test.runIf(isSupported)('notices a rewritten font of a large folder when it is used', async () => {
    const { write, faces, families } = setUp(70);
    await faces();
    write('data/fonts/0.ttf', makeFont({ family: 'Rewritten', characters: 'жabc' }));
    expect((await faces())[0].covers('ж'.charCodeAt(0))).toBe(true);
    expect((await families())[0]).toBe('Rewritten');
  });

  test.runIf(isSupported)('is done without where the cache folder cannot be made', async () => {
    const { write, families } = setUp();
    write('cache', 'a file');
    expect(await families()).toHaveLength(8);
  });
});

test('a small folder has its files watched, however many fonts the others hold', async () => {
  const { stampsOf, walk } = await import('../../src/node/fonts/disk.js');
  const many = Array.from({ length: 70 }, (_, i) => [`fonts-many/${i}.ttf`, '']);
  const { path } = workspace({ ...Object.fromEntries(many), 'fonts/a.ttf': '' });
  const roots = [path('fonts'), path('fonts-many')];
  expect(stampsOf(walk(roots, /ttf$/), roots).map(([watched]) => watched)).toEqual([...roots, path('fonts/a.ttf')]);
});

test('folders whose numbers differ only below the 53rd bit are told apart', async () => {
  const { path } = workspace({ 'a/1.ttf': '', 'b/2.ttf': '' });
  const numbers = new Map(['a', 'b'].map((name, i) => [path(name), 2n ** 60n + BigInt(i)]));
  vi.resetModules();
  vi.doMock('node:fs', async (original) => ({
    ...(await original()),
    statSync: (name, options) =>
      Object.assign(statSync(name, options), { ino: (options?.bigint ? BigInt : Number)(numbers.get(name) ?? 0) }),
  }));
  const { walk } = await import('../../src/node/fonts/disk.js');
  expect(walk([path('')], /ttf$/).files).toHaveLength(2);
});
