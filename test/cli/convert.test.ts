import { chmodSync, linkSync, lstatSync, statSync, symlinkSync, watch } from 'node:fs';
import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { decode, HALF_RED, markup, SLOW, workspace } from '../support/workspace.js';

const RED = [255, 0, 0, 255];
const onLinux = test.runIf(process.platform === 'linux');

test('a file becomes a PNG beside it, without a word', async () => {
  const { run, image, list } = workspace({ 'мой logo [1].SVG': HALF_RED });
  expect(await run(['мой logo [1].SVG'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect((await image('мой logo [1].png')).at(0, 0)).toEqual(RED);
  expect(list()).toHaveLength(2);
});

test("the size comes from the flags and the format from the output's name", async () => {
  const { run, image, read } = workspace({ 'a.svg': HALF_RED });
  await run('a.svg -w 30 -h 30 --fit fill -z 2 -b blue -q 100 -o new/a.webp');
  expect(read('new/a.webp')).toContain('WEBP');
  const result = await image('new/a.webp');
  expect([result.size, result.at(0, 59), result.at(59, 0)]).toEqual([[60, 60], RED, [0, 0, 255, 255]]);
});

test('standard input goes to standard output, under the flags for reading', async () => {
  const { run } = workspace({ 'a.css': '\ufeff#b { fill: lime }' });
  const content =
    '<rect width="5" height="5" fill="currentColor"/><rect id="b" x="5" width="5" height="5" systemLanguage="de"/>';
  const input = markup(content, 'width="1in" height="1in" viewBox="0 0 10 10"');
  const result = await decode((await run('- -o - --dpi 10 -s a.css --color red --languages fr,de', { input })).bytes);
  expect([result.size, result.at(0, 0), result.at(5, 0)]).toEqual([[10, 10], RED, [0, 255, 0, 255]]);
});

test.each([
  ['-i b', [6, 4]],
  ['--trim', [24, 12]],
  ['-z 2 --region 4,4,7,3', [7, 3]],
])('%s selects a part', async (flags, size) => {
  const input = markup(
    '<rect x="2" y="2" width="4" height="4" fill="red"/><rect id="b" x="20" y="10" width="6" height="4" fill="red"/>',
  );
  const result = await decode((await workspace().run(`- ${flags}`, { input })).bytes);
  expect([result.size, result.at(0, 0)]).toEqual([size, RED]);
});

test('info lists the size, the ids and the warnings', async () => {
  const { run } = workspace({
    'a.svg': markup('<rect id="box" x="1" y="2" width="3" height="4"/><blink/>', 'viewBox="0 0 40 20"'),
  });
  const [plain, json] = await Promise.all([run('info a.svg'), run('info a.svg --json')]);
  expect(plain.stdout).toBe('size     40 x 20\nviewBox  0 0 40 20\nbounds   1 2 3 4\n#box     1 2 3 4\n');
  expect(plain.stderr).toMatch(/^a\.svg:1:\d+: warning: .*blink.* \[unsupported-element\]\n$/);
  expect(JSON.parse(json.stdout)).toMatchObject({
    width: 40,
    ids: [{ id: 'box', bounds: { x: 1, height: 4 } }],
    warnings: [{ element: 'blink' }],
  });
});

test('--help has examples, and --version a version', async () => {
  const { run } = workspace();
  const [help, version] = await Promise.all([run('--help'), run('--version')]);
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  expect(version).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});

test.each([
  ['broken.svg', /^broken\.svg:2:\d+: error: /],
  ['gone.svg', /^gone\.svg: error: cannot read the file: no such file/],
  ['odd.svg --strict', /^odd\.svg:1:\d+: error: .*blink/],
  ['slow.svg --timeout 0.05 --limit work=inf', /^slow\.svg: error: timed out after 50 ms/],
  ['a.svg --limit outputPixels=10', /^a\.svg: error: .*--limit outputPixels=N/],
  ['a.svg -w wide', /^scanvert: error: .*--width.*Expected a number/],
  ['a.svg --color-scheme drak', /^scanvert: error: expected one of light, dark for --color-scheme but received/],
  ['a.svg --widht 3', /^scanvert: error: unknown option.*--width/],
  ['a.svg -o a.pcx', /cannot tell the format/],
  ['a.svg -o a.svg/a.png', /^a\.svg: error: cannot write a\.svg\/a\.png: /],
  ['a.svg/b.svg -o -', /^a\.svg\/b\.svg: error: cannot read the file: not a directory/],
  ['a.svg --region 0,0,99,9', /^a\.svg: error: expected a region inside/],
  ['a.svg -w 1,2 -o -', /standard output takes one image/],
  ['-w 8 info a.svg', /options go after the command's name/],
])('%s gives one message, status 2 and no file', async (args, message) => {
  const files = {
    'a.svg': HALF_RED,
    'broken.svg': markup('\n<g></a>'),
    'odd.svg': markup('<blink/>'),
    'slow.svg': SLOW,
  };
  const { run, list } = workspace(files);
  const { status, stderr } = await run(args);
  expect(stderr).toMatch(message);
  expect([status, stderr.split('\n').length, list()]).toEqual([2, 2, Object.keys(files)]);
});

test('no input is overwritten: not by name, through a link, or as a linked image', async () => {
  const { data } = await convert(HALF_RED);
  const logo = markup('<image href="logo.png" width="9" height="9"/>');
  const { run, path, read } = workspace({ 'a.svg': HALF_RED, 'logo.svg': logo, 'logo.png': data });
  symlinkSync('a.svg', path('soft.png'));
  linkSync(path('a.svg'), path('hard.png'));
  for (const result of await Promise.all(
    ['a.svg -f png -o ./a.svg', 'a.svg -o soft.png', 'a.svg -o hard.png', 'logo.svg'].map((args) => run(args)),
  )) {
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('would overwrite the input') });
  }
  expect([read('a.svg'), read('logo.png')]).toEqual([HALF_RED, String(data)]);
});

onLinux('an old output keeps its link and its mode, and survives a failure', async () => {
  const { run, path, read, image } = workspace({ 'a.svg': HALF_RED, 'real.png': 'old' });
  chmodSync(path('real.png'), 0o600);
  symlinkSync('real.png', path('a.png'));
  await run('a.svg -i nothing');
  expect(read('real.png')).toBe('old');
  await run('a.svg');
  expect([lstatSync(path('a.png')).isSymbolicLink(), statSync(path('real.png')).mode & 0o777]).toEqual([true, 0o600]);
  expect((await image('real.png')).size).toEqual([40, 20]);
});

onLinux('a terminal gets no binary output', async () => {
  const result = await workspace({ 'a.svg': HALF_RED }).runOnTerminal('a.svg -o -');
  expect(result).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('refusing to write an image to a terminal'),
  });
});

onLinux('Ctrl-C while a lone file is written lets it finish', async () => {
  const { start, path, list } = workspace({ 'a.svg': HALF_RED, 'out/old': '' });
  const { child, ended } = start('a.svg -w 4000 -o out/a.raw');
  const watcher = watch(path('out'), () => child.kill('SIGINT'));
  await ended.finally(() => watcher.close());
  expect([list('out'), statSync(path('out/a.raw')).size]).toEqual([['a.raw', 'old'], 4000 * 2000 * 4]);
});

test('a closed pipe ends quietly', async () => {
  const { child, ended } = workspace({ 'a.svg': HALF_RED }).start('a.svg -w 2000 -f raw -o -');
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});
