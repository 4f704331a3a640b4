import { describe, expect, it } from 'vitest';
import { draw, svg } from '../../support/draw.js';
import { box, drawFiltered, expectNear, filtered, fromLinear, toLinear, WHOLE_CANVAS } from '../../support/filter.js';

/** Images of one colour take other paths than the rest, so each case is drawn both ways. */
const SOURCES = [
  ['one colour', (fill) => box(0, 0, 50, 50, fill)],
  ['several colours', (fill) => box(0, 0, 50, 50, fill) + box(90, 90, 5, 5, 'teal')],
];

describe.each(SOURCES)('on a source of %s', (_, source) => {
  it('feColorMatrix works on straight colours', async () => {
    const matrix = '<feColorMatrix values="0 1 0 0 0  0.5 0 0 0 0.1  0 0 -1 0 1  0 0 0 1.5 0"/>';
    expectNear((await drawFiltered(matrix, source('rgba(200,100,50,0.6)'))).at(9, 9), [100, 125.5, 205, 229.5]);
  });

  it('feColorMatrix sees transparent pixels as black', async () => {
    const image = await drawFiltered(
      '<feColorMatrix values="1 0 0 0 0 0 1 0 0 0.2 0 0 1 0 0 0 0 0 0 1"/>',
      source('red'),
    );
    expect([image.at(9, 9), image.at(70, 9)]).toEqual([
      [255, 51, 0, 255],
      [0, 51, 0, 255],
    ]);
  });

  it('luminanceToAlpha measures linear light', async () => {
    const image = await drawFiltered('<feColorMatrix type="luminanceToAlpha"/>', source('rgb(0,188,0)'), WHOLE_CANVAS);
    expectNear(image.at(9, 9), [0, 0, 0, 255 * 0.7154 * toLinear(188)]);
  });

  it('feComponentTransfer has all four kinds of function', async () => {
    const functions = `<feFuncR type="table" tableValues="0 1 0"/><feFuncG type="discrete" tableValues="0.2 0.4 0.6"/>
      <feFuncB type="gamma" amplitude="2" exponent="3" offset="0.1"/><feFuncA type="linear" slope="0.5" intercept="0.3"/>`;
    const image = await drawFiltered(
      `<feComponentTransfer>${functions}</feComponentTransfer>`,
      source('rgb(204,128,102)'),
    );
    expectNear(image.at(9, 9), [0.4 * 255, 0.4 * 255, (2 * 0.4 ** 3 + 0.1) * 255, 0.8 * 255]);
    expectNear(image.at(70, 9), [0, 51, 25.5, 76.5], 2);
  });

  // The source is red with alpha 0.6, and the backdrop blue with alpha 0.8. Expected: premultiplied red, blue and alpha.
  it.each([
    ['over', 0.6, 0.32, 0.92],
    ['in', 0.48, 0, 0.48],
    ['out', 0.12, 0, 0.12],
    ['atop', 0.48, 0.32, 0.8],
    ['xor', 0.12, 0.32, 0.44],
    ['lighter', 0.6, 0.8, 1],
    ['arithmetic" k1="0.5" k2="0.5" k3="0.25" k4="0', 0.3, 0.2, 0.74],
  ])('feComposite operator="%s"', async (operator, red, blue, alpha) => {
    const primitives = `<feFlood flood-color="blue" flood-opacity="0.8"/><feComposite in="SourceGraphic" operator="${operator}"/>`;
    const image = await drawFiltered(primitives, source('rgba(255,0,0,0.6)'));
    expectNear(image.at(9, 9), [(255 * red) / alpha, 0, (255 * blue) / alpha, 255 * alpha], 2);
  });

  it('feBlend and feMerge work in either colour space', async () => {
    const flood = '<feFlood flood-color="rgb(200,100,250)" result="a"/>';
    const multiply = `${flood}<feBlend in="SourceGraphic" mode="screen"/>`;
    expectNear((await drawFiltered(multiply, source('rgb(51,102,0)'))).at(9, 9), [211, 162, 250, 255]);
    const screen = (a, b) => fromLinear(1 - (1 - toLinear(a)) * (1 - toLinear(b)));
    const linear = await drawFiltered(multiply, source('rgb(51,102,0)'), WHOLE_CANVAS);
    expectNear(linear.at(9, 9), [screen(200, 51), screen(100, 102), 250, 255], 1.5);
    const merge = `${flood}<feMerge><feMergeNode in="a"/><feMergeNode in="SourceGraphic"/></feMerge>`;
    const merged = await drawFiltered(merge, source('rgba(0,0,0,0.6)'), WHOLE_CANVAS);
    expectNear(merged.at(9, 9), [...[200, 100, 250].map((level) => fromLinear(0.4 * toLinear(level))), 255]);
  });
});

it('takes every level through linear light and back unchanged', async () => {
  const ramp = Array.from({ length: 256 }, (_, i) => box(i, 0, 1, 1, `rgb(${i},${255 - i},${i})`)).join('');
  const image = await draw(svg(filtered('<feColorMatrix type="hueRotate" values="0"/>'.repeat(3), ramp, ''), 256, 1));
  for (let i = 0; i < 256; i++) expect(image.at(i, 0)).toEqual([i, 255 - i, i, 255]);
});

it('fills the region with an arithmetic constant', async () => {
  const image = await drawFiltered('<feComposite in2="SourceAlpha" operator="arithmetic" k4="0.4"/>', box(0, 0, 9, 9));
  expect(image.at(80, 80)).toEqual([255, 255, 255, 102]);
});
