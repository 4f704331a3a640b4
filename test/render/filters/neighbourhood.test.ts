import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { draw } from '../../support/draw.js';
import { box, drawFiltered, expectNear, filtered } from '../../support/filter.js';

const inside = (left, top, right, bottom) => (x, y) => Number(x >= left && x < right && y >= top && y < bottom);

describe('feMorphology', () => {
  const size = fc.integer({ min: 1, max: 45 });
  const rects = fc.array(fc.tuple(size, size, size, size, fc.constantFrom(0.2, 0.6, 1)), {
    minLength: 1,
    maxLength: 4,
  });

  it('finds the extremum of each window', () =>
    fc.assert(
      fc.asyncProperty(rects, fc.nat(9), fc.nat(9), fc.boolean(), async (shapes, rx, ry, dilate) => {
        const content = shapes.map(([x, y, w, h, a]) => box(x, y, w, h, `rgba(${x},0,0,${a})`)).join('');
        const source = await draw(content);
        const alphaAt = (x, y) => (inside(0, 0, 100, 100)(x, y) ? source.alpha(x, y) / 255 : 0);
        const pick = dilate ? Math.max : Math.min;
        const image = await drawFiltered(
          `<feMorphology operator="${dilate ? 'dilate' : 'erode'}" radius="${rx} ${ry}"/>`,
          content,
        );
        const extremum = (x, y) => {
          let found = alphaAt(x, y);
          for (let j = -ry; j <= ry; j++) for (let i = -rx; i <= rx; i++) found = pick(found, alphaAt(x + i, y + j));
          return found;
        };
        expect(image.worstError(extremum)).toBeLessThan(0.01);
      }),
      { numRuns: 12 },
    ));

  it('takes any radius', async () => {
    const region = 'filterUnits="userSpaceOnUse" x="-1e9" y="-1e9" width="2e9" height="2e9"';
    const dilate = '<feMorphology operator="dilate" radius="1e6"/>';
    const limits = { layerBytes: 64 * 2 ** 20 };
    const speck = await draw(filtered(dilate, box(1e6 + 40, 0, 5, 5), region), { limits });
    expect(speck.worstError(inside(40, 0, 100, 100))).toBe(0);
    expect((await draw(filtered(dilate, box(5e5, -1e8, 1e8, 2e8), region), { limits })).area()).toBe(10_000);
  });
});

describe('feConvolveMatrix', () => {
  const convolve = (attributes, content) => drawFiltered(`<feConvolveMatrix ${attributes}/>`, content);

  it('answers a single pixel with its kernel, the right way up', async () => {
    const image = await convolve(
      'order="3 2" kernelMatrix="1 2 3 4 5 6" divisor="15" targetX="0" targetY="1"',
      box(50, 50, 1, 1),
    );
    const row = (y) => [48, 49, 50].map((x) => image.alpha(x, y));
    expect([row(50), row(51)]).toEqual([
      [17, 34, 51],
      [68, 85, 102],
    ]);
  });

  it.each([
    ['none', 0],
    ['duplicate', 255],
    ['wrap', 102],
  ])('reads beyond the edge with edgeMode="%s"', async (mode, alpha) => {
    const content = box(0, 0, 1, 100) + box(99, 0, 1, 100, 'black', 'opacity="0.4"');
    expect((await convolve(`order="3 1" kernelMatrix="0 0 1" edgeMode="${mode}"`, content)).alpha(0, 50)).toBe(alpha);
  });

  it('adds its bias to the colours and keeps alpha when asked', async () => {
    const image = await convolve(
      'order="1" kernelMatrix="1" divisor="2" bias="0.2" preserveAlpha="true"',
      box(0, 0, 9, 9, '#f009'),
    );
    expectNear(image.at(4, 4), [178.5, 51, 51, 153]);
  });

  it('spaces its cells by kernelUnitLength', async () => {
    const image = await convolve('kernelMatrix="0 0 0 0 0 0 0 0 1" kernelUnitLength="7 3"', box(10, 10, 5, 5));
    expect(image.worstError(inside(17, 13, 22, 18))).toBe(0);
  });
});

describe('steps that move pixels', () => {
  it('feOffset moves in user units, and brings in what is off the canvas', async () => {
    const content = filtered(
      '<feOffset dx="1005" dy="-5"/>',
      box(-1000, 10, 10, 10),
      'x="0" y="-1" width="200" height="2"',
    );
    expect((await draw(`<g transform="scale(2)">${content}</g>`)).worstError(inside(10, 10, 30, 30))).toBe(0);
  });

  it('feOffset rounds each step to whole pixels, and nothing of that is cut off', async () => {
    const image = await drawFiltered('<feOffset dx="0.6"/>'.repeat(20), box(10, 10, 10, 10));
    expect(image.worstError(inside(30, 10, 40, 20))).toBe(0);
  });

  it('feTile repeats without drifting when the period is not whole', async () => {
    const image = await drawFiltered('<feOffset x="0" y="0" width="12.5" height="20"/><feTile/>', box(3, 3, 4, 4));
    expect([77, 78, 81, 82].map((x) => image.alpha(x, 84))).toEqual([0, 255, 255, 0]);
  });

  it('feDisplacementMap looks up by straight channels of the map', async () => {
    const primitives = `<feFlood flood-color="#f00" flood-opacity="0.4"/>
      <feDisplacementMap in="SourceGraphic" scale="20" xChannelSelector="R" yChannelSelector="A"/>`;
    expect((await drawFiltered(primitives, box(40, 40, 10, 10))).worstError(inside(30, 42, 40, 52))).toBe(0);
  });
});
