import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decode, pixelAt } from '../support/images.js';
import { pngChunk, pngFile } from '../support/png.js';

const encode = (light) => Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
const words = (...values) => Buffer.concat(values.map((value) => Buffer.from(Int32Array.of(value).buffer).reverse()));
const fixed = (...values) => words(...values.map((value) => Math.round(value * 0x10000)));

async function shown(rgb, ...chunks) {
  const colorType = rgb.length === 1 ? 0 : 2;
  const image = await decode(pngFile({ width: 1, height: 1, colorType, chunks }, [0, ...rgb]));
  return image.lostProfile ? 'lost' : pixelAt(image, 0, 0).slice(0, 3);
}

function expectNear(actual, expected, tolerance = 1) {
  expect(Math.max(...expected.map((value, i) => Math.abs(value - actual[i])))).toBeLessThanOrEqual(tolerance);
}

function grayProfile(curve, connection = 'XYZ ') {
  const header = Buffer.alloc(128);
  header.write(`GRAY${connection}`, 16);
  const profile = Buffer.concat([header, words(1), Buffer.from('kTRC'), words(144, curve.length), curve]);
  return pngChunk('iCCP', Buffer.concat([Buffer.from('name\0\0'), deflateSync(profile)]));
}

test.each([
  ['png', {}],
  ['jpeg', { quality: 100, chromaSubsampling: '4:4:4' }],
  ['webp', { lossless: true }],
])('a %s that Little CMS took to Display P3 comes back to its sRGB colour', async (format, options) => {
  const picture = sharp({ create: { width: 8, height: 8, channels: 3, background: { r: 200, g: 90, b: 60 } } });
  const file = await picture.withIccProfile('p3').toFormat(format, options).toBuffer();
  expect((await sharp(file, { ignoreIcc: true }).raw().toBuffer())[0]).toBeLessThan(192);
  expectNear(pixelAt(await decode(file), 4, 4), [200, 90, 60], 2);
});

test('an sRGB profile changes nothing', async () => {
  const levels = Buffer.from(Array.from({ length: 768 }, (_, i) => (i * 7) % 256));
  const picture = sharp(levels, { raw: { width: 256, height: 1, channels: 3 } });
  const file = await picture.withIccProfile('srgb').png().toBuffer();
  const stored = await sharp(file, { ignoreIcc: true }).ensureAlpha().raw().toBuffer();
  expect(Buffer.from((await decode(file)).data)).toEqual(stored);
});

const table = (...samples) =>
  Buffer.concat([
    Buffer.from('curv'),
    words(0, samples.length),
    Buffer.from(Uint16Array.from(samples).buffer).swap16(),
  ]);
const parametric = (type, ...numbers) => Buffer.concat([Buffer.from('para'), words(0, type << 16), fixed(...numbers)]);

test.each([
  ['no samples', table(), 0.4],
  ['a gamma', table(3 * 256), 0.4 ** 3],
  ['a table', table(0, 0x4000, 0xffff), 0.2],
  ['type 0', parametric(0, 2), 0.16],
  ['type 2', parametric(2, 2, 2, -0.5, 0.1), 0.19],
  ['type 3', parametric(3, 2, 1, 0, 0.25, 0.5), 0.1],
  ['type 4', parametric(4, 2, 1, 0, 0.25, 0.3, 0.2, 0), 0.36],
])('a tone curve with %s', async (_, curve, light) => {
  expectNear(await shown([102], grayProfile(curve)), Array(3).fill(encode(light)));
});

test('a profile of another kind, or a damaged one, is reported', async () => {
  expect(await shown([102], grayProfile(table(), 'Lab '))).toBe('lost');
  expect(await shown([102], grayProfile(table(1, 2, 3).subarray(0, 14)))).toBe('lost');
  expect(await shown([1, 2, 3], pngChunk('cICP', Buffer.of(9, 16, 0, 1)))).toBe('lost');
});

test('gAMA is applied, unless it stands for sRGB or the file says sRGB', async () => {
  const linear = pngChunk('gAMA', words(100_000));
  expect(await shown([51, 102, 0], linear)).toEqual([encode(0.2), encode(0.4), 0]);
  expect(await shown([10, 102, 0], pngChunk('gAMA', words(45_455)))).toEqual([10, 102, 0]);
  expect(await shown([51, 102, 0], linear, pngChunk('sRGB', Buffer.of(0)))).toEqual([51, 102, 0]);
});

test('cHRM and cICP give the primaries', async () => {
  const redAndGreenSwapped = pngChunk('cHRM', words(31_270, 32_900, 30_000, 60_000, 64_000, 33_000, 15_000, 6000));
  expectNear(await shown([51, 102, 0], pngChunk('gAMA', words(100_000)), redAndGreenSwapped), [
    encode(0.4),
    encode(0.2),
    0,
  ]);
  // CSS Color 4 has sRGB's red as color(display-p3 0.9175 0.2003 0.1386).
  expectNear(await shown([234, 51, 35], pngChunk('cICP', Buffer.of(12, 13, 0, 1))), [255, 0, 0]);
});
