// The measures are those of Chromium's pictures, for a font whose ascent is 0.8 of its size of 10.
import { expect, test } from 'vitest';
import { join, makeFont, u16, u32 } from '../../support/font.js';
import { drawText, measure, withFonts } from '../../support/text.js';

/** Only the line is drawn: its element has a fill, and the characters have none. */
const line = (style, content = 'ab') =>
  `<text x="20" y="50" style="text-decoration-skip-ink:none;${style}"><tspan fill="none">${content}</tspan></text>`;

test.each([
  ['underline', [20, 50.5, 40, 51.5]],
  ['overline', [20, 41, 40, 42]],
  ['line-through', [20, 46.83, 40, 47.83]],
  ['underline 4px', [20, 52, 40, 56]],
  ['underline 20%', [20, 51, 40, 53]],
  ['double underline', [20, 50.5, 40, 53.5]],
  ['overline double red', [20, 39, 40, 42]],
  ['underline dashed', [20, 50.5, 40, 51.5]],
  ['underline dotted', [20, 50.5, 39, 51.5]],
])('text-decoration: %s', async (value, expected) => {
  expect(await measure(line(`text-decoration:${value}`))).toEqual({ all: expected, warnings: [] });
});

test('a wave stays within its text, and swings about the place of a second line', async () => {
  const [left, top, right, bottom] = (await measure(line('text-decoration:underline wavy'))).all;
  expect([left, right]).toEqual([20, 40]);
  expect((top + bottom) / 2).toBeCloseTo(53, 1);
  expect(bottom - top).toBeGreaterThan(3);
});

test('a group gives its line the look and the paint, and nothing inside turns it off', async () => {
  const text = '<text x="20" y="50" fill="none" text-decoration="none">a</text>';
  const image = await drawText(`<g fill="red" style="text-decoration:overline 4px">${text}</g>`);
  expect([37, 38, 41, 42].map((y) => image.at(25, y)[0])).toEqual([0, 255, 255, 0]);
});

test('a line of countless dots runs into the work limit', async () => {
  const endless = line('text-decoration:underline dotted;letter-spacing:1e9px');
  await expect(measure(endless)).rejects.toThrow(/work limit/);
});

test('the underline of vertical text is a pixel outside the em square, whatever the font', async () => {
  const hhea = join(u32(0x10000), u16(1500, -200), Buffer.alloc(26), u16(1));
  const tall = withFonts(makeFont({ tables: { hhea } }));
  const content = line('writing-mode:vertical-rl;text-decoration:underline');
  expect((await measure(content)).all).toEqual([13, 50, 14, 70]);
  expect((await measure(content, tall)).all).toEqual([13, 50, 14, 70]);
});
