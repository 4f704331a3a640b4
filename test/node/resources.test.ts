import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { createResources } from '../../src/api/links.js';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { readLinkedFile } from '../../src/node/linked-files.js';

const folder = mkdtempSync(join(tmpdir(), 'scanvert-'));
const root = join(folder, 'root');
const secret = join(folder, 'root-secret');
mkdirSync(join(root, 'sub'), { recursive: true });
for (const name of ['a', 'sub/b', 'sub/é 50%', '..dots']) writeFileSync(join(root, name), name);
writeFileSync(secret, 'secret');
symlinkSync(secret, join(root, 'file-out'));
symlinkSync(folder, join(root, 'folder-out'));
symlinkSync(join(root, 'a'), join(root, 'sub/link'));
symlinkSync(root, join(folder, 'alias'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Follows each link from the resource before it, and gives the last one's text or the failure. */
async function follow(options, ...links) {
  let result = { resources: createResources(options, readLinkedFile) };
  for (const link of links) result = await result.resources.load(link, new Budget());
  return result.bytes ? Buffer.from(result.bytes).toString() : result;
}

describe('files under the root', () => {
  test.each([
    [['a'], 'a'],
    [['./sub/../a?v=1#part'], 'a'],
    [['..dots'], '..dots'],
    [['sub\\b'], 'sub/b'],
    [['sub/é 50%'], 'sub/é 50%'],
    [['sub/%C3%A9%2050%25'], 'sub/é 50%'],
    [['sub/link'], 'a'],
    [[join(root, 'a')], 'a'],
    [[pathToFileURL(join(root, 'a')).href], 'a'],
    [['sub/b', 'b'], 'sub/b'],
    [['sub/b', '../a'], 'a'],
  ])('%j', async (links, text) => {
    expect(await follow({ baseDir: root }, ...links)).toBe(text);
  });

  test('rootDir may be above baseDir, stand alone, or be a link', async () => {
    expect(await follow({ baseDir: join(root, 'sub'), rootDir: root }, '../a')).toBe('a');
    expect(await follow({ rootDir: join(folder, 'alias') }, 'a')).toBe('a');
    expect(await follow({ baseDir: join(folder, 'alias/sub'), rootDir: root }, 'b')).toBe('sub/b');
  });

  test('a missing one fails without naming a path', async () => {
    const failure = { code: 'resource-failed', message: '"no" could not be read: there is no such file' };
    expect(await follow({ baseDir: root }, 'no')).toEqual(failure);
  });

  test('count together against inputBytes', async () => {
    const resources = createResources({ baseDir: root }, readLinkedFile);
    const budget = new Budget({ ...DEFAULT_LIMITS, inputBytes: 5 });
    await resources.load('sub/b', budget);
    await expect(resources.load('a', budget)).rejects.toThrow(/inputBytes/);
  });
});

describe('is blocked', () => {
  test.each([
    '../root-secret',
    '%2e%2e/root-secret',
    'sub/../../root-secret',
    '..\\root-secret',
    '../no-such-file',
    secret,
    pathToFileURL(secret).href,
    'file-out',
    'folder-out/root-secret',
    'sub',
  ])('%s', async (link) => {
    expect(await follow({ baseDir: root }, link)).toMatchObject({ code: 'resource-blocked' });
  });

  test('a way out from a linked file', async () => {
    expect(await follow({ baseDir: root }, 'sub/b', '../../root-secret')).toMatchObject({ code: 'resource-blocked' });
  });

  test('every file, when no folder is given', async () => {
    expect(await follow({}, join(root, 'a'))).toMatchObject({ code: 'resource-blocked' });
  });

  test('a pipe or a socket', async () => {
    execFileSync('mkfifo', [join(root, 'pipe')]);
    const server = createServer();
    await new Promise((listening) => server.listen(join(root, 'socket'), listening));
    const results = [await follow({ baseDir: root }, 'pipe'), await follow({ baseDir: root }, 'socket')];
    server.close();
    for (const { message } of results) expect(message).toMatch(/not a regular file/);
  });
});

describe('resolve', () => {
  test('comes before files, and sees nested links as the document would write them', async () => {
    const resolve = async (href) => (href === 'sub/b' ? undefined : `<${href}>`);
    expect(await follow({ baseDir: root, resolve }, 'a')).toBe('<a>');
    expect(await follow({ baseDir: root, resolve }, 'sub/b')).toBe('sub/b');
    expect(await follow({ baseDir: root, resolve }, 'sub/b', 'c')).toBe('<sub/c>');
    expect(await follow({ resolve }, 'store://x/y/z', '../w')).toBe('<store://x/w>');
  });

  test('that throws is a failure of that one link', async () => {
    const resolve = () => Promise.reject(new Error('gone'));
    expect(await follow({ resolve }, 'a')).toEqual({ code: 'resource-failed', message: '"a" could not be read: gone' });
  });

  test('that returns something else is an error', async () => {
    await expect(follow({ resolve: () => 5 }, 'a')).rejects.toMatchObject({ code: 'invalid-option' });
  });
});

test.each([
  ['data:text/plain;base64,aGk/\n Pg%3D%3D#part', 'hi?>'],
  ['DATA:;BASE64,aGk', 'hi'],
  ['data:image/svg+xml;utf8,é%20100% #f00%', 'é 100% #f00%'],
  ['data:;base64,a*', { code: 'resource-failed', message: expect.stringMatching(/damaged/) }],
])('%j', async (link, expected) => {
  expect(await follow({}, link)).toEqual(expected);
});
