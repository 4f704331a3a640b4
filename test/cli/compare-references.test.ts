import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { HALF_RED, markup, SLOW, workspace } from '../support/workspace.js';

const MINIFIED = markup('<path d="M0 0h20v20H0z" fill="#f00"/>');
const BLUE = HALF_RED.replace('red', 'blue');
const png = async (svg, options) => (await convert(svg, options)).data;
const statuses = (stdout) => JSON.parse(stdout).results.map(({ status, reason }) => reason ?? status);
const lastLine = (stderr) => stderr.split('\n').at(-2);

test('a folder of SVG files is a reference, drawn under the same flags', async () => {
  const { run } = workspace({
    ...{ 'before/a.svg': HALF_RED, 'before/x/b.svgz': gzipSync(HALF_RED), 'before/gone.svg': HALF_RED },
    ...{ 'after/a.svg': MINIFIED, 'after/x/b.svg': BLUE, 'after/new.svg': BLUE },
  });
  const { status, stdout } = await run('compare after -r before -w 80 --json');
  expect([status, statuses(stdout)]).toEqual([1, ['passed', 'missing-baseline', 'pixels']]);
  expect(JSON.parse(stdout)).toMatchObject({
    against: 'the SVG files in before',
    orphans: ['before/gone.svg'],
    results: [{ baseline: 'before/a.svg' }, {}, { bounds: { x: 0, y: 0, width: 40, height: 40 } }],
  });
});

test('one SVG file is a reference, and its faults are told apart from those of the input', async () => {
  const { run } = workspace({
    'a.svg': MINIFIED,
    'odd.svg': HALF_RED.replace('<rect', '<blink/><rect'),
    'bad.svg': '<svg',
  });
  const { status, stderr } = await run('compare a.svg -r odd.svg');
  expect([status, lastLine(stderr)]).toEqual([0, '1 passed, against odd.svg']);
  expect(stderr).toMatch(/warning: .*in the reference odd\.svg: /);
  expect((await run('compare a.svg -r bad.svg')).stderr).toContain('cannot draw the reference bad.svg at line 1: ');
});

test('PNG inputs are compared with PNG files, or with SVG files drawn at their size', async () => {
  const [red, blue] = [await png(HALF_RED, { zoom: 3 }), await png(BLUE, { zoom: 3 })];
  const { run } = workspace({
    'new/a.png': red,
    'new/b.png': blue,
    'old/a.png': red,
    'old/b.png': red,
    'a.svg': HALF_RED,
  });
  for (const inputs of ['new', 'new/*', 'new/*.png', 'new/a.png new/b.png']) {
    expect(statuses((await run(`compare ${inputs} -r old --json`)).stdout)).toEqual(['passed', 'pixels']);
  }
  expect((await run('compare new/a.png -r a.svg --exact')).status).toBe(0);
  expect((await run('compare - -r old/b.png', { input: blue })).status).toBe(1);
  expect((await run('compare new -r old --update')).stderr).toContain('1 passed, 1 updated');
  expect(await run('compare old new')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^[^\n]*--reference\n$/),
  });
});

test('a file is never its own reference, and a PNG baseline comes before an SVG file', async () => {
  const { run } = workspace({
    'in/a.svg': HALF_RED,
    'in/b.svg': HALF_RED,
    'in/b.png': await png(BLUE),
    'ref/b.svg': HALF_RED,
  });
  expect(statuses((await run('compare in -r in --json')).stdout)).toEqual(['missing-baseline', 'pixels']);
  expect(statuses((await run('compare ref -r in --json')).stdout)).toEqual(['pixels']);
  expect(statuses((await run('compare in/*.png -r in --json')).stdout)).toEqual(['pixels']);
});

test('--update neither replaces nor hides an SVG reference, and is not advised for a new file', async () => {
  const { run, read, list } = workspace({ 'after/a.svg': BLUE, 'after/new.svg': BLUE, 'before/a.svg': HALF_RED });
  expect((await run('compare after -r before --report before/r')).stderr).not.toContain('--update');
  for (const inputs of ['after', 'after/a.svg', 'after/new.svg']) {
    expect(await run(`compare ${inputs} -r before --report before/r --update`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('never written by --update'),
    });
  }
  expect([list('before').filter((name) => !name.startsWith('r')), read('before/a.svg')]).toEqual([['a.svg'], HALF_RED]);
});

test('--update writes baselines beside their documents, and beside the SVG references of a mixed folder', async () => {
  const { run, list } = workspace({
    ...{ 'in/a.svg': BLUE, 'in/b.svg': BLUE, 'in/c.svg': BLUE },
    ...{ 'mixed/a.svg': BLUE, 'mixed/b.png': await png(HALF_RED) },
  });
  expect((await run('compare in -r mixed --update')).stderr).toContain('1 passed, 2 updated');
  await run('compare in/a.svg -r in --update');
  expect([list('mixed'), list('in')]).toEqual([
    ['a.svg', 'b.png', 'c.png'],
    ['a.png', 'a.svg', 'b.svg', 'c.svg'],
  ]);
});

test('--fail-on-missing fails for a reference that has no input', async () => {
  const { run, read } = workspace({ 'after/a.svg': BLUE, 'before/a.svg': BLUE, 'before/gone.svg': BLUE });
  expect((await run('compare after -r before')).status).toBe(0);
  expect((await run('compare before -r after --fail-on-missing --json')).stdout).not.toContain('missing-input');
  for (const inputs of ['after', 'after/a.svg']) {
    const { status, stdout } = await run(`compare ${inputs} -r before --fail-on-missing --json --junit j.xml`);
    expect([status, statuses(stdout)]).toEqual([1, ['passed', 'missing-input']]);
    expect(read('j.xml')).toMatch(/name="before.gone.svg">\s*<failure type="missing-input"/);
  }
});

test('--ignore takes rectangles and selectors, and the JSON names what else has changed', async () => {
  const squares = (fill) =>
    markup([0, 1, 2].map((i) => `\n<rect id="r${i}" x="${15 * i}" width="9" height="9" fill="${fill}"/>`).join(''));
  const files = ['a', 'b'].flatMap((name) => [
    [`after/${name}.svg`, squares('red')],
    [`before/${name}.svg`, squares('blue')],
  ]);
  const { run } = workspace(Object.fromEntries(files));
  const { stdout } = await run('compare after -r before --ignore 0,0,9,9 --ignore #r2 --json -j 2');
  const patches = [{ x: 15, y: 0, width: 9, height: 9, elements: [{ id: 'r1', line: 3 }] }];
  expect(JSON.parse(stdout).results).toMatchObject([{ patches }, { patches }]);
});

test('an interrupted rerun leaves the old report whole', async () => {
  const { run, start, write, list, path } = workspace({ 'in/b.svg': HALF_RED, 'base/b.svg': HALF_RED });
  const contents = (names) => names.map((name) => readFileSync(path(`report/${name}`)));
  await run('compare in -r base --report report');
  const names = list('report');
  const before = contents(names);
  for (const folder of ['in', 'base']) write(`${folder}/a.svg`, BLUE);
  write('in/c.svg', SLOW);
  for (const signal of ['SIGINT', 'SIGKILL']) {
    const running = start('compare in -r base --report report --limit work=inf -j 2');
    await expect.poll(() => running.stderr, { timeout: 60_000 }).toContain('in/b.svg: passed');
    running.child.kill(signal);
    await running.ended;
    expect(contents(names)).toEqual(before);
    expect(list('report').length > names.length).toBe(signal === 'SIGKILL');
  }
  await run('compare in/b.svg -r base --report report');
  expect(list('report')).toEqual(names);
});

test.skipIf(process.platform === 'win32')('no control character of a name reaches the terminal', async () => {
  const name = 'a\x1b[31m\u202e.svg';
  const odd = HALF_RED.replace('<rect', '<blink/><rect');
  const { run } = workspace({ [`in/${name}`]: HALF_RED, [`base/${name}`]: odd, [`base/x${name}`]: odd });
  const { stderr } = await run('compare in -r base');
  expect(stderr).toContain('in the reference base/a\\u001b[31m\\u202e.svg: ');
  expect(stderr).toContain('base/xa\\u001b[31m\\u202e.svg: orphan');
  expect(stderr.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});

test('two folders that mirror each other get a hint, and unrelated ones do not', async () => {
  const { run } = workspace({ 'before/a.svg': HALF_RED, 'after/a.svg': BLUE, 'other/b.svg': BLUE });
  const { stderr } = await run('compare before/ after/');
  expect(stderr).toContain('2 passed, against librsvg\nhint: ');
  expect(lastLine(stderr)).toMatch(/scanvert compare after\/ --reference before\/$/);
  expect((await run('compare before other')).stderr).not.toContain('hint');
});

test('baselines without an input are listed and kept, if whole folders are compared', async () => {
  const red = await png(HALF_RED);
  const { run, list } = workspace({
    'in/a.svg': HALF_RED,
    'base/a.png': red,
    'base/x/old.png': red,
    'base/a.diff.png': red,
  });
  const { status, stderr } = await run('compare in -r base --update');
  expect([status, lastLine(stderr)]).toEqual([
    0,
    '1 passed, against the baselines in base; 1 reference without an input',
  ]);
  expect(stderr).toContain('base/x/old.png: orphan: ');
  expect(list('base')).toContain('x/old.png');
  expect((await run('compare in/a.svg -r base')).stderr).not.toContain('old.png');
});

test('an error that every file has is printed once, and the files are named', async () => {
  const text = markup('<text>a</text>');
  const { run } = workspace({ 'in/a.svg': text, 'in/b.svg': text, 'in/c.svg': text });
  const { status, stderr } = await run('compare in --font gone.ttf');
  expect([status, stderr.match(/gone\.ttf/g).length]).toEqual([2, 1]);
  expect(stderr).toContain('The same error as for in/a.svg: in/b.svg, in/c.svg\n3 could not be compared');
});

test.each([
  ['a.svg -r b.svg --against resvg', 'one thing to compare with'],
  ['a.svg b.svg -r b.svg', 'a folder is needed'],
  ['a.svg --against chrome', 'one of librsvg, chromium, resvg for --against'],
  ['a.svg -r b.svg --fail-on-missing', 'needs a folder of references'],
  ['a.svg b.svg --ignore a>', 'expected a CSS selector'],
  ['a.svg --ignore 1,2,3', 'X,Y,WIDTH,HEIGHT'],
  ['a.svg --jobs 0', 'for --jobs'],
  ['broken.png -r a.svg', 'cannot decode the image'],
])('compare %s is an error', async (args, message) => {
  const { run } = workspace({ 'a.svg': HALF_RED, 'b.svg': HALF_RED, 'broken.png': 'no image' });
  expect(await run(`compare ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
