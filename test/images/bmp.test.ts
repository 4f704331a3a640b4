import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitmap, bmpFile, icoFile } from '../support/bmp.js';
import { decode } from '../support/images.js';
import { pngFile } from '../support/png.js';

const NAMES = { '255,0,0,255': 'R', '0,255,0,255': 'G', '0,0,255,255': 'B', '0,0,0,255': 'K', '255,0,0,128': 'r' };
const palette = [0xff0000, 0x00ff00, 0x0000ff];

/** A letter for each pixel, a dot for a transparent one, and a space between rows. */
async function spell(file) {
  const { width, height, data } = await decode(file);
  const letter = (i) => (data[4 * i + 3] === 0 ? '.' : NAMES[data.subarray(4 * i, 4 * i + 4).join()]);
  const row = (y) => Array.from({ length: width }, (_, x) => letter(y * width + x)).join('');
  return Array.from({ length: height }, (_, y) => row(y)).join(' ');
}

const RGBA_MASKS = [0xff, 0xff00, 0xff0000, 0xff000000];
const BITMAPS = [
  ['1 bit', { width: 3, height: 2, depth: 1, palette: palette.slice(1) }, [0xa0, 0, 0, 0, 0x40, 0, 0, 0], 'GBG BGB'],
  ['4 bits', { width: 3, height: 1, depth: 4, palette }, [0x21, 0x00, 0, 0], 'BGR'],
  ['8 bits, from the top', { width: 1, height: -2, depth: 8, palette }, [1, 0, 0, 0, 2, 0, 0, 0], 'G B'],
  ['16 bits', { width: 2, height: 1, depth: 16 }, [0, 0x7c, 0xe0, 0x03], 'RG'],
  [
    '5-6-5 bits',
    { width: 2, height: 1, depth: 16, compression: 3, fields: [0xf800, 0x7e0, 0x1f] },
    [0, 0xf8, 0xe0, 7],
    'RG',
  ],
  ['24 bits', { width: 1, height: 2, depth: 24 }, [255, 0, 0, 9, 0, 0, 255, 9], 'R B'],
  ['32 bits and no mask for alpha', { width: 2, height: 1, depth: 32 }, [0, 0, 255, 128, 0, 255, 0, 0], 'RG'],
  [
    'alpha',
    { width: 2, height: 1, depth: 32, compression: 3, headerBytes: 124, fields: RGBA_MASKS },
    [255, 0, 0, 128, 9, 9, 9, 0],
    'r.',
  ],
  [
    'alpha that is all zero',
    { width: 1, height: 1, depth: 32, compression: 3, headerBytes: 108, fields: RGBA_MASKS },
    [255, 0, 0, 0],
    '.',
  ],
  [
    'runs of 8 bits',
    { width: 4, height: 3, depth: 8, compression: 1, palette },
    [1, 2, 0, 3, 0, 1, 0, 0, 0, 0, 0, 2, 2, 1, 2, 1, 0, 1],
    'KKGG KKKK BRGR',
  ],
  [
    'runs of 4 bits',
    { width: 6, height: 1, depth: 4, compression: 2, palette },
    [3, 0x12, 0, 3, 0x00, 0x20, 0, 1],
    'GBGRRB',
  ],
];

test.each(BITMAPS)('a BMP with %s', async (_, settings, data, expected) => {
  expect(await spell(bmpFile(settings, data))).toBe(expected);
});

test("a BMP with OS/2's short header and palette", async () => {
  const header = [12, 0, 0, 0, 2, 0, 1, 0, 1, 0, 1, 0];
  const file = Buffer.from([66, 77, ...Array(8).fill(0), 32, 0, 0, 0, ...header, 0, 0, 255, 255, 0, 0, 0x40, 0, 0, 0]);
  expect(await spell(file)).toBe('RB');
});

test('a BMP that is cut short has the rows that are there', async () => {
  const file = bmpFile({ width: 1, height: 2, depth: 24 }, [255, 0, 0, 0, 0]);
  expect([await spell(file), (await decode(file)).isCutShort]).toEqual(['. B', true]);
});

test('an icon shows its largest image, through its mask', async () => {
  const small = pngFile({ width: 1, height: 1 }, [0, 0, 0, 0, 255]);
  const large = bitmap({ width: 2, height: 4, depth: 8, palette }, [0, 1, 0, 0, 2, 2, 0, 0, 0, 0, 0, 0, 0x80, 0, 0, 0]);
  expect(
    await spell(
      icoFile([
        [1, small],
        [2, large],
      ]),
    ),
  ).toBe('.B RG');
  expect(await spell(icoFile([[1, small]]))).toBe('K');
});

test('a damaged BMP gives a picture or a reason', async () => {
  const files = BITMAPS.map(([, settings, data]) => bmpFile(settings, data));
  const edits = fc.array(fc.tuple(fc.integer({ min: 18, max: 80 }), fc.nat(255)), { maxLength: 3 });
  const admit = (pixels) => fc.pre(pixels < 1e5);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
      const copy = Buffer.from(file);
      for (const [offset, value] of changes) copy[offset] = value;
      const image = await decode(copy, admit);
      if (typeof image === 'string') expect(image).toMatch(/damaged/);
      else expect(image.data.length).toBe(image.width * image.height * 4);
    }),
  );
});
