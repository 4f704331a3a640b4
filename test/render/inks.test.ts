import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

const INKS = ['black', 'white', 'red'];
const DITHERS = ['ordered', 'noise', 'floyd-steinberg'];
const flat = (fill) => `<rect width="100" height="100" fill="${fill}"/>`;
const meanOf = ({ data }, channel) => data.reduce((sum, value, i) => sum + (i % 4 === channel ? value : 0), 0) / 10_000;

function colorsOf({ data }, isCounted = () => true) {
  const colors = new Set();
  for (let at = 0; at < data.length; at += 4)
    if (isCounted((at / 4) % 100)) colors.add(data.subarray(at, at + 4).join());
  return [...colors].sort();
}
const [BLACK, RED, WHITE] = ['0,0,0,255', '255,0,0,255', '255,255,255,255'];

test.each([
  ['#444', BLACK],
  ['#bbb', WHITE],
  ['#c32', RED],
  ['none', WHITE],
])('without dithering %s takes the nearest ink', async (fill, ink) => {
  expect(colorsOf(await draw(flat(fill), { inks: INKS }))).toEqual([ink]);
});

test.each(DITHERS)('%s dithering keeps the mean of a colour that the inks can mix', async (dither) => {
  for (const color of [
    [255, 128, 128],
    [100, 0, 0],
    [170, 60, 60],
    [90, 90, 90],
    [255, 0, 0],
  ]) {
    const image = await draw(flat(`rgb(${color})`), { inks: INKS, dither });
    for (const [channel, value] of color.entries()) expect(Math.abs(meanOf(image, channel) - value)).toBeLessThan(4);
  }
});

test.each(['none', ...DITHERS])('with %s, the edges of black get no red', async (dither) => {
  const image = await draw('<circle cx="50" cy="50" r="40"/>', { inks: ['black', 'white', '#a00'], dither });
  expect(colorsOf(image)).toEqual([BLACK, WHITE]);
});

test.each(DITHERS)('with %s, a colour out of reach leaves its neighbour pure', async (dither) => {
  const image = await draw(`${flat('red')}<rect width="50" height="100" fill="cyan"/>`, { inks: INKS, dither });
  expect([colorsOf(image, (x) => x < 50), colorsOf(image, (x) => x >= 50)]).toEqual([[BLACK, WHITE], [RED]]);
});

test.each([{ levels: 2 }, { inks: ['white', 'black'] }, { levels: 2, linearLight: true }])(
  'a cutoff parts %j',
  async (options) => {
    const colorAt = async (grey) =>
      colorsOf(await draw(flat(`rgb(${grey},${grey},${grey})`), { ...options, cutoff: 200 }));
    expect([await colorAt(199), await colorAt(200)]).toEqual([[BLACK], [WHITE]]);
    expect(colorsOf(await draw(flat('white'), { ...options, cutoff: 250, dither: 'ordered' }))).toEqual([WHITE]);
  },
);

// sRGB 188 is half the light of white, and 128 is 21.6% of it.
test.each(DITHERS)('by light, %s dithering keeps the light', async (dither) => {
  for (const options of [{ levels: 2 }, { inks: INKS }]) {
    const whiteOf = async (fill) => meanOf(await draw(flat(fill), { ...options, dither, linearLight: true }), 1) / 255;
    expect(await whiteOf('rgb(188,188,188)')).toBeCloseTo(0.503, 1.5);
    expect(await whiteOf('rgb(128,128,128)')).toBeCloseTo(0.216, 1.5);
  }
  // Between 85 and 170, whose lights are 9.1% and 40.2%.
  const image = await draw(flat('rgb(128,128,128)'), { levels: 4, dither, linearLight: true });
  expect((meanOf(image, 0) - 85) / 85).toBeCloseTo((0.216 - 0.091) / (0.402 - 0.091), 1.5);
});
