import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decode, pixelAt } from '../support/images.js';

const SIDE = 128;
/** A ramp with noise on it, so that every row takes about as many bytes. */
const RAMP = Buffer.from(Array.from({ length: SIDE * SIDE * 3 }, (_, i) => i / (3 * SIDE) + (((i * i) % 1009) % 29)));
const encoded = (format, options) =>
  sharp(RAMP, { raw: { width: SIDE, height: SIDE, channels: 3 } })
    .toFormat(format, options)
    .toBuffer();
const topRows = ({ data }) => Buffer.from(data.subarray(0, 16 * SIDE * 4));

test.each([
  ['without its end chunk', 'png', (file) => file.subarray(0, -12)],
  ['without its last checksums', 'png', (file) => file.subarray(0, -20)],
  ['with a wrong checksum at its end', 'png', (file) => Buffer.from(file).fill(0, file.length - 4)],
  ['without its trailer', 'gif', (file) => file.subarray(0, -2)],
])('a file %s is whole (%s)', async (_, format, spoil) => {
  const file = await encoded(format);
  const [image, whole] = [await decode(spoil(file)), await decode(file)];
  expect([image.isCutShort, Buffer.from(image.data).equals(Buffer.from(whole.data))]).toEqual([false, true]);
});

test.each(['png', 'gif', 'jpeg'])('half a %s has its first rows, and the rest is transparent', async (format) => {
  const file = await encoded(format);
  const half = await decode(file.subarray(0, file.length * 0.6));
  expect(topRows(half).equals(topRows(await decode(file)))).toBe(true);
  expect([half.isCutShort, pixelAt(half, 9, SIDE - 9)]).toEqual([true, [0, 0, 0, 0]]);
});

test.each(['png', 'gif', 'jpeg'])('half a progressive %s covers the picture coarsely', async (format) => {
  const file = await encoded(format, { progressive: true });
  const half = await decode(file.subarray(0, file.length / 2));
  expect(half.isCutShort).toBe(true);
  for (const y of [3, 61, SIDE - 1]) {
    const [red, , , alpha] = pixelAt(half, 77, y);
    expect([Math.abs(red - y - 14) < 30, alpha]).toEqual([true, 255]);
  }
});

test('a progressive JPEG may end inside a table', async () => {
  const file = await encoded('jpeg', { progressive: true });
  const image = await decode(file.subarray(0, file.lastIndexOf(Buffer.of(0xff, 0xc4)) + 8));
  expect([image.isCutShort, pixelAt(image, 9, SIDE - 1)[3]]).toEqual([true, 255]);
});

test('a GIF is as large as its screen, which grows to hold the first frame', async () => {
  const file = await encoded('gif');
  const frame = file.indexOf(Buffer.of(0x2c, 0, 0, 0, 0, SIDE, 0));
  file.writeUInt16LE(640, 6);
  file.writeUInt16LE(5, frame + 3);
  const image = await decode(file);
  expect([image.width, image.height]).toEqual([640, SIDE + 5]);
  expect([pixelAt(image, 0, 4)[3], pixelAt(image, 0, 5)[3], pixelAt(image, SIDE, 5)[3]]).toEqual([0, 255, 0]);
});

test('a GIF that fills its dictionary many times has the pixels that libvips gives', async () => {
  const file = await encoded('gif');
  expect(Buffer.from((await decode(file)).data).equals(await sharp(file).ensureAlpha().raw().toBuffer())).toBe(true);
});
