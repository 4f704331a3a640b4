import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { draw } from '../../support/draw.js';
import { dataUrl, pngFile } from '../../support/png.js';
import { MODES } from '../../support/probe.js';

const [RED, BLUE, BLACK, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 255],
  [0, 0, 0, 0],
];
const RED_BLUE = dataUrl(pngFile({ width: 2, height: 1 }, [0, ...RED, ...BLUE]));
const HALVES =
  '<svg viewBox="0 0 2 1"><rect width="1" height="9" fill="red"/><rect x="1" width="9" height="9" fill="blue"/></svg>';

const image = (href, attributes = 'width="100" height="100"') =>
  `<image href="${href}" image-rendering="pixelated" ${attributes}/>`;

describe.each([
  ['PNG', RED_BLUE],
  ['SVG', dataUrl(HALVES)],
  ['SVGZ', dataUrl(gzipSync(HALVES))],
])('a %s image', (_, href) => {
  test.each(MODES)('is centred in its rectangle (%s)', async (antialias) => {
    const { at, warnings } = await draw(image(href), { antialias });
    expect([at(1, 26), at(98, 73), at(50, 23), at(50, 76), warnings]).toEqual([RED, BLUE, CLEAR, CLEAR, []]);
  });

  test.each([
    ['width="40"', 800],
    ['height="40" width="auto"', 3200],
    ['', 2],
    ['style="width: 50%" width="1"', 1250],
    ['width="30" height="90" preserveAspectRatio="none"', 2700],
    ['width="30" height="30" x="20" preserveAspectRatio="xMidYMid slice"', 900],
    ['width="0" height="9"', 0],
    ['width="40" visibility="hidden"', 0],
  ])('with %j covers %i pixels', async (attributes, pixels) => {
    expect((await draw(image(href, attributes))).area()).toBe(pixels);
  });

  test('has its whole rectangle as its bounding box', async () => {
    const top = '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width="1" height=".3"/></clipPath>';
    expect((await draw(top + image(href, 'width="100" height="100" clip-path="url(#c)"'))).area()).toBe(500);
  });
});

describe('an SVG image', () => {
  test('takes no style from outside', async () => {
    const inner = dataUrl('<svg viewBox="0 0 1 1"><rect width="1" height="1" fill="currentColor"/></svg>');
    expect((await draw(image(inner), { css: 'rect{fill:red}', color: 'red' })).at(50, 50)).toEqual(BLACK);
  });

  test('shows its background, and the images embedded in it', async () => {
    const inner = `<svg width="100" height="100" style="background: black">${image(RED_BLUE)}</svg>`;
    const { at } = await draw(image(dataUrl(inner)));
    expect([at(5, 5), at(5, 50)]).toEqual([BLACK, RED]);
  });

  test('without a size of its own takes that of its element', async () => {
    const inner = dataUrl('<svg><rect width="50%" height="100%"/></svg>');
    expect((await draw(image(inner, 'width="20" height="60"'))).area()).toBe(600);
  });

  test('counts its elements each time that it is drawn, and keeps its ids to itself', async () => {
    const inner = image(dataUrl(`<svg>${'<rect id="a" width="1" height="1"/>'.repeat(40)}</svg>`));
    await draw(inner.repeat(2), { limits: { elements: 100 } });
    await expect(draw(inner.repeat(3), { limits: { elements: 100 } })).rejects.toThrow(/elements limit/);
    await expect(draw(inner, { id: 'a' })).rejects.toMatchObject({ code: 'id-not-found' });
  });

  test('that includes itself is drawn once more, with a warning', async () => {
    const file = `<svg width="100" height="100"><rect width="20" height="20"/>${image('self', 'x="50" width="50"')}</svg>`;
    const { area, warnings } = await draw(file, { resolve: () => file });
    expect(area()).toBe(500);
    expect(warnings).toMatchObject([
      { code: 'resource-blocked', message: expect.stringMatching(/in the image "self"/) },
    ]);
  });
});

test.each([
  ['damaged PNG', RED_BLUE.slice(0, -30), 'resource-failed', /PNG data is damaged/],
  ['truncated SVG', dataUrl(HALVES.slice(0, -3)), 'resource-failed', /cut short/],
  ['TIFF', dataUrl('II*\0rest'), 'resource-failed', /TIFF is not a supported/],
  ['file, with no folder given', 'a.png', 'resource-blocked', /baseDir/],
  ['missing link', '', 'broken-reference', /no link/],
])('a %s is a warning, and the rest is drawn', async (_, href, code, message) => {
  const { area, warnings } = await draw(`${image(href)}<rect width="3" height="3"/>`);
  expect(area()).toBe(9);
  expect(warnings).toMatchObject([{ code, element: 'image', line: 1, message: expect.stringMatching(message) }]);
});

test('a JPEG that is cut short is drawn, with a warning', async () => {
  const file = await sharp({ create: { width: 99, height: 99, channels: 3, background: 'black' } })
    .jpeg()
    .toBuffer();
  expect((await draw(image(dataUrl(file)))).warnings).toEqual([]);
  const { at, warnings } = await draw(image(dataUrl(file.subarray(0, -20))));
  expect(at(5, 5)).toEqual(BLACK);
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/cut short/) }]);
});

test('pixels count once for each image that is drawn, however often', async () => {
  const other = dataUrl(pngFile({ width: 1, height: 1 }, [0, ...RED]));
  const options = { limits: { imagePixels: 2 } };
  await draw(`${image(RED_BLUE).repeat(3)}<defs>${image(other)}</defs>`, options);
  const nested = dataUrl(`<svg>${image(other)}</svg>`);
  await expect(draw(image(RED_BLUE) + image(nested), options)).rejects.toThrow(/imagePixels limit/);
});
