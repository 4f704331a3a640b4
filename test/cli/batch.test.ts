import { gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { HALF_RED, markup, SLOW, workspace } from '../support/workspace.js';

const TREE = { 'in/a.svg': HALF_RED, 'in/deep/b.SVG': HALF_RED, 'in/notes.txt': '', 'in/.hidden/c.svg': HALF_RED };
const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`in/${i}.svg`, HALF_RED]));
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

test('a folder is mirrored at several widths, with a line for each file and a summary', async () => {
  const { run, list, image } = workspace(TREE);
  const { status, stderr } = await run('in -o out -w 16,32');
  expect([status, list('out')]).toEqual([0, ['a-16.png', 'a-32.png', 'deep/b-16.png', 'deep/b-32.png']]);
  expect((await image('out/deep/b-32.png')).size).toEqual([32, 16]);
  expect(stderr).toContain('in/a.svg -> out/a-16.png (16 x 8, ');
  expect(stderr).toMatch(/\n2 converted in [\d.]+ s\n$/);
});

test('a glob, a file given twice and a template', async () => {
  const { run, list } = workspace(TREE);
  expect(await run('in/**/* in/a.svg -o out/ -w 8 --name {width}/{name}.jpg --quiet')).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(list('out')).toEqual(['8/a.jpg', 'deep/8/b.jpg']);
});

test.each([
  ['x/a.svg y/a.svg -o out', 'x/a.svg and y/a.svg would both use out/a.png'],
  ['x -w 8,16 --name {name}.png', 'at width 16 would both use x/a.png'],
  ['x y -o one.png', 'a folder is needed'],
  ['x --name {nmae}.png', 'but received "{nmae}"'],
  ['x z/*.svg', 'found no SVG file in z/*.svg'],
])('%s is refused before any work', async (args, message) => {
  const { run, list } = workspace({ 'x/a.svg': HALF_RED, 'y/a.svg': HALF_RED });
  expect(await run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(list()).toHaveLength(2);
});

test('--skip-existing makes only what is missing, and --json tells of it', async () => {
  const { run, read } = workspace({ ...TREE, 'out/a.png': 'kept' });
  const { stdout, stderr } = await run('in -o out --skip-existing --json');
  expect([read('out/a.png'), stderr]).toEqual(['kept', '']);
  expect(JSON.parse(stdout)).toMatchObject({
    results: [
      { input: 'in/a.svg', status: 'skipped' },
      {
        input: 'in/deep/b.SVG',
        status: 'converted',
        outputs: [{ path: 'out/deep/b.png', format: 'png', width: 40, height: 20 }],
      },
    ],
    summary: { total: 2, converted: 1, skipped: 1, failed: 0 },
  });
});

test('a bad file and a time-out are named, and the rest go on', async () => {
  const { run, list } = workspace({ 'in/bad\x1b.svg': '<svg', 'in/slow.svg': SLOW, 'in/z.svg': HALF_RED });
  const { status, stderr } = await run('in -o out --jobs 1 --timeout 2 --limit work=inf');
  expect([status, list('out')]).toEqual([2, ['z.png']]);
  expect(stderr).toMatch(
    /^in\/bad\\u001b\.svg.*error: .*\nin\/slow\.svg: error: timed out.*\n.*\n1 converted, 2 failed/,
  );
});

test('so is a worker that dies', async () => {
  const { run, list } = workspace({ 'in/big.svg': markup('<g a="b"/>'.repeat(1_000_000)), 'in/z.svg': HALF_RED });
  const { status, stderr } = await run('in -o out --jobs 1', { env: { NODE_OPTIONS: '--max-old-space-size=48' } });
  expect(stderr).toContain('in/big.svg: error: the worker thread died');
  expect([status, list('out')]).toEqual([2, ['z.png']]);
});

test('a worker that dies takes none of its other files with it', async () => {
  const bomb = gzipSync(markup('<g a="b"/>'.repeat(1_000_000)));
  const { run, list } = workspace({ 'in/-.svgz': bomb, ...many(12) });
  const { status, stderr } = await run('in -o out --jobs 2', { env: { NODE_OPTIONS: '--max-old-space-size=48' } });
  expect(stderr.match(/.*error.*/g)).toEqual([expect.stringContaining('in/-.svgz: error: the worker thread died')]);
  expect([status, list('out').length]).toEqual([2, 12]);
});

test('Ctrl-C leaves whole files only', async () => {
  const { start, list, image } = workspace({ ...many(40), 'in/z.svg': SLOW });
  const running = start('in -o out -w 600 --limit work=inf');
  await eventually(() => expect(running.stderr).toContain('->'));
  running.child.kill('SIGINT');
  expect(await running.ended).toMatchObject({ signal: 'SIGINT', stderr: expect.stringContaining('not done') });
  for (const name of list('out'))
    expect([name, (await image(`out/${name}`)).size]).toEqual([expect.stringMatching(/^\d+\.png$/), [600, 300]]);
});

test('a batch ends when nobody reads its messages', async () => {
  const { child, ended } = workspace({ ...many(3), 'in/z.svg': SLOW }).start('in -o out --limit work=inf');
  child.stderr.destroy();
  expect((await ended).status).toBe(141);
});

test.runIf(process.platform === 'linux')('a terminal gets a bar in place of the lines', async () => {
  const { stdout } = await workspace(many(3)).runOnTerminal('in -o out');
  expect(stdout).toMatch(/█+░+ 1\/3 files.*\[K3 converted/s);
  expect(stdout).not.toContain('->');
});

test('--watch follows changes, linked files, new files and mistakes', async () => {
  const linking = markup('<image href="part.xml" width="40" height="20"/>');
  const { start, write, image } = workspace({ 'in/a.svg': linking, 'in/part.xml': HALF_RED });
  const running = start('in --watch');
  const shows = (name, colour) => eventually(async () => expect((await image(name)).at(0, 0)).toEqual(colour));
  await shows('in/a.png', [255, 0, 0, 255]);
  write('in/part.xml', HALF_RED.replace('red', 'blue'));
  await shows('in/a.png', [0, 0, 255, 255]);
  write('in/new/b.svg', '<svg');
  await eventually(() => expect(running.stderr).toMatch(/b\.svg.*error/));
  write('in/new/b.svg', HALF_RED);
  await shows('in/new/b.png', [255, 0, 0, 255]);
  running.child.kill('SIGINT');
  expect((await running.ended).stderr.match(/a\.svg ->/g)).toHaveLength(2);
});
