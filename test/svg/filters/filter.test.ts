import { describe, expect, it } from 'vitest';
import { draw, svg } from '../../support/draw.js';
import { box, drawFiltered, expectNear, filtered, WHOLE_CANVAS } from '../../support/filter.js';

const inside = (left, top, right, bottom) => (x, y) => Number(x >= left && x < right && y >= top && y < bottom);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const SQUARE = box(20, 30, 50, 40);

describe('regions', () => {
  it.each([
    ['by default a tenth more than the box', '', '<feFlood/>', [15, 26, 75, 74]],
    ['in fractions of the box', 'x="0.5" y="0" width="1" height="50%"', '<feFlood/>', [45, 30, 95, 50]],
    ['in user space', 'filterUnits="userSpaceOnUse" x="10%" y="5" width="30"', '<feFlood/>', [10, 5, 40, 100]],
    ['with a subregion', WHOLE_CANVAS, '<feFlood x="10" y="20%" width="30" height="200"/>', [10, 20, 40, 100]],
    [
      'with a subregion of the box',
      'primitiveUnits="objectBoundingBox"',
      '<feFlood x="0.2" y="25%" width="0.4" height="0.5"/>',
      [30, 40, 50, 60],
    ],
    [
      'with the subregion of the input',
      WHOLE_CANVAS,
      '<feFlood x="10" width="30"/><feOffset dx="10"/>',
      [20, 0, 40, 100],
    ],
    [
      'with lengths of the box',
      'x="0" width="2" primitiveUnits="objectBoundingBox"',
      '<feOffset dx="0.2" dy="0.05"/>',
      [30, 32, 80, 72],
    ],
  ])('%s', async (_, attributes, primitives, expected) => {
    expect((await drawFiltered(primitives, SQUARE, attributes)).worstError(inside(...expected))).toBe(0);
  });

  it('draws nothing for an empty region or an empty filter', async () => {
    expect((await drawFiltered('<feFlood/>', SQUARE, 'width="0"')).area()).toBe(0);
    expect((await drawFiltered('', SQUARE)).area()).toBe(0);
  });

  it('trims to what is painted, not to the region', async () => {
    const region = 'filterUnits="userSpaceOnUse" x="-9999" y="-9999" width="20000" height="20000"';
    const image = await draw(filtered('<feDropShadow dx="10" dy="0" stdDeviation="2"/>', SQUARE, region), {
      trim: true,
    });
    expect([image.width, image.height]).toEqual([50 + 10 + 3 * 2, 40 + 2 * 3 * 2]);
  });

  describe.each(['area', 'supersample', 'gupta-sproull', 'none'])('past 32-bit pixel numbers, in %s', (antialias) => {
    const broughtFrom = (x, y) => {
      const region = `filterUnits="userSpaceOnUse" x="${-(2 ** 41)}" y="${-(2 ** 41)}" width="${2 ** 42}" height="${2 ** 42}"`;
      const disc = `<circle cx="${x + 50}" cy="${y + 50}" r="30"/>`;
      return draw(filtered(`<feOffset dx="${-x}" dy="${-y}"/>`, disc, region), { antialias });
    };

    it.each([
      [0, 2 ** 31 - 50],
      [2 ** 31 - 50, 0],
      [-(2 ** 31) - 50, 2 ** 32],
    ])('an offset brings a shape back from %d, %d unchanged', async (x, y) => {
      const [far, near] = [await broughtFrom(x, y), await broughtFrom(0, 0)];
      expect(far.area() / (Math.PI * 30 ** 2)).toBeCloseTo(1, 1);
      expect(far.data).toEqual(near.data);
    });
  });

  it('takes attributes and primitives from a template', async () => {
    const template = '<filter id="t" x="0" y="0" width="1" height="1"><feFlood/></filter>';
    const image = await draw(template + filtered('', SQUARE, 'href="#t" width="0.5"'));
    expect(image.worstError(inside(20, 30, 45, 70))).toBe(0);
  });
});

describe('inputs', () => {
  it('are the latest result of their name, or else the previous one', async () => {
    const floods = ['red" result="a', 'lime" result="a', 'blue']
      .map((color) => `<feFlood flood-color="${color}"/>`)
      .join('');
    expect((await drawFiltered(`${floods}<feOffset in="a"/>`)).at(5, 5)).toEqual([0, 255, 0, 255]);
    const unknown = await drawFiltered(`${floods}<feOffset in="b"/>`);
    expect([unknown.at(5, 5), codes(unknown)]).toEqual([[0, 0, 255, 255], ['broken-reference']]);
  });

  it.each([
    ['FillPaint', [255, 0, 0, 255]],
    ['StrokePaint', [0, 0, 255, 255]],
  ])('include %s', async (name, pixel) => {
    const shape = box(40, 40, 9, 9, 'red', 'stroke="blue" filter="url(#f)"');
    expect((await draw(`<filter id="f" ${WHOLE_CANVAS}><feOffset in="${name}"/></filter>${shape}`)).at(5, 5)).toEqual(
      pixel,
    );
  });

  it('include what was drawn since enable-background, across transforms', async () => {
    const copier = filtered('<feOffset in="BackgroundImage" dx="25"/>');
    const before = box(10, 10, 10, 10, 'red');
    const image = await draw(
      `${box(10, 30, 10, 10)}<g enable-background="new">${before}<g transform="scale(2)">${copier}</g>${box(10, 50, 10, 10)}</g>`,
    );
    expect([image.at(65, 15), image.area()]).toEqual([[255, 0, 0, 255], 400]);
    expect((await draw(before + copier)).area()).toBe(100);
  });
});

describe('feImage', () => {
  it('draws an element at the corner of its subregion', async () => {
    const defs = `<defs fill="red"><rect id="r" x="5" width="10" height="10"/></defs>`;
    const image = await draw(defs + filtered('<feImage href="#r" x="20" y="30"/>'));
    expect([image.worstError(inside(25, 30, 35, 40)), image.at(30, 35)]).toEqual([0, [255, 0, 0, 255]]);
  });

  it('fits a picture into its subregion', async () => {
    const picture = encodeURIComponent(svg(box(0, 0, 10, 5), 10, 5));
    const image = await drawFiltered(
      `<feImage href="data:image/svg+xml,${picture}" x="20" y="20" width="40" height="40"/>`,
    );
    expect(image.worstError(inside(20, 30, 60, 50))).toBe(0);
  });

  it('warns of an element that draws itself', async () => {
    const image = await draw(
      `<filter id="f"><feImage href="#r"/></filter>${box(0, 0, 9, 9, 'red', 'id="r" filter="url(#f)"')}`,
    );
    expect([image.area(), codes(image)]).toEqual([0, ['circular-reference']]);
  });
});

describe('errors', () => {
  it.each([
    ['<feConvolveMatrix kernelMatrix="1 2"/>', 0, 'invalid-value'],
    ['<feDiffuseLighting/>', 0, 'invalid-value'],
    ['<feGaussianBlur stdDeviation="-1"/>', 2000, 'invalid-value'],
    ['<feColorMatrix values="1 2 3"/>', 2000, 'invalid-value'],
    ['<feSparkle/><feOffset/>', 2000, 'unsupported-element'],
  ])('%s gives a warning', async (primitives, area, code) => {
    const image = await drawFiltered(primitives, SQUARE);
    expect([image.area(), codes(image)]).toEqual([area, [code]]);
  });

  it('a fraction of a box too large to measure is no length', async () => {
    const path = '<path d="M1e-160,-11.65c45,18,0,11,16.20,16777217l1.7e308 0.5"/>';
    const blur = filtered(
      '<feGaussianBlur stdDeviation="0 1"/>',
      `${path}<path d="M-1e308 0h1v1"/>`,
      `${WHOLE_CANVAS} primitiveUnits="objectBoundingBox"`,
    );
    expect((await draw(blur)).width).toBe(100);
  });

  it('a missing filter leaves the element as it is', async () => {
    const image = await draw(`<g filter="url(#none)">${SQUARE}</g>`);
    expect([image.area(), codes(image)]).toEqual([2000, ['broken-reference']]);
  });
});

describe('filter functions', () => {
  const through = (list) => draw(box(20, 30, 50, 40, 'rgb(200,100,50)', `style="filter: ${list}" color="blue"`));

  it.each([
    ['brightness(50%)', [100, 50, 25, 255]],
    ['contrast(0.5)', [163.75, 113.75, 88.75, 255]],
    ['grayscale(7)', [117.7, 117.7, 117.7, 255]],
    ['hue-rotate(0.5turn)', [35.4, 135.4, 185.4, 255]],
    ['invert()', [55, 155, 205, 255]],
    ['opacity(0.6)', [200, 100, 50, 153]],
    ['saturate(1.5)', [241.2, 91.2, 16.2, 255]],
    ['sepia()', [165, 146.8, 114.4, 255]],
    ['brightness(2) invert(1)', [0, 55, 155, 255]],
    ['invert(1) blur(-1px)', [200, 100, 50, 255]],
  ])('%s', async (list, pixel) => expectNear((await through(list)).at(40, 50), pixel));

  it('spread past any region, each from the one before', async () => {
    const image = await through('drop-shadow(20px 0) drop-shadow(lime 0 25px 0)');
    expect([image.at(85, 40), image.at(85, 90)]).toEqual([
      [0, 0, 255, 255],
      [0, 255, 0, 255],
    ]);
    expect((await through('blur(5px)')).area()).toBeCloseTo(2000, -1);
  });
});
