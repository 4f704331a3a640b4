import { expect, test } from 'vitest';
import { findChromium } from '../../src/compare/renderers/chromium.js';
import { compare } from '../../src/index.js';
import { COMMAND, HALF_RED, markup, pixelAt, workspace } from '../support/workspace.js';

/** Two bars, one for SMIL and one for CSS, that are 4 wide without animation and grow from 10 to 30 in two seconds. */
const GROWING = markup(`
  <style>@keyframes grow { from { transform: scaleX(2.5) } to { transform: scaleX(7.5) } }</style>
  <rect width="4" height="10"><animate attributeName="width" from="10" to="30" dur="2s" fill="freeze"/></rect>
  <rect y="10" width="4" height="10" style="animation: grow 2s linear forwards"/>`);

const barsOf = (image) =>
  [5, 15].map(
    (y) => Array.from({ length: 40 }, (_, x) => pixelAt(image, x, y)[3]).filter((alpha) => alpha > 127).length,
  );

test('a renderer that cannot animate is compared with the picture without animation, and that is said', async () => {
  const { run } = workspace({ 'a.svg': GROWING, 'still.svg': HALF_RED });
  const { status, stderr } = await run('compare a.svg');
  expect([status, stderr]).toEqual([0, expect.stringContaining('without its animation, which librsvg cannot draw')]);
  expect(await run('compare a.svg --time none')).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('animation'),
  });
  expect((await run('compare a.svg still.svg --time 1')).stderr).toMatch(
    /^a\.svg: error: librsvg cannot draw an animation at a time: .*\nstill\.svg: passed/,
  );
});

test.skipIf(!(await findChromium())).each([
  [undefined, 30],
  [1, 20],
  [0, 10],
  ['none', 4],
])('Chromium is stopped at the time %s', async (time, width) => {
  const { pass, reference } = await compare(GROWING, { against: 'chromium', time });
  expect([pass, barsOf(reference)]).toEqual([true, [width, width]]);
});

test('a command is told the time, and an SVG reference is drawn at it', async () => {
  const { run } = workspace({ 'a.svg': GROWING, 'slower.svg': GROWING.replaceAll('2s', '4s') });
  const command = `"${process.execPath}" "${COMMAND}" {input} -o {output} --time {time}`;
  const statusOf = async (...args) => (await run(['compare', 'a.svg', ...args])).status;
  expect(await statusOf('--against-command', command, '--exact')).toBe(0);
  expect(await statusOf('--against-command', command, '--exact', '--time', '0.5')).toBe(0);
  expect(await statusOf('--against-command', command, '--exact', '--time', 'none')).toBe(0);
  expect([await statusOf('-r', 'slower.svg'), await statusOf('-r', 'slower.svg', '--time', '1')]).toEqual([0, 1]);
});
