// libvips reads what the writer wrote, and refuses a wrong CRC.

import { inflateSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test, vi } from 'vitest';
import { writePng } from '../../src/encode/png.js';
import { convert, encode, render } from '../../src/index.js';
import { openDeflate } from '../../src/node/deflate.js';
import { decode, HALF_RED, markup } from '../support/workspace.js';

// A machine without sharp.
vi.mock('../../src/node/sharp.js', async (original) => ({
  ...(await original()),
  loadSharp: async () => {
    throw new Error('it needs the sharp package. Run `npm install sharp`');
  },
}));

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

test("a poster's rows are asked for only as deflate takes them, and its file is not held", async () => {
  const [width, height] = [2 ** 13, 2 ** 14];
  const bytes = new Uint8Array(width * 4 * 16);
  let [drawn, spooled] = [0, 0];
  const waiting = [];
  const image = {
    width,
    height,
    async draw(take) {
      for (; drawn < 100; drawn++) await take({ top: drawn * 16, bytes });
      throw new Error('no more rows');
    },
  };
  let isHeldUp = true;
  const deflate = () => new Promise((done) => (isHeldUp ? waiting.push(done) : done([bytes.subarray(0, 1000)])));
  const openSpool = async () => ({ write: (piece) => (spooled += piece.length) });
  const file = writePng(image, { openSpool }, { zlib: async () => ({ openDeflate: () => deflate }) });
  await vi.waitFor(() => expect(waiting.length).toBeGreaterThan(0));
  expect(drawn).toBeLessThan(20);
  isHeldUp = false;
  for (const done of waiting) done([]);
  await expect(file).rejects.toThrow('no more rows');
  expect(spooled).toBeGreaterThan(60_000);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])('pieces deflated apart at level %i make one zlib stream', async (level) => {
  const pieces = [1, 70_000, 65_521, 300_000, ...Array(20).fill(9)].map((length, seed) =>
    Uint8Array.from({ length }, (_, i) => (seed % 2 ? Math.imul(i, i + 0x9e3779b1) >>> 24 : 255)),
  );
  const deflate = openDeflate(level);
  const deflated = await Promise.all(pieces.map((piece, i) => deflate(piece, i === pieces.length - 1)));
  expect(inflateSync(Buffer.concat(deflated.flat())).equals(Buffer.concat(pieces))).toBe(true);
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
