// What another renderer is given. Edges are on the pixel grid or upright, where correct renderers agree closely.
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { findChromium } from '../../src/compare/renderers/chromium.js';
import { compare, convert } from '../../src/index.js';
import { makeFont, makeWoff } from '../support/font.js';
import { markup, pixelAt, workspace } from '../support/workspace.js';

const RENDERERS = ['librsvg', 'resvg', ...((await findChromium()) ? ['chromium'] : [])];
const [RED, LIME, BLACK, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 0, 255],
  [0, 0, 0, 0],
];
const BARS = '<rect x="1" y="1" width="7" height="5" fill="red"/><rect x="9" y="1" width="1" height="5"/>';
const redPng = async () => (await convert(markup('<rect width="40" height="20" fill="red"/>'))).data;

/** The centre of the ink, which moves by as much as the frame does, however edges are antialiased. */
function centreOf({ width, data }) {
  let [x, y, ink] = [0, 0, 0];
  for (let i = 0; i < data.length / 4; i++) {
    x += (i % width) * data[4 * i + 3];
    y += Math.floor(i / width) * data[4 * i + 3];
    ink += data[4 * i + 3];
  }
  return [x / ink, y / ink];
}

describe.each(RENDERERS)('%s', (against) => {
  test.each([
    ['width="16.4" height="8.4"', { zoom: 1 }],
    ['width="16" height="7.3" viewBox="0 0 16 7.3"', { width: 70 }],
    ['width="16" height="7.3" viewBox="0 0 16 7.3" preserveAspectRatio="xMaxYMax"', { width: 53 }],
    ['width="10mm" height="5.2mm" viewBox="0 0 16 16"', {}],
    ['width="4mm" height="2mm"', { dpi: 300 }],
    ['width="100%" height="100%" style="max-width: 9px; width: 16px"  viewBox="0 0 16 8"', { width: 64 }],
    ['width="16" height="8" viewBox="0 0 16 16"', { width: 40, height: 50, fit: 'fill' }],
    ['width="16" height="8"', { width: 50, height: 64 }],
    ['', { zoom: 5 }],
  ])('has our frame for %s under %j', async (root, options) => {
    const { actual, reference, pass } = await compare(markup(BARS, root), { ...options, against });
    expect([pass, reference.width, reference.height]).toEqual([true, actual.width, actual.height]);
    // Skia places an edge to a quarter of a pixel.
    for (const axis of [0, 1]) expect(Math.abs(centreOf(reference)[axis] - centreOf(actual)[axis])).toBeLessThan(0.2);
  });

  test('has our stylesheet, colour and languages', async () => {
    const svg = markup('<switch><g systemLanguage="en"/><rect systemLanguage="de" width="40" height="20"/></switch>');
    const options = { against, css: 'switch > rect { fill: currentColor }', color: 'lime', languages: ['de'] };
    expect(pixelAt((await compare(svg, options)).reference, 5, 5)).toEqual(LIME);
  });

  test('reads what scanvert reads: SVGZ, Latin-1, entities and no namespace', async () => {
    const text = `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE svg [<!ENTITY size "20">]>
      <svg width="&size;" height='&size;'><!-- <svg é --><rect id="é" width="20" height="20" fill="red"/></svg>`;
    const { reference } = await compare(gzipSync(Buffer.from(text, 'latin1')), { against, zoom: 2 });
    expect(pixelAt(reference, 39, 39)).toEqual(RED);
  });

  test.each([
    ['font-family="Blocks" font-size="10"', {}],
    [`style="font-size: 10px; font-family: 'Not Installed', Blocks"`, {}],
    ['class="a" font-size="10"', { sansSerif: 'Blocks' }],
    ['font-size="62.5%"', { default: 'Blocks' }],
  ])('has our font for %s under %j', async (attributes, families) => {
    const svg = markup(`<style>.a { font-family: sans-serif }</style><text x="10" y="12" ${attributes}>ab</text>`);
    const { reference, pass } = await compare(svg, { against, fonts: { data: [FONT], system: false, families } });
    // Each glyph fills its em, from 8 above the baseline to 2 below.
    const probes = [pixelAt(reference, 11, 5), pixelAt(reference, 28, 12), pixelAt(reference, 31, 12)];
    expect([pass, ...probes]).toEqual([true, BLACK, BLACK, CLEAR]);
  });

  test('has font files, WOFF among them, and the font that comes with scanvert', async () => {
    const { path } = workspace({ 'a.woff': makeWoff(), 'b.ttf': makeFont({ family: 'Other' }) });
    const text = (x, family) => `<text x="${x}" y="16" font-size="16" font-family="${family}">a</text>`;
    const svg = markup(text(0, 'Blocks') + text(20, 'Other') + text(40, 'Arial'), 'width="60" height="20"');
    const { reference, pass } = await compare(svg, {
      against,
      fonts: { files: [path('a.woff'), path('b.ttf')], system: false },
    });
    expect([pass, pixelAt(reference, 1, 5), pixelAt(reference, 21, 5)]).toEqual([true, BLACK, BLACK]);
  });

  test('sees the linked images that scanvert may read, and no others', async () => {
    const { path, write } = workspace({ 'site/in.png': await redPng(), 'out.png': await redPng() });
    const image = (x, href) => `<image x="${x}" width="10" height="20" preserveAspectRatio="none" href="${href}"/>`;
    write(
      'site/a.svg',
      markup(image(0, 'in.png') + image(10, path('out.png')) + image(20, '../out.png') + image(30, 'x:given')),
    );
    const resolve = (href) => (href === 'x:given' ? redPng() : undefined);
    const { reference } = await compare(pathToFileURL(path('site/a.svg')), { against, resolve });
    expect([5, 15, 25, 35].map((x) => pixelAt(reference, x, 10))).toEqual([RED, CLEAR, CLEAR, RED]);
  });
});

const FONT = makeFont();

test.each(RENDERERS.filter((name) => name !== 'resvg'))(
  '%s sees linked stylesheets, even in a circle',
  async (against) => {
    const { path } = workspace({
      'a.svg': `<?xml-stylesheet type="text/css" href="css/a.css"?>${markup('<rect width="40" height="20"/>')}`,
      'css/a.css': '@import "b.css";',
      'css/b.css': '@import url(a.css); rect { fill: lime }',
    });
    const { reference } = await compare(pathToFileURL(path('a.svg')), { against });
    expect(pixelAt(reference, 5, 5)).toEqual(LIME);
  },
);

test('the families of the font shorthand are ours too', async () => {
  const svg = markup('<text x="10" y="12" style="font: normal 400 10px/2 fantasy">ab</text>');
  const { reference } = await compare(svg, { fonts: { data: [FONT], system: false, families: { fantasy: 'Blocks' } } });
  expect(pixelAt(reference, 28, 12)).toEqual(BLACK);
});

test('percentages keep their meaning where the view box has another shape than the page', async () => {
  const svg = markup('<rect width="100%" height="100%" fill="red"/>', 'width="40.3" height="20" viewBox="0 0 10 10"');
  const { reference } = await compare(svg);
  expect([5, 20, 35].map((x) => pixelAt(reference, x, 10))).toEqual([CLEAR, RED, CLEAR]);
});

test.each([
  { padding: 4 },
  { padding: 4, width: 30, height: 30, fit: 'cover' },
  { padding: 3, width: 46, height: 60, background: 'blue' },
])("padding and the document's background are added to the reference, under %j", async (options) => {
  const svg = markup(
    '<rect width="20" height="20" fill="red"/>',
    'width="40" height="20" style="background-color: lime"',
  );
  // librsvg ignores the background of the root, so the document covers its viewport.
  const covered = svg.replace('<rect', '<rect width="40" height="20"/><rect');
  expect((await compare(covered, options)).maxDelta).toBeLessThanOrEqual(2);
});
