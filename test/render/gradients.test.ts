// Gradients that are drawn from their stops: dithered ones, and those too long for a table.
import { describe, expect, test } from 'vitest';
import { draw, svg } from '../support/draw.js';
import { largestDifference } from '../support/probe.js';

const stops = (...list) => list.map(([offset, color]) => `<stop offset="${offset}" stop-color="${color}"/>`).join('');
const filledWith = (gradient, width = 100, height = width) =>
  svg(`${gradient}<rect width="${width}" height="${height}" fill="url(#g)"/>`, width, height);

test.each([1e4, 1e6, 1e9])('close stops on a gradient of %d pixels are smooth', async (length) => {
  const middle = stops([0.5, '#000'], [0.5 + 100 / length, '#fff']);
  for (const gradient of [
    `<linearGradient id="g" gradientUnits="userSpaceOnUse" x1="${-length / 2}" x2="${length / 2}">${middle}</linearGradient>`,
    `<radialGradient id="g" gradientUnits="userSpaceOnUse" cx="${-length / 2}" cy=".5" r="${length}">${middle}</radialGradient>`,
  ]) {
    const { at } = await draw(filledWith(gradient, 100, 1));
    for (let x = 0; x < 100; x++) expect(Math.abs(at(x, 0)[0] - (x + 0.5) * 2.55)).toBeLessThan(1.5);
  }
});

describe.each(['ordered', 'noise', 'floyd-steinberg'])('dither: %s', (dither) => {
  const FAINT = filledWith(`<linearGradient id="g">${stops([0, '#404040'], [1, '#444'])}</linearGradient>`, 256, 64);

  test.each([{}, { antialias: 'supersample', samples: 2 }])(
    'has the true mean in each block, with %j',
    async (mode) => {
      const { at } = await draw(FAINT, { ...mode, dither });
      for (let left = 0; left < 256; left += 8) {
        const levels = Array.from({ length: 512 }, (_, i) => at(left + (i & 7), i >> 3)[0]);
        const wanted = 64 + (4 * (left + 4)) / 256;
        expect(Math.abs(levels.reduce((sum, level) => sum + level) / 512 - wanted)).toBeLessThan(0.08);
        expect(Math.max(...levels) - Math.min(...levels)).toBeLessThanOrEqual(1);
      }
    },
  );

  test('leaves flat colour alone, also beyond the ends of a gradient', async () => {
    const flat = `<linearGradient id="g" x1="1" x2="2">${stops([0, '#3b7'], [1, '#000'])}</linearGradient>`;
    const content = `${flat}<rect width="50" height="50" fill="url(#g)"/><circle cx="70" cy="70" r="20" fill="#c41" opacity=".6"/>`;
    expect(largestDifference(await draw(content, { dither }), await draw(content))).toBe(0);
  });

  test('is the same in a region', async () => {
    const [whole, part] = [
      await draw(FAINT, { dither }),
      await draw(FAINT, { dither, region: { x: 101, y: 7, width: 30, height: 9 } }),
    ];
    for (let i = 0; i < 270; i++)
      expect(part.at(i % 30, Math.floor(i / 30))).toEqual(whole.at(101 + (i % 30), 7 + Math.floor(i / 30)));
  });
});

describe.each(['pad', 'repeat', 'reflect'])('with the spread %s, the stops give what the table does', (spread) => {
  const colors = `${stops([0, '#148'], [0.4, '#fc0'])}<stop offset=".7" stop-opacity=".2"/>${stops([1, '#148'])}`;
  test.each([
    ['linearGradient', 'x1=".2" x2=".8" y2=".4"'],
    ['radialGradient', 'r=".6"'],
    ['radialGradient', 'r=".6" fx=".4" fy=".45" fr=".1"'],
  ])('%s %s', async (name, place) => {
    const content = filledWith(`<${name} id="g" ${place} spreadMethod="${spread}">${colors}</${name}>`, 200);
    expect(largestDifference(await draw(content, { dither: 'ordered' }), await draw(content))).toBeLessThanOrEqual(2);
  });
});

test('the stops of a conic gradient give what its table does', async () => {
  const box =
    '<div xmlns="http://www.w3.org/1999/xhtml" style="height:100px;background:conic-gradient(from 30deg,red,blue,red)"/>';
  const content = `<foreignObject width="100" height="100">${box}</foreignObject>`;
  const table = await draw(content);
  expect(table.area()).toBe(10_000);
  expect(largestDifference(await draw(content, { dither: 'ordered' }), table)).toBeLessThanOrEqual(1);
});
