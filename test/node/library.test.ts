import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { asScanvertError } from '../../src/api/run.js';
import { convert, inspect, load, render } from '../../src/index.js';
import { decode, HALF_RED, markup, pixelAt, SLOW, workspace } from '../support/workspace.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const CURRENT = markup('<rect width="40" height="20" fill="currentColor"/>');
const LINKING = markup('<image href="inner.svg" width="40" height="20"/>');

describe('load', () => {
  test('a render inherits its options, and overrides them for itself alone', async () => {
    const document = await load(HALF_RED, { width: 80, background: 'blue' });
    expect([document.width, document.height]).toEqual([40, 20]);
    const small = await document.render({ width: 10 });
    expect([small.width, pixelAt(small, 9, 0)]).toEqual([10, BLUE]);
    expect((await decode((await document.convert()).data)).size).toEqual([80, 40]);
  });

  test('a reading option takes effect in a later render, even after the buffer is reused', async () => {
    const bytes = Buffer.from(CURRENT);
    const document = await load(bytes, { color: 'red' });
    bytes.fill(0);
    expect(pixelAt(await document.render({ color: 'blue' }), 0, 0)).toEqual(BLUE);
    expect(pixelAt(await document.render({ css: 'rect { fill: blue }' }), 0, 0)).toEqual(BLUE);
    expect(pixelAt(await document.render(), 0, 0)).toEqual(RED);
    const inch = await load(markup('', 'width="1in" height="1in"'));
    expect((await inch.render({ dpi: 300 })).width).toBe(300);
  });

  test('so do strict and the limits on reading', async () => {
    const document = await load(markup('<g><g><blink/></g></g>'));
    expect(document.warnings).toMatchObject([{ code: 'unsupported-element', element: 'blink' }]);
    await expect(document.render({ strict: true })).rejects.toMatchObject({ code: 'strict' });
    await expect(document.render({ limits: { depth: 2 } })).rejects.toMatchObject({ code: 'limit-exceeded' });
  });
});

test('the background follows the colour scheme and the current colour', async () => {
  const options = { background: 'currentColor', color: 'light-dark(red, blue)', colorScheme: 'dark' };
  expect(pixelAt(await render(markup(''), options), 0, 0)).toEqual(BLUE);
});

describe('inputs', () => {
  test('a file: URL is read, and its links start beside it; bytes have no folder', async () => {
    const { path } = workspace({ 'a b/outer.svg': LINKING, 'a b/inner.svg': HALF_RED });
    expect(pixelAt(await render(pathToFileURL(path('a b/outer.svg'))), 0, 0)).toEqual(RED);
    expect((await render(LINKING)).warnings).toMatchObject([{ code: 'resource-blocked' }]);
    expect(pixelAt(await render(LINKING, { resolve: () => HALF_RED }), 0, 0)).toEqual(RED);
  });

  test.each([
    ['logo.svg', 'not-svg', 'is a file name'],
    [new URL('file:///no/such/file.svg'), 'read-failed', 'no such file'],
    [new URL('data:,x'), 'invalid-input', 'expected a file: URL'],
    [undefined, 'invalid-input', 'expected SVG markup'],
  ])('%s is refused', async (input, code, words) => {
    await expect(convert(input)).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
  });
});

describe('stopping', () => {
  const limits = { work: Infinity };

  test('a time-out and a signal each stop a drawing, and the next one is right', async () => {
    await expect(render(SLOW, { limits, timeout: 50 })).rejects.toMatchObject({ code: 'timeout' });
    await expect(render(SLOW, { limits, signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ code: 'aborted' });
    expect(pixelAt(await render(HALF_RED), 0, 0)).toEqual(RED);
  });

  test('they stop reading too', async () => {
    const resolve = () => new Promise(() => {});
    await expect(load(LINKING, { resolve, timeout: 20 })).rejects.toMatchObject({ code: 'timeout' });
    await expect(load(HALF_RED, { signal: AbortSignal.abort('why') })).rejects.toMatchObject({
      code: 'aborted',
      cause: 'why',
    });
    await expect(load(markup('<rect width="1" height="1"/>'.repeat(50_000)), { timeout: 1 })).rejects.toMatchObject({
      code: 'timeout',
    });
  });

  test('running out of stack or memory under raised limits is a ScanvertError', async () => {
    const deep = markup(`${'<g opacity=".99">'.repeat(50_000)}<rect width="9" height="9"/>${'</g>'.repeat(50_000)}`);
    await expect(render(deep, { limits: { depth: Infinity } })).rejects.toMatchObject({ code: 'limit-exceeded' });
    const huge = { width: 2 ** 21, limits: { outputPixels: Infinity, work: Infinity } };
    await expect(render(HALF_RED, huge)).rejects.toMatchObject({ code: 'limit-exceeded' });
    expect(pixelAt(await render(HALF_RED), 0, 0)).toEqual(RED);
  });

  test('any other fault keeps its cause', () => {
    const cause = new TypeError('x is undefined');
    expect(asScanvertError(cause)).toMatchObject({ code: 'internal', cause });
  });
});

test('inspect measures in pixels at the natural size', async () => {
  const square = '<rect id="a" x="2" y="2" width="4" height="4" stroke="red" stroke-width="2"/>';
  const bounds = { x: 2, y: 2, width: 12, height: 12 };
  expect(await inspect(markup(square, 'width="40" height="20" viewBox="0 0 20 10"'))).toEqual({
    width: 40,
    height: 20,
    viewBox: { x: 0, y: 0, width: 20, height: 10 },
    bounds,
    ids: [{ id: 'a', bounds }],
    duration: 0,
    loops: false,
    warnings: [],
  });
  expect(await inspect(markup(''))).toMatchObject({ viewBox: null, bounds: null, ids: [] });
});
