import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { compare, compareFiles, convert, render } from '../../src/index.js';
import { HALF_RED, markup, pixelAt, SLOW, workspace } from '../support/workspace.js';

const picture = (content) => markup(content, 'width="64" height="64"');
const DISC = '<circle cx="32" cy="32" r="20" fill="#36c"/>';
const differenceOf = async (actual, expected, options) =>
  compare(picture(actual), { reference: await render(picture(expected)), ...options });
const hatching = (skip) =>
  Array.from({ length: 20 }, (_, i) => (i === skip ? '' : `<rect x="${8 + 2 * i}" width="1" height="64"/>`)).join('');

describe.each(['tight', 'loose'])('the %s tolerance', (tolerance) => {
  const against = (actual, expected, options) => differenceOf(actual, expected, { tolerance, ...options });

  test.each([
    ['a line on the grid', '<path d="M0 4.5H64" stroke="#000"/>', ''],
    ['a line between two rows', '<path d="M0 4H64" stroke="#000"/>', ''],
    ['a pale slanted line', `${DISC}<path d="M24 24L40 38" stroke="#58d"/>`, DISC],
    ['a line among others', hatching(), hatching(7)],
    ['a line along an edge', '<rect x="8" width="20" height="64"/>', '<rect x="9" width="19" height="64"/>'],
    ['a colour', DISC, DISC.replace('#36c', '#36d')],
    ["a thin line's colour", '<path d="M0 0L64 40" stroke="#c00"/>', '<path d="M0 0L64 40" stroke="#c60"/>'],
    ['a shift of two pixels', DISC, DISC.replace('cx="32"', 'cx="34"')],
    ['alpha alone', '<rect width="64" height="64"/>', '<rect width="64" height="64" opacity=".95"/>'],
    ['white for transparent', '<rect width="64" height="64" fill="#fff"/>', ''],
  ])('catches %s, in either image', async (_, one, other) => {
    expect(await against(one, other)).toMatchObject({ pass: false, reason: 'pixels' });
    expect(await against(other, one)).toMatchObject({ pass: false, reason: 'pixels' });
  });

  test.each(['supersample', 'gupta-sproull', 'none'])('forgives the edges of %s, unless exact', async (antialias) => {
    const shapes = `${DISC}<path d="M3 54L60 61" stroke="red" stroke-width="3"/>`;
    // Adaptive supersampling gives a lone edge its exact area too.
    const mode = antialias === 'supersample' ? { antialias, samples: 4 } : { antialias };
    expect(await against(shapes, shapes, mode)).toMatchObject({ pass: true, differingPixels: 0 });
    expect((await against(shapes, shapes, { ...mode, exact: true })).pass).toBe(false);
  });

  test('forgives the seam between shapes that share an edge', async () => {
    const halves = '<rect width="30.5" height="64"/><rect x="30.5" width="33.5" height="64"/>';
    expect(await against(halves, '<rect width="64" height="64"/>')).toMatchObject({
      pass: true,
      maxDelta: expect.closeTo(64, -1),
    });
  });

  test('ignores the colour of transparent pixels', async () => {
    const reference = {
      width: 64,
      height: 64,
      data: new Uint8ClampedArray(64 * 64 * 4).map((_, i) => (i % 4 === 3 ? 0 : 200)),
    };
    expect(await compare(picture(''), { reference, exact: true })).toMatchObject({ pass: true, maxDelta: 0 });
  });
});

describe('what only the loose tolerance forgives', () => {
  const NUMBER = (text, y) => `<text x="4" y="${y}" font-size="14">${text}</text>`;
  const options = { fonts: { system: false } };
  const passes = async (actual, expected, tolerance) =>
    (await compare(picture(actual), { reference: picture(expected), tolerance, ...options })).pass;

  test.each([
    [
      'a hairline that is a little lighter',
      ...['.7', '.55'].map((width) => `<path d="M0 4.5H64" stroke="#000" stroke-width="${width}"/>`),
    ],
    ["a thin line's shade", '<path d="M0 4.5H64" stroke="#000"/>', '<path d="M0 4.5H64" stroke="#000" opacity=".8"/>'],
    ['text that is half a pixel lower', NUMBER('2048 kg', 20), NUMBER('2048 kg', 20.5)],
    ['a faint stray pixel', `${DISC}<rect x="30" y="30" width="1" height="1" opacity=".1"/>`, DISC],
  ])('%s', async (_, one, other) => {
    expect([await passes(one, other), await passes(one, other, 'loose')]).toEqual([false, true]);
  });

  test.each([
    ['a wrong digit in text that is half a pixel lower', NUMBER('2048', 20), NUMBER('2043', 20.5)],
    ['one black pixel', '<rect x="30" y="30" width="1" height="1"/>', ''],
  ])('is not %s', async (_, one, other) => {
    expect(await passes(one, other, 'loose')).toBe(false);
  });
});

test('an input may be an image, and a reference a document, in any form', async () => {
  const [pixels, png] = [await render(HALF_RED), (await convert(HALF_RED)).data];
  for (const input of [pixels, png, new Uint8Array(png).buffer, HALF_RED]) {
    for (const reference of [pixels, png, HALF_RED, Buffer.from(`\ufeff ${HALF_RED}`, 'utf16le'), gzipSync(HALF_RED)]) {
      expect(await compare(input, { reference })).toMatchObject({ pass: true, maxDelta: 0 });
    }
    expect(await compare(input, { reference: markup('') })).toMatchObject({ pass: false, differingPixels: 400 });
  }
});

test('leaving compareFiles early stops the files that are under way', async () => {
  const { path } = workspace({ 'in/a.svg': HALF_RED, 'in/b.svg': SLOW });
  const plans = [];
  const options = { reference: path('base'), jobs: 2, limits: { work: Infinity }, onPlan: (plan) => plans.push(plan) };
  for await (const { reason } of compareFiles(path('in'), options)) {
    expect(reason).toBe('missing-baseline');
    break;
  }
  expect(plans).toEqual([{ against: `the baselines in ${path('base')}`, orphans: [] }]);
});

test('the measures, the image of the difference and the allowances', async () => {
  const patch = '<rect x="8" y="8" width="8" height="8" opacity=".4"/>';
  const result = await differenceOf(patch, '');
  expect(result).toMatchObject({ differingPixels: 64, ratio: 1 / 64, maxDelta: 102, meanDelta: 102 / 64 });
  expect([pixelAt(result.diff, 8, 8), pixelAt(result.diff, 7, 8)]).toEqual([
    [224, 16, 64, 255],
    [255, 255, 255, 255],
  ]);
  const passes = async (options) => (await differenceOf(patch, '', options)).pass;
  const allowed = [{ maxPixels: 64 }, { maxRatio: 0.016 }, { threshold: 102 }];
  const refused = [{ maxPixels: 63 }, { maxRatio: 0.015 }, { threshold: 101 }, { maxPixels: 64, maxRatio: 0.015 }];
  expect(await Promise.all(allowed.map(passes))).toEqual([true, true, true]);
  expect(await Promise.all(refused.map(passes))).toEqual([false, false, false, false]);
});

test('different sizes fail whatever is allowed, and both are named', async () => {
  const reference = (await convert(HALF_RED, { width: 20 })).data;
  expect(await compare(HALF_RED, { reference, maxRatio: 1 })).toMatchObject({
    pass: false,
    reason: 'size',
    message: 'the drawing is 40 x 20, the reference 20 x 10',
  });
});

test('a baseline is missing, is written, holds, and is replaced', async () => {
  const reference = workspace().path('base/a.png');
  expect(await compare(HALF_RED, { reference })).toMatchObject({ pass: false, reason: 'missing-baseline' });
  expect(await compare(HALF_RED, { reference, update: true })).toMatchObject({ pass: true, updated: true });
  expect(await compare(HALF_RED, { reference, update: true })).toMatchObject({ pass: true, updated: false });
  expect((await compare(markup(''), { reference })).pass).toBe(false);
  await compare(markup(''), { reference, update: true });
  expect((await compare(markup(''), { reference, exact: true })).pass).toBe(true);
});

test.each([
  { levels: 4, dither: 'floyd-steinberg' },
  { levels: 2, cutoff: 200 },
  { inks: ['black', 'white', 'red'], dither: 'ordered' },
])('a baseline that is written under %j has the very pixels that were drawn', async (drawing) => {
  const options = { ...drawing, reference: workspace().path('a.png') };
  await compare(picture(DISC), { ...options, update: true });
  expect((await compare(picture(DISC), options)).maxDelta).toBe(0);
});

describe('librsvg as the reference', () => {
  const SQUARES = '<rect width="8" height="8" fill="red"/><rect x="9" y="1" width="1" height="5"/>';

  test.each([
    ['width="16" height="8"', { width: 512 }],
    ['viewBox="0 0 16 8"', { width: 96, background: 'rgb(0 0 255 / 50%)' }],
    ['width="10mm" height="5mm" viewBox="0 0 16 8"', { width: 160 }],
    ['width="16" height="8"', { width: 64, height: 64 }],
    ['width="16" height="8"', { width: 64, height: 64, fit: 'cover' }],
    ['width="16" height="8"', { width: 64, height: 64, position: 'top' }],
    ['width="16" height="8"', { zoom: 10, region: { x: 70, y: 5, width: 40, height: 20 } }],
    ['width="16" height="8"', { zoom: 2, css: 'rect { fill: currentColor }', color: 'lime' }],
  ])('draws %s under %j as vectors, with no blurred edge', async (root, options) => {
    expect((await compare(markup(SQUARES, root), options)).maxDelta).toBeLessThanOrEqual(2);
  });

  test('has 96 pixels to the inch', async () => {
    expect((await compare(markup('<rect width="1in" height="12pt"/>', 'width="120" height="30"'))).maxDelta).toBe(0);
  });

  test('is given the SVG out of markup that wraps it', async () => {
    const figure = `<figure><style>rect { fill: lime }</style><br>${markup('')}${markup('<rect width="8" height="8"/>')}</figure>`;
    const { maxDelta, reference } = await compare(figure, { nth: 2 });
    expect([maxDelta, pixelAt(reference, 1, 1)]).toEqual([0, [0, 255, 0, 255]]);
  });

  test('refuses what it cannot frame', async () => {
    await expect(compare(HALF_RED, { trim: true })).rejects.toThrow('librsvg cannot draw with the option trim');
    await expect(compare(HALF_RED, { rotate: 90 })).rejects.toThrow('librsvg cannot draw with the option rotate');
    await expect(compare(HALF_RED, { width: 40.5 })).rejects.toThrow('expected whole pixels');
  });
});
