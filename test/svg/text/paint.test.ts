import { expect, test } from 'vitest';
import { MODES } from '../../support/probe.js';
import { BLACK, boundsOfColor, drawText, RED, withFonts } from '../../support/text.js';

const TEXT = '<text x="20" y="28">ab</text>';

test.each(MODES)('text is drawn in %s mode', async (antialias) => {
  const image = await drawText(TEXT, { ...withFonts(), antialias });
  expect(image.area()).toBeCloseTo(200, -0.5);
});

test.each([
  ['a clip path', `<clipPath id="c">${TEXT}</clipPath><rect width="99" height="99" clip-path="url(#c)"/>`],
  ['a mask', `<mask id="m" fill="white">${TEXT}</mask><rect width="99" height="99" mask="url(#m)"/>`],
  ['a pattern', `<pattern id="p" width="1" height="1">${TEXT}</pattern><rect width="99" height="99" fill="url(#p)"/>`],
  ['a marker', `<marker id="k" overflow="visible">${TEXT}</marker><path d="M0 0h1" marker-start="url(#k)"/>`],
  ['a use', '<defs><text id="t" y="8">ab</text></defs><use href="#t" x="20" y="20"/>'],
])('text works in %s', async (_, content) => {
  expect(boundsOfColor(await drawText(content), BLACK)).toEqual([20, 20, 40, 30]);
});

test("a span's gradient spans the cells of the whole text, spaces included", async () => {
  const gradient = '<linearGradient id="g"><stop offset=".75" stop-color="red"/><stop offset=".75"/></linearGradient>';
  const image = await drawText(`${gradient}<text y="8">a <tspan fill="url(#g)">bc</tspan></text>`);
  expect(boundsOfColor(image, RED)).toEqual([20, 0, 30, 10]);
});

test('a stroke follows the outline', async () => {
  const image = await drawText('<text x="20" y="28" fill="none" stroke="red" stroke-width="2">a</text>');
  expect(image.area()).toBeCloseTo(12 * 12 - 8 * 8, 0);
});

test('overlapping glyphs ignore fill-rule', async () => {
  expect((await drawText('<text y="8" dx="0 -5" fill-rule="evenodd">ab</text>')).area()).toBeCloseTo(150, 0);
});

test('a span takes opacity', async () => {
  const image = await drawText('<text y="8">a<tspan opacity=".2">b</tspan></text>');
  expect([image.alpha(5, 5), image.alpha(15, 5)]).toEqual([255, 51]);
});
