import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

/** The alpha just below the foot of an L whose baseline is at y = 50 + `offset`. */
async function belowBaseline(offset, attributes = '', options = {}) {
  const text = `<text x="10" y="${50 + offset}" font-size="40" ${attributes}>L</text>`;
  return (await draw(text, { fonts: { system: false }, ...options })).alpha(22, 50);
}

test('a level edge within an eighth of a pixel of the grid is put on it', async () => {
  expect(await belowBaseline(0.1)).toBe(0);
});

test('one that is farther keeps its exact coverage', async () => {
  expect(await belowBaseline(0.2)).toBe(51);
});

test('geometricPrecision turns that off', async () => {
  expect(await belowBaseline(0.08, 'text-rendering="geometricPrecision"')).toBe(20);
});

test('small text is not hinted', async () => {
  const image = await draw('<text x="10" y="50.08" font-size="15">L</text>', { fonts: { system: false } });
  expect(image.alpha(14, 50)).toBe(20);
});
