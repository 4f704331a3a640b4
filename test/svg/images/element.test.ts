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
  '<svg viewBox="0 0 2 1"><rect width="1" height="1" fill="red"/><rect x="1" width="1" height="1" fill="blue"/></svg>';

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
  const covered = async (root, attributes, fragment = '') => {
    const body = '<view id="v" viewBox="0 0 10 20"/><rect width="10" height="10"/>';
    const { area, warnings } = await draw(image(dataUrl(`<svg ${root}>${body}</svg>`) + fragment, attributes));
    expect(warnings).toEqual([]);
    return area();
  };

  // Chromium draws the same, but for the element's own alignment, which it ignores against the specification.
  test.each([
    ['viewBox="0 0 10 10" width="20" height="60"', 'width="90" height="60"', 60 * 60],
    ['viewBox="0 0 10 10" preserveAspectRatio="none"', 'width="90" height="60"', 90 * 60],
    ['viewBox="0 0 10 10" preserveAspectRatio="xMinYMin slice"', 'width="90" height="60"', 90 * 60],
    ['viewBox="0 0 10 10" width="20" height="60"', 'width="90" height="60" preserveAspectRatio="none"', 90 * 20],
    ['viewBox="0 0 10 10" width="20" height="60"', 'width="90" height="60" preserveAspectRatio="xMinYMin"', 20 * 20],
    ['viewBox="0 0 10 10" width="20" height="60"', '', 20 * 20],
    ['viewBox="0 0 10 10" width="30"', '', 30 * 30],
    ['viewBox="0 0 50 50"', '', 30 * 30],
    ['width="20" height="20"', 'width="80" height="40"', 40 * 20],
  ])('with %s, in an element with %j, covers %i pixels', async (root, attributes, pixels) => {
    expect(await covered(root, attributes)).toBe(pixels);
  });

  test.each([
    ['#v', 40 * 40],
    ['#svgView(viewBox(0,0,40,40))', 20 * 20],
    ['#svgView(viewBox(0%200%2020%2040);preserveAspectRatio(none))', 40 * 20],
    ['#svgView(transform(scale(3)))', 30 * 30],
  ])('is seen through the view %s', async (fragment, pixels) => {
    expect(await covered('viewBox="0 0 80 80"', 'width="80" height="80"', fragment)).toBe(pixels);
  });

  test.each(['#nothing', '#svgView(viewBox(1))'])('is shown whole, with a warning, for %s', async (fragment) => {
    const { area, warnings } = await draw(image(dataUrl(HALVES) + fragment));
    expect([area(), warnings]).toMatchObject([5000, [{ code: 'broken-reference' }]]);
  });

  test('has the :target that its link names, in a data URL of plain markup too', async () => {
    const stack = `<svg viewBox='0 0 1 1'><style>rect:not(:target){display:none}</style>
      <rect id='a' width='1' height='1' fill='#f00'/><rect id='b' width='1' height='1' fill='#00f'/></svg>`;
    const link = (id) => `data:image/svg+xml,${stack.replaceAll('<', '%3C')}#${id}`;
    const { at } = await draw(image(link('a'), 'width="50"') + image(link('b'), 'x="50" width="50"'));
    expect([at(25, 25), at(75, 25)]).toEqual([RED, BLUE]);
  });

  test('answers media queries by the size of each element that shows it', async () => {
    const css = '@media (min-width: 30px){rect{fill:red}}';
    const inner = dataUrl(`<svg viewBox="0 0 1 1"><style>${css}</style><rect width="1" height="1"/></svg>`);
    const { at } = await draw(image(inner, 'width="20" height="20"') + image(inner, 'x="50" width="50" height="50"'));
    expect([at(10, 10), at(75, 25)]).toEqual([BLACK, RED]);
  });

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
  ['damaged PNG', dataUrl(pngFile({ width: 2, height: 1 }, [0, ...RED])), 'resource-failed', /PNG data is damaged/],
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

test('a raster image without a size has its own, upright unless image-orientation says none', async () => {
  const file = await sharp({ create: { width: 30, height: 10, channels: 3, background: 'black' } })
    .withMetadata({ orientation: 6 })
    .png()
    .toBuffer();
  const upright = await draw(image(dataUrl(file), ''));
  const stored = await draw(`<g style="image-orientation: none">${image(dataUrl(file), '')}</g>`);
  expect([upright.area(), upright.at(5, 25), stored.area(), stored.at(25, 5)]).toEqual([300, BLACK, 300, BLACK]);
});

test('a colour profile that is not applied is a warning', async () => {
  const file = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
    .withIccProfile('cmyk')
    .jpeg()
    .toBuffer();
  const { area, warnings } = await draw(image(dataUrl(file)));
  expect([area(), warnings]).toMatchObject([
    10_000,
    [{ code: 'unsupported-feature', message: expect.stringMatching(/colour profile/) }],
  ]);
});

test('pixels count once for each image that is drawn, however often', async () => {
  const other = dataUrl(pngFile({ width: 1, height: 1 }, [0, ...RED]));
  const options = { limits: { imagePixels: 2 } };
  await draw(`${image(RED_BLUE).repeat(3)}<defs>${image(other)}</defs>`, options);
  const nested = dataUrl(`<svg>${image(other)}</svg>`);
  await expect(draw(image(RED_BLUE) + image(nested), options)).rejects.toThrow(/imagePixels limit/);
});
