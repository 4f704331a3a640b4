// Which picture a file holds, and which of its parts count. Chromium shows each of these alike.
import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { render } from '../../src/index.js';
import { icoFile } from '../support/bmp.js';
import { draw } from '../support/draw.js';
import { join, u32 } from '../support/font.js';
import { decode, pixelAt } from '../support/images.js';
import { dataUrl, pngChunk, pngFile } from '../support/png.js';

const [RED, GREEN, BLUE, CLEAR] = [
  [120, 40, 40, 255],
  [0, 160, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const rowOf = (...pixels) => [0, ...pixels.flatMap((pixel) => pixel.slice(0, 3))];

/** Two pixels wide, with some chunks on each side of its data. */
function png(before, after, row = rowOf(RED, RED)) {
  const file = pngFile({ width: 2, height: 1, colorType: 2, chunks: before }, row);
  return join(file.subarray(0, -12), after, file.subarray(-12));
}

async function pixelsOf(file) {
  const image = await decode(file);
  return [pixelAt(image, 0, 0), pixelAt(image, 1, 0)];
}

describe('an APNG', () => {
  const animation = pngChunk('acTL', u32(2, 0));
  const control = (number, width, left = 0) => pngChunk('fcTL', join(u32(number, width, 1, left, 0), Buffer.alloc(6)));
  const data = (number, bytes) => pngChunk('fdAT', join(u32(number), bytes));
  const green = deflateSync(Buffer.from(rowOf(GREEN, GREEN)));
  const second = [control(8, 2), data(9, deflateSync(Buffer.from(rowOf(BLUE, BLUE))))];

  test.each([
    ['hides its default image', [animation], [control(0, 2), data(1, green), ...second], [GREEN, GREEN]],
    [
      'joins the chunks of a frame',
      [animation],
      [control(0, 2), data(1, green.subarray(0, 5)), data(2, green.subarray(5))],
      [GREEN, GREEN],
    ],
    [
      'places a small first frame',
      [animation],
      [control(0, 1, 1), data(1, deflateSync(Buffer.from(rowOf(GREEN))))],
      [CLEAR, GREEN],
    ],
    ['shows a default image that is its first frame', [animation, control(0, 2)], second, [RED, RED]],
    ['is none if it says so too late', [], [animation, control(0, 2), data(1, green)], [RED, RED]],
    [
      'falls back on its default image if the frame sticks out',
      [animation],
      [control(0, 9e8), data(1, green)],
      [RED, RED],
    ],
  ])('%s', async (_, before, after, expected) => {
    expect(await pixelsOf(png(before, after))).toEqual(expected);
  });

  test('that ends inside its first frame is cut short', async () => {
    const file = png([animation], [control(0, 2), data(1, green)]);
    expect((await decode(file.subarray(0, -12 - green.length + 3))).isCutShort).toBe(true);
  });
});

test.each([
  ['gAMA', u32(100_000)],
  ['cICP', Buffer.of(12, 13, 0, 1)],
  ['tRNS', Buffer.of(0, 120, 0, 40, 0, 40)],
  ['eXIf', join('MM\0*', u32(8), Buffer.of(0, 1, 1, 0x12, 0, 3), u32(1, 3 << 16, 0))],
])('%s counts before the image data, and not after it', async (type, data) => {
  const [chunks, row] = [[pngChunk(type, data)], rowOf(RED, BLUE)];
  expect(await pixelsOf(png(chunks, [], row))).not.toEqual([RED, BLUE]);
  expect(await pixelsOf(png([], chunks, row))).toEqual([RED, BLUE]);
});

describe.each([false, true])('a JPEG (progressive: %s)', async (progressive) => {
  const create = { width: 32, height: 32, channels: 3, background: 'teal' };
  const file = await sharp({ create }).jpeg({ progressive }).toBuffer();

  test.each([
    ['the start of another', file.subarray(0, -9)],
    ['a video full of what looks like scans', Buffer.alloc(200_000, Buffer.of(0xff, 0xda))],
  ])('that is followed by %s is whole, and costs no more', async (_, trailer) => {
    const budgets = [new Budget(), new Budget()];
    const [plain, followed] = [
      await decode(file, undefined, budgets[0]),
      await decode(join(file, trailer), undefined, budgets[1]),
    ];
    expect([followed.isCutShort, followed.data, budgets[1].spent]).toEqual([false, plain.data, budgets[0].spent]);
  });

  test('does not end with the thumbnail in one of its segments', async () => {
    const segment = join(Buffer.of(0xff, 0xe1), u32(file.length + 2).subarray(2), file);
    const whole = join(file.subarray(0, 2), segment, file.subarray(2));
    expect([(await decode(whole)).isCutShort, (await decode(whole.subarray(0, -3))).isCutShort]).toEqual([false, true]);
  });
});

test('a cursor is drawn as an icon is, and named where a document is expected', async () => {
  const cursor = icoFile([[2, png([], [])]]).fill(2, 2, 3);
  const image = await draw(`<image href="${dataUrl(cursor)}"/>`);
  expect([image.at(1, 0), image.warnings]).toEqual([RED, []]);
  await expect(render(cursor)).rejects.toThrow('a file in CUR format');
});
