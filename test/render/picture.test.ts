import { expect, test } from 'vitest';
import { scaling } from '../../src/geometry/matrix.js';
import { createPicture } from '../../src/scene/build.js';
import { MODES } from '../support/probe.js';
import { drawNodes } from '../support/scene.js';

function imageOf(size, pixel) {
  const pixels = Array.from({ length: size * size }, (_, i) => pixel(i % size, Math.floor(i / size)));
  return { width: size, height: size, data: Uint8ClampedArray.from(pixels.flat()) };
}

const grey = (value) => [value, value, value, 255];
const shown = (image, size, { pixelated, antialias } = {}) =>
  drawNodes([createPicture(image, { transform: scaling(size / image.width), pixelated })], size, { antialias });

test.each(MODES)('at its own size an image keeps its pixels in %s', (antialias) => {
  const image = imageOf(9, (x, y) => [x * 28, y * 28, (x * y * 77) % 256, 255]);
  expect(shown(image, 9, { antialias }).data).toEqual(image.data);
});

test.each([17, 40, 57])('one-pixel stripes shrunk from 200 to %d pixels are an even grey', (size) => {
  const image = shown(
    imageOf(200, (x) => grey((x % 2) * 255)),
    size,
  );
  for (let x = 1; x < size - 1; x++) expect(Math.abs(image.at(x, 5)[0] - 127.5)).toBeLessThan(8);
});

test.each([11, 80])('a ramp enlarged to %d pixels stays a ramp', (size) => {
  const image = shown(
    imageOf(8, (x) => grey(x * 30)),
    size,
  );
  for (let x = Math.ceil(size / 4); x < size * 0.75; x++) {
    expect(Math.abs(image.at(x, 5)[0] - (((x + 0.5) * 8) / size - 0.5) * 30)).toBeLessThan(1.1);
  }
});

test('a pixelated image is enlarged into blocks', () => {
  const image = shown(
    imageOf(2, (x) => grey(x * 255)),
    6,
    { pixelated: true },
  );
  expect([0, 1, 2, 3, 4, 5].map((x) => image.at(x, 0)[0])).toEqual([0, 0, 0, 255, 255, 255]);
});

test('the colour of a transparent pixel does not bleed into its neighbours', () => {
  const image = shown(
    imageOf(2, (x) => (x === 0 ? [255, 0, 0, 255] : [0, 255, 0, 0])),
    20,
  );
  expect(image.at(10, 10).slice(0, 3)).toEqual([255, 0, 0]);
});
