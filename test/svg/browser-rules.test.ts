// Small rules of SVG and CSS that the browsers' own tests hold. Each expected value is the specification's or Chromium's.
import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { entries, sceneOf } from '../support/read-scene.js';

const BOX = '<rect width="10" height="10"/>';
const alphasAt = async (markup, ...points) => {
  const image = await draw(markup);
  return points.map(([x, y]) => image.at(x, y)[3]);
};

test.each([
  ['<symbol id="a" display="none">BOX</symbol><use href="#a"/>', 0],
  ['<g display="none"><symbol id="a">BOX</symbol></g><use href="#a"/>', 1],
  ['<rect width="10" height="10" display="contents"/>', 0],
  ['<a display="contents">BOX</a>', 0],
  ['<svg width="0" display="contents">BOX</svg>', 1],
  ['<g style="--a:10"><rect width="var(--a)" height="10"/></g>', 0],
  ['<g style="--a:10"><circle r="var(--a)"/></g>', 1],
  ['<rect width="/**/10" height="10"/>', 1],
  ['<defs><g id="ab">BOX</g></defs><use href="#a&#10;b"/>', 1],
])('%s draws %i shapes', async (markup, count) => {
  expect((await sceneOf(markup.replace('BOX', BOX))).shapes).toHaveLength(count);
});

test('a view box that ends in a comma is ignored', async () => {
  const { shapes, codes } = await sceneOf(`<svg viewBox="0 0 10 10,">${BOX}</svg>`);
  expect([entries(shapes[0].matrix), codes]).toEqual([[1, 0, 0, 1, 0, 0], ['invalid-value']]);
});

test('each of several closes has its marker', async () => {
  const { shapes } = await sceneOf(`<marker id="m">${BOX}</marker><path d="M9 9ZZZ" marker-mid="url(#m)"/>`);
  expect(shapes).toHaveLength(3);
});

test.each([
  ['1 1', 255],
  ['0 1', 0],
])('with a pathLength of zero, the first dash of %s is endless or nothing', async (dashes, alpha) => {
  const path = `<path d="M0 5h100" pathLength="0" stroke="red" stroke-width="9" stroke-dasharray="${dashes}"/>`;
  expect(await alphasAt(path, [2, 5], [97, 5])).toEqual([alpha, alpha]);
});

test.each([
  ['style="transform:scale(2)"', 2],
  ['gradientTransform="scale(3)" style="transform:none"', 1],
  ['gradientTransform="scale(3)"', 3],
])('a gradient takes %s from its template', async (attributes, scale) => {
  const { shapes } = await sceneOf(`<linearGradient id="a" gradientUnits="userSpaceOnUse" ${attributes}>
    <stop/><stop offset="1"/></linearGradient><linearGradient id="b" href="#a"/><g fill="url(#b)">${BOX}</g>`);
  expect(shapes[0].fill.paint.transform.a).toBe(scale);
});

test('the stroke box has neither markers nor clips', async () => {
  const { shapes } = await sceneOf(`<marker id="m" overflow="visible"><circle r="30"/></marker>
    <g style="transform-box:stroke-box;translate:100%">
    <path d="M0 0h10" stroke="red" stroke-width="4" stroke-linecap="square" marker-end="url(#m)" clip-path="circle(1px)"/></g>`);
  expect(shapes[0].matrix.e).toBe(14);
});

test.each([
  ['opacity', [0, 255, 255, 255]],
  ['fill', [0, 255, 0, 255]],
])('will-change: %s, round a shape that blends', async (name, colour) => {
  const image = await draw(`<rect width="9" height="9" fill="#ff0"/>
    <g style="will-change:${name}"><rect width="9" height="9" fill="#0ff" style="mix-blend-mode:multiply"/></g>`);
  expect([...image.at(4, 4)]).toEqual(colour);
});

describe('filters', () => {
  const filter = (primitives) =>
    `<filter id="f" filterUnits="userSpaceOnUse" x="0" y="0" width="100" height="100">${primitives}</filter>`;

  test.each([
    ['use', 255],
    ['switch', 255],
    ['foreignObject', 255],
    ['rect', 0],
  ])('a flood on an empty <%s>', async (name, alpha) => {
    expect(await alphasAt(`${filter('<feFlood/>')}<${name} filter="url(#f)"/>`, [5, 5])).toEqual([alpha]);
  });

  test('the edges of a convolution are those of its own subregion', async () => {
    const primitives = `<feFlood x="40" width="20"/><feConvolveMatrix x="10" width="80" order="1" kernelMatrix="1"/>`;
    expect(await alphasAt(`${filter(primitives)}<g filter="url(#f)"/>`, [20, 5], [50, 5])).toEqual([0, 255]);
  });

  test('FillPaint has the opacity of the fill', async () => {
    const markup = `${filter('<feOffset in="FillPaint"/>')}<g fill-opacity=".2" filter="url(#f)">${BOX}</g>`;
    expect(await alphasAt(markup, [50, 50])).toEqual([51]);
  });
});

describe('masks of several layers', () => {
  const MASKS = `<mask id="a"><rect width="60" height="100" fill="#fff"/></mask>
    <mask id="b"><rect x="30" width="70" height="100" fill="#333"/></mask>`;

  // The upper layer is 1 on the left and in the middle, and the lower 0.2 in the middle and on the right.
  test.each([
    ['add', [255, 255, 51]],
    ['subtract', [255, 204, 0]],
    ['intersect', [0, 51, 0]],
    ['exclude', [255, 204, 51]],
  ])('%s', async (operator, alphas) => {
    const markup = `${MASKS}<rect width="100" height="100" style="mask:url(#a) ${operator}, url(#b)"/>`;
    expect(await alphasAt(markup, [15, 50], [45, 50], [80, 50])).toEqual(alphas);
  });

  test.each([
    ['stroke-box', [255, 0]],
    ['fill-box', [0, 255]],
  ])('an image is placed in the %s', async (box, alphas) => {
    const markup = `<rect x="20" y="20" width="60" height="60" stroke="red" stroke-width="20"
      style="mask:linear-gradient(#000,#000) 0 0/10px 10px no-repeat ${box}"/>`;
    expect(await alphasAt(markup, [15, 15], [25, 25])).toEqual(alphas);
  });
});

describe('shape()', () => {
  const clipped = (shape) => `<rect width="100" height="50" style="clip-path:${shape}"/>`;

  test.each([
    ['from left top, hline to 100%, vline by 50%, line by -50% 50%, close', 'M0 0H100V25L50 50Z'],
    ['from 10px 10px, curve by 80px 0 with 0 40px / 0 80% from end, smooth to 50% 0', 'M10 10C10 50 90 50 90 10T50 0'],
    ['from 0 0, curve to 100% 0 with center, smooth to 0 100% with 10px 0 from start', 'M0 0Q50 25 100 0S110 0 0 50'],
    [
      'from 0 50%, arc to 60% 50% of 40% 50% cw large rotate 9deg, close, line by 90px 20px, vline to 0',
      'M0 25A40 25 9 1 1 60 25Zl90 20V0',
    ],
  ])('%s', async (commands, data) => {
    const [shape, path] = await Promise.all(
      [`shape(${commands})`, `path('${data}')`].map((each) => draw(clipped(each))),
    );
    expect(shape.data).toEqual(path.data);
    expect(shape.data).not.toEqual((await draw(clipped('none'))).data);
  });

  test.each(['from 0 0', 'from 0 0, line 9px 9px', 'from 0 0, curve to 9px 9px', 'from 0 0, line by left top'])(
    '%s is invalid',
    async (commands) => expect((await sceneOf(clipped(`shape(${commands})`))).codes).toEqual(['invalid-value']),
  );
});
