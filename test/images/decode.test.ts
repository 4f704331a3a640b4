import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { decode } from '../support/images.js';
import { pngChunk, pngFile } from '../support/png.js';

const [WIDTH, HEIGHT] = [37, 22];

function picture(blue = 90) {
  const data = new Uint8Array(WIDTH * HEIGHT * 4);
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const [x, y] = [i % WIDTH, Math.floor(i / WIDTH)];
    data.set([x * 6, y * 11, blue, 255 - x * 3], i * 4);
  }
  return sharp(data, { raw: { width: WIDTH, height: HEIGHT, channels: 4 } });
}

async function animation() {
  return sharp([await picture().png().toBuffer(), await picture(250).png().toBuffer()], { join: { animated: true } });
}

async function expectLikeLibvips(file, tolerance) {
  const reference = sharp(file).rotate().toColourspace('srgb').ensureAlpha().raw();
  const { data, info } = await reference.toBuffer({ resolveWithObject: true });
  const image = await decode(file);
  expect([image.width, image.height]).toEqual([info.width, info.height]);
  const differences = [...data].map((value, i) => (data[i | 3] || image.data[i | 3] ? value - image.data[i] : 0));
  expect(Math.max(...differences.map(Math.abs))).toBeLessThanOrEqual(tolerance);
}

describe('the same pixels as libvips', () => {
  test.each([
    ['RGBA PNG', () => picture().png(), 0],
    ['RGB PNG', () => picture().removeAlpha().png(), 0],
    ['interlaced PNG', () => picture().png({ progressive: true }), 0],
    ['grey PNG with alpha', () => picture().toColourspace('b-w').png(), 0],
    ['16-bit interlaced PNG', () => picture().toColourspace('rgb16').png({ progressive: true }), 1],
    ['16-bit grey PNG', () => picture().toColourspace('grey16').png(), 1],
    ['2-bit palette PNG', () => picture().png({ palette: true, colours: 4 }), 0],
    ['baseline JPEG', () => picture().jpeg(), 2],
    ['progressive JPEG', () => picture().jpeg({ progressive: true, chromaSubsampling: '4:4:4' }), 2],
    ['grey JPEG', () => picture().toColourspace('b-w').jpeg(), 2],
    ['GIF', () => picture().gif(), 0],
    ['interlaced GIF', () => picture().gif({ progressive: true }), 0],
    ['animated GIF', async () => (await animation()).gif(), 0],
    ['lossy WebP', () => picture().removeAlpha().webp(), 1],
    ['lossy WebP with alpha', () => picture().webp(), 1],
    ['lossless WebP', () => picture().webp({ lossless: true }), 0],
    ['animated lossy WebP', async () => (await animation()).webp(), 1],
    ['animated lossless WebP', async () => (await animation()).webp({ lossless: true }), 0],
  ])('%s', async (_, make, tolerance) => {
    await expectLikeLibvips(await (await make()).toBuffer(), tolerance);
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('JPEG with EXIF orientation %i', async (orientation) => {
    await expectLikeLibvips(await picture().withMetadata({ orientation }).jpeg().toBuffer(), 2);
  });
});

test('a PNG is turned as its EXIF chunk says', async () => {
  await expectLikeLibvips(await picture().withMetadata({ orientation: 6 }).png().toBuffer(), 0);
});

test('a CMYK JPEG is (1 - ink) x (1 - black)', async () => {
  const file = await picture().removeAlpha().toColourspace('cmyk').jpeg({ quality: 100 }).toBuffer();
  const ink = await sharp(file, { ignoreIcc: true }).pipelineColourspace('cmyk').toColourspace('cmyk').raw().toBuffer();
  const { data } = await decode(file);
  for (const pixel of [0, 400, 800]) {
    for (const i of [0, 1, 2]) {
      const light = ((255 - ink[pixel * 4 + i]) * (255 - ink[pixel * 4 + 3])) / 255;
      expect(Math.abs(data[pixel * 4 + i] - light)).toBeLessThan(3);
    }
  }
});

test('a 1-bit PNG has its transparent colour, and a damaged comment does not matter', async () => {
  const chunks = [pngChunk('tEXt', Buffer.from('a\0b')).fill(0, 11), pngChunk('tRNS', Buffer.from([0, 0]))];
  const file = pngFile({ width: 2, height: 1, depth: 1, colorType: 0, chunks }, [0, 0b1000_0000]);
  expect([...(await decode(file)).data]).toEqual([255, 255, 255, 255, 0, 0, 0, 0]);
});

test('a JPEG with stray bytes between its segments is read', async () => {
  const file = await picture().jpeg().toBuffer();
  const second = 4 + file.readUInt16BE(4);
  const padded = Buffer.concat([file.subarray(0, second), Buffer.from([1, 2, 3]), file.subarray(second)]);
  expect(await decode(padded)).toEqual(await decode(file));
});

describe('hostile images', () => {
  test.each(['png', 'jpeg', 'gif', 'webp'])('the size of a %s is offered before it is decoded', async (format) => {
    const file = await picture().toFormat(format).toBuffer();
    const refuse = (pixels) => {
      throw new Error(`refused ${pixels}`);
    };
    await expect(decode(file.subarray(0, file.length - 30), refuse)).rejects.toThrow(`refused ${WIDTH * HEIGHT}`);
  });

  test('an inflate bomb behind a one-pixel header runs out of room', async () => {
    const budget = new Budget();
    const bomb = pngFile({ width: 1, height: 1 }, new Uint8Array(2 ** 27));
    expect(await decode(bomb, () => {}, budget)).toBe('the PNG data is damaged');
    // Four units for each byte of the decoder's memory.
    expect(budget.spent / 4).toBeLessThan(2 ** 26 + 2 ** 20);
  });

  test('a JPEG pays for each of its scans', async () => {
    const file = await sharp({ create: { width: 1000, height: 1000, channels: 3, background: 'red' } })
      .jpeg({ progressive: true })
      .toBuffer();
    const scan = file.subarray(file.lastIndexOf(Buffer.from([0xff, 0xda])), -2);
    const endless = Buffer.concat([file.subarray(0, -2), ...Array(10_000).fill(scan), file.subarray(-2)]);
    await expect(decode(endless)).rejects.toThrow(/work limit/);
  });

  test.each(['png', 'jpeg', 'gif', 'webp'])('a damaged %s gives a picture or a reason', async (format) => {
    const file = await picture().toFormat(format).toBuffer();
    const place = fc.integer({ min: 32, max: file.length - 1 });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 }), place, async (edits, length) => {
        const copy = Buffer.from(file);
        for (const [offset, value] of edits) copy[offset] = value;
        const image = await decode(length % 2 ? copy : copy.subarray(0, length));
        if (typeof image === 'string') expect(image).toMatch(/damaged/);
        else expect(image.data.length).toBe(image.width * image.height * 4);
      }),
      { numRuns: 40 },
    );
    await expectLikeLibvips(file, 2);
  });
});
