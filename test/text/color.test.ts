import { expect, test } from 'vitest';
import { join, makeFont, offsetsOf, u8, u16, u24, u32 } from '../support/font.js';
import { pngFile } from '../support/png.js';
import { BLACK, BLUE, boundsOfColor, drawText, RED, withFonts } from '../support/text.js';

/** Red and blue, as blue, green, red and alpha. */
const CPAL = join(u16(0, 2, 1, 2), u32(14), u16(0), u8(0, 0, 255, 255, 255, 0, 0, 255));
const [FOREGROUND, ONE] = [0xffff, 0x4000];

/** The emoji is glyph 1 and covers (0, 0) to (100, 100). */
function drawEmoji(tables, attributes = '') {
  const emoji = makeFont({ family: 'Emoji', characters: '😀x', tables });
  const plain = makeFont({ family: 'Another', characters: '😀' });
  return drawText(`<text y="80" font-size="100" ${attributes}>😀</text>`, withFonts(plain, emoji));
}

// The paint tables of COLR version 1. Each is followed by those that it points to.
const solid = (color) => join(u8(2), u16(color, ONE));
const clippedToGlyph = (paint) => join(u8(10), u24(6), u16(2), paint);
const moved = (x, paint) => join(u8(14), u24(8), u16(x, 0), paint);
const composited = (source, mode, backdrop) => join(u8(32), u24(8), u8(mode), u24(8 + source.length), source, backdrop);
const RED_TO_BLUE = join(u8(0), u16(2, 0, 0, ONE, ONE, 1, ONE));
const gradient = (format, ...numbers) => join(u8(format), u24(4 + 2 * numbers.length), u16(...numbers), RED_TO_BLUE);
const colr = (paint) => ({
  CPAL,
  COLR: join(u16(1, 0), u32(0, 0), u16(0), u32(34, 0, 0, 0, 0), u32(1), u16(1), u32(10), paint),
});

test.each([
  [1, '', BLUE],
  [FOREGROUND, 'fill="red"', RED],
])('a layer of palette entry %i is drawn, and a colour font is preferred', async (entry, attributes, color) => {
  const COLR = join(u16(0, 1), u32(14, 20), u16(2), u16(1, 0, 2), u16(2, 0, 2, entry));
  expect(boundsOfColor(await drawEmoji({ CPAL, COLR }, attributes), color)).toEqual([0, 0, 100, 100]);
});

test.each([
  ['source over', 3, [40, 0, 100, 100], BLUE],
  ['source in', 5, [40, 0, 100, 100], [0, 0, 0, 0]],
  ['multiply', 23, [Infinity, Infinity, -Infinity, -Infinity], BLUE],
])('paints are transformed and composited: %s', async (_, mode, red, onTheLeft) => {
  const image = await drawEmoji(colr(composited(moved(400, clippedToGlyph(solid(0))), mode, clippedToGlyph(solid(1)))));
  expect(boundsOfColor(image, RED)).toEqual(red);
  expect(image.at(20, 50)).toEqual(onTheLeft);
});

// At each probe the gradient is a quarter of the way from red to blue.
test.each([
  ['linear', gradient(4, 5, 0, 1005, 0, 5, 1000), [25, 50]],
  ['radial', gradient(6, 505, 295, 0, 505, 295, 400), [60, 50]],
  ['sweep', gradient(8, 505, 295, -ONE, ONE), [50, 10]],
])('a %s gradient', async (_, paint, [x, y]) => {
  const [red, , blue] = (await drawEmoji(colr(clippedToGlyph(paint)))).at(x, y);
  expect(Math.max(Math.abs(red - 191), Math.abs(blue - 64))).toBeLessThan(4);
});

const PNG = pngFile(
  { width: 4, height: 4 },
  Array(4)
    .fill([0, ...RED, ...RED, ...RED, ...RED])
    .flat(),
);

function sbix() {
  const glyphs = [join(), join(u16(2, 1), 'png ', PNG), join(), join()];
  return { sbix: join(u16(1, 1), u32(1, 12), u16(10, 72), u32(...offsetsOf(glyphs, 24)), glyphs) };
}

function cbdt() {
  const image = join(u8(4, 4, 2, 5, 10), u32(PNG.length), PNG);
  const strike = join(u32(56, 24, 1, 0), Buffer.alloc(24), u16(1, 1), u8(10, 10, 32, 1));
  const index = join(u16(1, 1), u32(8), u16(1, 17), u32(4, 0, image.length));
  return { CBLC: join(u16(3, 0), u32(1), strike, index), CBDT: join(u16(3, 0), image) };
}

test.each([
  ['sbix', sbix()],
  ['CBDT', cbdt()],
])('a bitmap in %s is scaled by its strike and placed by its bearings', async (_, tables) => {
  expect(boundsOfColor(await drawEmoji(tables), RED)).toEqual([20, 30, 60, 70]);
});

test('a bitmap that cannot be decoded is a warning, and the outline is drawn', async () => {
  const tables = sbix();
  const image = await drawEmoji({ sbix: tables.sbix.fill(0, tables.sbix.length - 30) });
  expect(image.warnings).toMatchObject([{ code: 'invalid-font' }]);
  expect(image.at(50, 50)).toEqual(BLACK);
});

test('a colour glyph clips by what it paints, and not by its plain outline', async () => {
  const emoji = makeFont({ family: 'Emoji', characters: '😀x', tables: colr(moved(400, clippedToGlyph(solid(1)))) });
  const clip = '<clipPath id="c"><text y="80" font-size="100">😀</text></clipPath>';
  const image = await drawText(
    `${clip}<rect width="100" height="100" fill="red" clip-path="url(#c)"/>`,
    withFonts(emoji),
  );
  expect(boundsOfColor(image, RED)).toEqual([40, 0, 100, 100]);
});
