import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findChromium } from '../../src/compare/renderers/chromium.js';
import { convert } from '../../src/index.js';
import { COMMAND, HALF_RED, markup, workspace } from '../support/workspace.js';

const ROOT = dirname(dirname(COMMAND));
const NODE = `"${process.execPath}"`;
/** Of these renderers, only Chromium knows the function. */
const MODERN = markup('<rect width="20" height="20" style="fill: color-mix(in srgb, red, blue)"/>');
const statuses = (stdout) => JSON.parse(stdout).results.map(({ status, reason }) => reason ?? status);

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test('--against resvg draws with resvg, names it, and leaves no temporary file', async () => {
  const { run, path, list } = workspace({ 'in/a.svg': HALF_RED, 'in/b.svg': MODERN, 'tmp/keep': '' });
  const { status, stderr } = await run('compare in --against resvg', { env: { TMPDIR: path('tmp') } });
  expect([status, stderr.split('\n').at(-2)]).toEqual([1, '1 passed, 1 failed, against resvg']);
  await vi.waitFor(() => expect(list('tmp')).toEqual(['keep']), 30_000);
});

test('a renderer that hangs is killed at the time-out, and the next file gets another', async () => {
  // scanvert draws only the region; librsvg has to blur the whole picture.
  const blurs = '<feMorphology radius="40"/>'.repeat(30);
  const slow = markup(
    `<filter id="f">${blurs}</filter><rect x="1000" y="1000" width="2000" height="2000" filter="url(#f)"/>`,
    'width="3000" height="3000"',
  );
  const { run } = workspace({ 'in/a.svg': slow, 'in/b.svg': HALF_RED });
  const { stdout } = await run('compare in --region 0,0,8,8 --timeout 8 --json');
  expect(JSON.parse(stdout).results).toMatchObject([{ error: { code: 'timeout' } }, { status: 'passed' }]);
});

test.each([
  ['chromium', 'npm install playwright-core'],
  ['resvg', 'npm install @resvg/resvg-js'],
])('without its package, --against %s says once what to install', async (against, remedy) => {
  const { path } = workspace({ 'in/a.svg': HALF_RED, 'in/b.svg': HALF_RED });
  for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), path(name), { recursive: true });
  mkdirSync(path('node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    if (!/playwright|@resvg/.test(name)) symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`));
  }
  const [error, stderr] = await new Promise((resolve) => {
    const args = [path('dist/cli.js'), 'compare', path('in'), '--against', against];
    execFile(process.execPath, args, { env: {} }, (failure, _, text) => resolve([failure, text]));
  });
  expect([error.code, stderr]).toEqual([
    2,
    `scanvert: error: comparing against ${against} needs a package: ${remedy}\n`,
  ]);
});

test('without a browser, --against chromium says where it looks', async () => {
  const { run, path } = workspace({ 'a.svg': HALF_RED });
  const { status, stderr } = await run('compare a.svg --against chromium', { env: { CHROMIUM: path('none') } });
  expect([status, stderr]).toEqual([2, expect.stringContaining('Chromium was not found: put it on PATH')]);
});

describe.skipIf(!(await findChromium()))('--against chromium', () => {
  test('draws with a browser, in our colour scheme, and reports its refusal of a document', async () => {
    const dark =
      '<style>@media (prefers-color-scheme: dark) { rect { fill: lime } }</style><rect width="9" height="9"/>';
    const { run } = workspace({
      'in/a.svg': MODERN,
      'in/b.svg': markup(dark),
      'in/c.svg': markup('<desc>&nbsp;</desc>'),
    });
    const { stdout, stderr } = await run('compare in --against chromium --color-scheme dark --json -j 1');
    expect([JSON.parse(stdout).against, statuses(stdout)]).toEqual(['chromium', ['passed', 'passed', 'error']]);
    expect(stderr).toMatch(/^in\/c\.svg: error: chromium cannot draw the document: .*nbsp/);
  });

  test('runs no script and asks no server for anything', async () => {
    let connections = 0;
    const server = createServer((_, response) => response.end()).on('connection', () => connections++);
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${server.address().port}/`;
    const html = `<div xmlns="http://www.w3.org/1999/xhtml"><meta http-equiv="refresh" content="0; ${url}"/>
      <img srcset="${url} 1x" hidden=""/><object data="${url}" width="0" height="0"/></div>`;
    const { run } = workspace({
      'a.svg': markup(`<style>@import "${url}";</style><image href="${url}" width="0" height="0"/>
        <rect id="r" width="20" height="20" onload="this.remove()"/><script>document.getElementById('r').remove()</script>
        <foreignObject width="1" height="1">${html}</foreignObject>`),
    });
    const { stdout } = await run('compare a.svg --against chromium --json');
    expect([statuses(stdout), connections]).toEqual([['passed'], 0]);
  });
});

describe('--against-command', () => {
  const TOOL = `import { appendFileSync, copyFileSync, readFileSync } from 'node:fs';
    const args = process.argv.slice(2);
    appendFileSync('calls', JSON.stringify({ args, svg: readFileSync(args[0], 'utf8') }));
    copyFileSync('drawn.png', args[1].replace('--out=', ''));`;

  test("keeps a file's name as one argument, and gives the tool our frame", async () => {
    const name = `-a b; touch hacked $(touch hacked) {width} 'c`;
    const drawn = (await convert(HALF_RED, { width: 80 })).data;
    const { run, read, path } = workspace({ [`in/${name}.svg`]: HALF_RED, 'my tool.mjs': TOOL, 'drawn.png': drawn });
    const command = `${NODE} 'my tool.mjs' {input} --out={output} {width}x{height}`;
    const { status, stderr } = await run(['compare', 'in', '-w', '80', '--against-command', command]);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`1 passed, against ${process.execPath}`)]);
    const { args, svg } = JSON.parse(read('calls'));
    expect([args.length, args[0].endsWith(`/${name}.svg`), args[2]]).toEqual([3, true, '80x40']);
    expect(svg).toMatch(/<svg[^>]* width="80" height="40"[^>]* viewBox="0 0 40 20"/);
    expect([existsSync(path('hacked')), existsSync(dirname(args[0]))]).toEqual([false, false]);
  });

  test('without {input} and {output}, uses standard input and output', async () => {
    const { run } = workspace({ 'a.svg': HALF_RED });
    const against = (flags) => run(['compare', 'a.svg', '--against-command', `${NODE} "${COMMAND}" - -o - ${flags}`]);
    expect((await against('')).status).toBe(0);
    expect((await against('-b blue')).stderr).toContain('400 pixels differ');
    expect((await against('-z 2')).stderr).toContain('the drawing is 40 x 20, the reference 80 x 40');
  });

  test('is killed at the time-out', async () => {
    const { run, read } = workspace({ 'a.svg': HALF_RED });
    const hang = `${NODE} -e "fs.writeFileSync('pid', String(process.pid)); setInterval(Date, 99)"`;
    expect((await run(['compare', 'a.svg', '--timeout', '6', '--against-command', hang])).stderr).toContain(
      'timed out',
    );
    await vi.waitFor(() => expect(isRunning(Number(read('pid')))).toBe(false), 30_000);
  });

  test('is killed by Ctrl-C, which leaves no temporary file', async () => {
    const { start, read, list, path } = workspace({ 'a.svg': HALF_RED, 'tmp/keep': '' });
    const hang = `${NODE} -e "fs.writeFileSync('pid', String(process.pid)); setInterval(Date, 99)"`;
    const { child, ended } = start(['compare', 'a.svg', '--against-command', hang], { env: { TMPDIR: path('tmp') } });
    await vi.waitFor(() => expect(read('pid')).toMatch(/\d/), 60_000);
    child.kill('SIGINT');
    expect([(await ended).signal, list('tmp')]).toEqual(['SIGINT', ['keep']]);
    await vi.waitFor(() => expect(isRunning(Number(read('pid')))).toBe(false), 30_000);
  });

  test.each([
    ['no-such-tool {input}', 'the program no-such-tool was not found'],
    [`${NODE} {file}`, 'in the command but received "{file}"'],
    [`${NODE} {input} > {output}`, 'without a shell'],
    [`${NODE} "{input}`, 'is never closed'],
    [' ', 'is empty'],
    [`${NODE} -e "console.error('no licence'); process.exit(3)"`, 'it ended with status 3: no licence'],
    [`${NODE} -e 0 {output}`, 'it wrote no image'],
    [`${NODE} -p 0`, 'cannot decode its image'],
  ])('%s is an error', async (command, message) => {
    const { run } = workspace({ 'a.svg': HALF_RED });
    const result = await run(['compare', 'a.svg', '--against-command', command]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test('--jobs has that many files under way, and the results stay in order', async () => {
    // Each call waits for the one after it, so the last one ends first, and fewer jobs would never end.
    const tool = `import { existsSync, copyFileSync, writeFileSync } from 'node:fs';
      const [input, output] = process.argv.slice(2);
      const n = Number(input.at(-5));
      while (n < 3 && !existsSync('done' + (n + 1))) await new Promise((resume) => setTimeout(resume, 20));
      copyFileSync('drawn.png', output);
      writeFileSync('done' + n, '');`;
    const inputs = { 'in/1.svg': markup(''), 'in/2.svg': HALF_RED, 'in/3.svg': HALF_RED };
    const { run } = workspace({ ...inputs, 'tool.mjs': tool, 'drawn.png': (await convert(HALF_RED)).data });
    const { stdout } = await run([
      'compare',
      'in',
      '--jobs',
      '3',
      '--json',
      '--against-command',
      `${NODE} tool.mjs {input} {output}`,
    ]);
    expect(statuses(stdout)).toEqual(['pixels', 'passed', 'passed']);
  });
});
