import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

const flat = (grey) => `<rect width="100" height="100" fill="rgb(${grey},${grey},${grey})"/>`;
const greysOf = ({ data }) => data.filter((_, i) => i % 4 === 0);

test('without dithering each grey goes to the nearest level', async () => {
  const results = await Promise.all([42, 43, 127, 128, 213].map((grey) => draw(flat(grey), { levels: 4 })));
  expect(results.map((image) => [...new Set(greysOf(image))])).toEqual([[0], [85], [85], [170], [255]]);
});

test.each(['ordered', 'noise', 'floyd-steinberg'])(
  '%s dithering keeps the mean, with black and white left pure',
  async (dither) => {
    for (const grey of [0, 30, 100, 200, 255]) {
      const greys = greysOf(await draw(flat(grey), { levels: 2, dither }));
      expect([...new Set(greys)].sort()).toEqual([0, 255].filter((level) => level !== 255 - grey));
      expect(Math.abs(greys.reduce((sum, value) => sum + value, 0) / greys.length - grey)).toBeLessThan(3.5);
    }
  },
);

test('ordered dithering makes half grey a checkerboard', async () => {
  const image = await draw(flat(128), { levels: 2, dither: 'ordered' });
  expect([image.at(0, 0)[0], image.at(1, 0)[0], image.at(0, 1)[0], image.at(1, 1)[0]]).toEqual([255, 0, 0, 255]);
});

test('what is transparent becomes white paper, and colour its luma', async () => {
  const image = await draw('<rect width="50" height="100" fill="lime"/>', { levels: 256 });
  expect([image.at(10, 10), image.at(90, 10)]).toEqual([
    [182, 182, 182, 255],
    [255, 255, 255, 255],
  ]);
});
