// libvips reads what the writer wrote, and refuses a wrong CRC.
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { streamPng } from '../../src/api/png/write.js';
import { convert, encode, render } from '../../src/index.js';
import { deflateAt } from '../../src/node/encode/deflate.js';
import { decode, HALF_RED, markup } from '../support/workspace.js';

// A machine without sharp.
vi.mock('node:module', async (original) => {
  const { createRequire } = await original();
  const refuse = () => {
    throw new Error("Cannot find module 'sharp'");
  };
  return {
    createRequire: (from) =>
      new Proxy(createRequire(from), { apply: (load, _, [name]) => (name === 'sharp' ? refuse() : load(name)) }),
  };
});

function noise(width, height, alpha) {
  const data = Uint8ClampedArray.from({ length: width * height * 4 }, (_, i) =>
    i % 4 === 3 && alpha ? alpha : Math.imul(i + 1, 0x9e3779b1) >>> 24,
  );
  return { width, height, data };
}

function endingInAlpha(image, alpha) {
  image.data[image.data.length - 1] = alpha;
  return image;
}

test.each([
  ['one pixel', noise(1, 1, 7), 4],
  ['an opaque image', noise(33, 7, 255), 3],
  ['several bands', noise(701, 800), 4],
  ['an opaque image with long rows', noise(40_001, 3, 255), 3],
  ['an image that is opaque but for its last pixel', endingInAlpha(noise(129, 129, 255), 254), 4],
])('%s keeps every pixel', async (_, image, channels) => {
  const png = await encode(image, { dpi: 300 });
  expect(await sharp(png).metadata()).toMatchObject({ channels, density: 300 });
  expect((await decode(png)).data.equals(Buffer.from(image.data))).toBe(true);
});

test.each([
  [2, 1],
  [4, 2],
  [5, 8],
  [16, 4],
])('%i levels make an exact grey PNG of %i bits', async (levels, bits) => {
  const ramp = markup(
    '<linearGradient id="g"><stop/><stop offset="1" stop-color="#fff"/></linearGradient><rect width="40" height="20" fill="url(#g)"/>',
  );
  const options = { levels, width: 75 };
  const { data } = await convert(ramp, options);
  expect([...data.subarray(24, 26)]).toEqual([bits, 0]);
  expect((await decode(data)).data.equals(Buffer.from((await render(ramp, options)).data))).toBe(true);
});

test('bands are asked for as the file is taken, and an error among them comes out', async () => {
  const { data } = noise(512, 128);
  let made = 0;
  function* bands() {
    for (; made < 100; made++) yield data;
    throw new Error('no more bands');
  }
  const layout = { width: 512, height: 20_000, colors: 'rgba', depth: 8, dpi: 96 };
  const pieces = streamPng(layout, bands(), deflateAt(0));
  await pieces.next();
  await pieces.next();
  await new Promise((resume) => setTimeout(resume, 100));
  expect(made).toBeLessThan(5);
  await expect(async () => {
    for await (const _ of pieces);
  }).rejects.toThrow('no more bands');
});

test('another format names what is missing, and the remedy', async () => {
  await expect(convert(HALF_RED, { format: 'webp' })).rejects.toMatchObject({
    code: 'encode-failed',
    message: expect.stringMatching(/needs the sharp package.*npm install sharp/),
  });
});

test.each([
  ['opaque', 1400, 3],
  ['opaque but for its last rows', 1390, 4],
])('a drawing of several bands that is %s keeps every pixel', async (_, height, channels) => {
  const content = `<rect width="1600" height="${height}" fill="teal"/><circle cx="800" cy="700" r="600" fill="gold"/>`;
  const svg = markup(content, 'width="1600" height="1400"');
  const { data } = await convert(svg);
  expect((await sharp(data).metadata()).channels).toBe(channels);
  expect((await decode(data)).data.equals(Buffer.from((await render(svg)).data))).toBe(true);
});
