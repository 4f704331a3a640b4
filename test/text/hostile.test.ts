import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gsub, join, makeFont, makeWoff, u8, u16, u32 } from '../support/font.js';
import { drawText, fontFace, measure, withFonts } from '../support/text.js';

const inWebFont = (bytes) => `${fontFace('Web', bytes)}<text y="8" font-family="Web">ab</text>`;
const woff2 = (...directory) =>
  join('wOF2', u32(0x10000, 100), u16(1, 0), u32(100, 10), Buffer.alloc(24), u8(...directory), Buffer.alloc(46));

test.each([
  ['what is no font', Buffer.from('<html>Not found</html>'), /not a TTF/],
  ['a truncated font', makeFont().subarray(0, 400), /cut short/],
  ['a WOFF that declares gigabytes', makeWoff({}, () => 2 ** 30), /unpacks to more/],
  [
    'a WOFF that holds more than it declares',
    makeWoff({ tables: { bomb: Buffer.alloc(2 ** 24) } }, (bytes) => Math.min(bytes.length, 2 ** 16)),
    /corrupt/,
  ],
  ['a WOFF2 that declares gigabytes', woff2(0, 0x87, 0xff, 0xff, 0xff, 0x7f), /unpacks to more/],
  ['a corrupt WOFF2', woff2(0, 20), /corrupt/],
])('%s is a warning, and the text is drawn in another font', async (_, bytes, reason) => {
  const { all, warnings } = await measure(inWebFont(bytes));
  expect(all).toEqual([0, 0, 20, 10]);
  expect(warnings[0]).toMatchObject({ code: 'invalid-font', message: expect.stringMatching(reason) });
});

test('a font with random damage never throws, and leaves the next document right', async () => {
  const font = makeFont();
  const damage = fc.array(fc.tuple(fc.nat(font.length - 1), fc.constantFrom(0, 1, 127, 128, 255)), {
    minLength: 1,
    maxLength: 20,
  });
  await fc.assert(
    fc.asyncProperty(damage, async (changes) => {
      const damaged = Buffer.from(font);
      for (const [at, value] of changes) damaged[at] = value;
      await drawText(inWebFont(damaged));
    }),
    { numRuns: 150 },
  );
  expect((await drawText(inWebFont(font))).area()).toBe(200);
});

test('a font that multiplies its glyphs is dropped with a warning', async () => {
  // Puts a thousand of glyph 2 for glyph 1.
  const GSUB = gsub('ccmp', 2, join(u16(1, 8, 1, 14), u16(1, 1, 1), u16(1000, ...Array(1000).fill(2))));
  const { warnings } = await measure(inWebFont(makeFont({ tables: { GSUB } })));
  expect(warnings).toMatchObject([{ code: 'invalid-font', message: expect.stringContaining('too many glyphs') }]);
});

test.each([
  ['text', `<text>${'a'.repeat(101)}</text>`],
  ['copies by tref', `<text id="t">${'a'.repeat(30)}</text><text>${'<tref href="#t"/>'.repeat(3)}</text>`],
  ['HTML', `<foreignObject width="9" height="9"><p>${'a '.repeat(60)}</p></foreignObject>`],
])('the limit on glyphs counts %s', async (_, content) => {
  await expect(measure(content, { ...withFonts(), limits: { glyphs: 100 } })).rejects.toThrow(/glyphs limit/);
});

test('right-to-left text that would take quadratic time is refused', async () => {
  await expect(measure(`<text>${'\u2068'.repeat(200_000)}א</text>`)).rejects.toThrow(/work limit/);
});

test('text longer than one shaping call is whole', async () => {
  expect((await measure(`<text>${'ab'.repeat(5000)}</text>`)).all).toEqual([0, -8, 100_000, 2]);
});

test('spans and HTML nested a thousand deep are drawn', async () => {
  const nested = (name) => `${`<${name}>`.repeat(1000)}a${`</${name}>`.repeat(1000)}`;
  expect((await measure(`<text>${nested('tspan')}</text>`)).all).toEqual([0, -8, 10, 2]);
  expect((await measure(`<foreignObject width="50" height="50">${nested('div')}</foreignObject>`)).all).toEqual([
    0, 0, 10, 10,
  ]);
});
