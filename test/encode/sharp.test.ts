import sharp from 'sharp';
import { expect, test } from 'vitest';
import { convert, encode, render } from '../../src/index.js';
import { decode, HALF_RED, markup } from '../support/workspace.js';

const everyAlpha = {
  width: 256,
  height: 4,
  data: Uint8ClampedArray.from({ length: 4096 }, (_, i) => (i % 4 === 3 ? 1 + ((i >> 2) % 255) : (i * 37) % 256)),
};

test.each([
  { format: 'png' },
  { format: 'png', compression: 0 },
  { format: 'png', compression: 9 },
  { format: 'png', encoder: 'sharp' },
  { format: 'tiff' },
  { format: 'webp', quality: 100 },
  { format: 'avif', quality: 100 },
])('%j keeps every pixel', async (options) => {
  const { data } = await decode(await encode(everyAlpha, options));
  expect(data.equals(Buffer.from(everyAlpha.data))).toBe(true);
});

test('raw is the pixels themselves', async () => {
  expect((await convert(HALF_RED, { format: 'raw' })).data.equals(Buffer.from((await render(HALF_RED)).data))).toBe(
    true,
  );
});

test.each(['jpeg', 'webp', 'avif', 'gif'])('%s shows the picture', async (format) => {
  const result = await convert(HALF_RED, { format });
  expect(result).toMatchObject({ format, width: 40, height: 20 });
  expect((await sharp(result.data).metadata()).format).toBe(format === 'avif' ? 'heif' : format);
  const image = await decode(result.data);
  expect(image.at(5, 10).every((value, i) => Math.abs(value - [255, 0, 0, 255][i]) < 6)).toBe(true);
  if (format === 'jpeg') expect(image.at(35, 10)).toEqual([255, 255, 255, 255]);
  else expect(image.at(35, 10)[3]).toBe(0);
});

test('quality and compression change the size', async () => {
  const size = async (options) => (await encode(everyAlpha, options)).length;
  expect(await size({ format: 'jpeg', quality: 10 })).toBeLessThan(await size({ format: 'jpeg', quality: 95 }));
  expect(await size({ compression: 9 })).toBeLessThan(await size({ compression: 0 }));
});

test('an opaque image has no alpha channel', async () => {
  const channels = async (options) => (await sharp((await convert(HALF_RED, options)).data).metadata()).channels;
  expect([await channels({}), await channels({ background: 'blue' })]).toEqual([4, 3]);
});

test.each(['png', 'jpeg', 'tiff'])('%s records the dpi', async (format) => {
  const density = async (dpi) =>
    (await sharp((await convert(HALF_RED, { format, dpi, encoder: 'sharp' })).data).metadata()).density;
  expect([await density(undefined), await density(300)]).toEqual([96, 300]);
});

test.each(Object.entries({ 2: 1, 4: 2, 5: 8, 16: 4 }))('sharp packs %i levels into %i bits', async (count, bits) => {
  const levels = Number(count);
  const stripes = Array.from({ length: 37 }, (_, x) => `<rect x="${x}" width="1" height="20" opacity="${x / 36}"/>`);
  const ramp = markup(stripes.join(''));
  const { data } = await convert(ramp, { levels, encoder: 'sharp' });
  const [bitDepth, colourType] = data.subarray(24, 26);
  expect({ bitDepth, colourType }).toEqual({ bitDepth: bits, colourType: 0 });
  const pixels = (await decode(data)).data;
  expect(new Set(pixels).size).toBe(levels);
  expect(pixels.equals(Buffer.from((await render(ramp, { levels })).data))).toBe(true);
});

test("a format's largest size is named", async () => {
  await expect(convert(HALF_RED, { format: 'webp', width: 16384, height: 1 })).rejects.toMatchObject({
    code: 'encode-failed',
    message: expect.stringContaining('webp holds at most 16383 pixels a side, but the image is 16384 x 1'),
  });
});

test('pixels of the wrong length are refused', async () => {
  await expect(encode({ ...everyAlpha, height: 5 })).rejects.toMatchObject({ code: 'invalid-option' });
});

test('nothing of one image shows in the next, nor in one that is made at the same time', async () => {
  const square = (content) => markup(content, 'width="600" height="600"');
  const [full, dot] = [square('<rect width="600" height="600" fill="red"/>'), square('<circle r="9"/>')];
  await convert(full);
  const files = await Promise.all([dot, full, dot].map((svg) => convert(svg)));
  const images = await Promise.all(files.map(({ data }) => decode(data)));
  expect(images.map(({ at }) => at(300, 300)[3])).toEqual([0, 255, 0]);
});
