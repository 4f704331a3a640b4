import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { render } from '../../src/index.js';
import { draw, svg } from '../support/draw.js';
import { probe } from '../support/probe.js';
import { workspace } from '../support/workspace.js';

const SQUARE = '<rect id="a" width="100" height="100"/>';
/** Whichever of these a document gets hold of, it paints the canvas. */
const BAIT = { 'bait.svg': svg(SQUARE), 'bait.css': 'circle{r:999px}', 'bait.xml': SQUARE };

/** A document that links in every way to files whose names start with `prefix`. */
const linking = (prefix) => `<?xml-stylesheet href="${prefix}.css"?>
  <!DOCTYPE svg SYSTEM "${prefix}.xml" [<!ENTITY e SYSTEM "${prefix}.xml"><!ENTITY % p SYSTEM "${prefix}.xml">%p;]>
  ${svg(`&e;<style>@import "${prefix}.css"; @font-face{font-family:f;src:url(${prefix}.svg)}</style><circle/>
    <link xmlns="http://www.w3.org/1999/xhtml" rel="stylesheet" href="${prefix}.css"/><image href="${prefix}.svg"/>
    <use href="${prefix}.svg#a"/><text x="-99" font-family="f">a</text>
    <filter id="f"><feImage href="${prefix}.svg"/></filter><rect width="9" height="9" filter="url(#f)"/>`)}`;

async function expectNothingRead(prefix, options) {
  const image = probe(await render(linking(prefix), { fonts: { system: false }, ...options }));
  expect(image.area()).toBe(0);
  expect(image.warnings.map(({ code }) => code)).toContain('resource-blocked');
}

test('links work inside the root, but an external entity is not read even there', async () => {
  const baseDir = workspace(BAIT).path('.');
  expect((await draw('<image href="bait.svg"/>', { baseDir })).area()).toBe(10_000);
  expect((await draw('<style>@import "bait.css";</style><circle/>', { baseDir })).area()).toBe(10_000);
  const image = await draw(`<!DOCTYPE svg [<!ENTITY e SYSTEM "bait.xml">]>${svg('&e;')}`, { baseDir });
  expect([image.area(), image.warnings[0].code]).toEqual([0, 'resource-blocked']);
});

test('no file outside the root is read', async () => {
  const { path } = workspace({ ...BAIT, 'root/keep': '' });
  symlinkSync(path('.'), path('root/folder'));
  for (const name of Object.keys(BAIT)) symlinkSync(path(name), path(`root/${name}`));
  for (const prefix of ['../bait', path('bait'), pathToFileURL(path('bait')).href, 'folder/bait', 'bait']) {
    await expectNothingRead(prefix, { baseDir: path('root') });
  }
  await expectNothingRead(path('bait'), {});
});

test('a pipe is not opened', async () => {
  const { path } = workspace();
  execFileSync('mkfifo', Object.keys(BAIT).map(path));
  await expectNothingRead('bait', { baseDir: path('.') });
});

test('nothing is fetched from the network', async () => {
  const server = createServer((request, response) => response.end(BAIT[request.url.slice(1)]));
  let connections = 0;
  server.on('connection', () => connections++);
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close().closeAllConnections());
  const address = `//127.0.0.1:${server.address().port}/bait`;
  const baseDir = workspace().path('.');
  for (const prefix of [`http:${address}`, address]) await expectNothingRead(prefix, { baseDir });
  // The test's own request is the first.
  expect(await (await fetch(`http:${address}.css`)).text()).toBe(BAIT['bait.css']);
  expect(connections).toBe(1);
});

test("the command's root is the input's folder, unless --root-dir widens it", async () => {
  const { run, image } = workspace({ ...BAIT, 'in/a.svg': svg('<image href="../bait.svg"/>') });
  expect((await run('in/a.svg -o a.png')).stderr).toMatch(/outside/);
  await run('in/a.svg -o b.png --root-dir .');
  expect([(await image('a.png')).at(5, 5)[3], (await image('b.png')).at(5, 5)[3]]).toEqual([0, 255]);
});

test.each(['warns.svg', 'fails.svg', 'info warns.svg', 'info warns.svg --json', '. --json -o out'])(
  'control characters from a document do not reach the terminal: scanvert %s',
  async (args) => {
    const trick = 'x\x1b]0;title\x07\x9b2J\u202e';
    const { run } = workspace({
      'warns.svg': svg(`<rect id="${trick}" width="9" height="9" fill="${trick}"/><use href="#y${trick}"/><g\x9b/>`),
      'fails.svg': svg(`<g></${trick}>`),
    });
    const { stdout, stderr } = await run(args);
    expect(stdout + stderr).toMatch(/\\u001b/);
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  },
);
