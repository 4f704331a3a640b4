import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { draw, svg } from '../support/draw.js';
import { gsub, join, makeFont, u16 } from '../support/font.js';
import { fontFace, measure, withFonts } from '../support/text.js';

const require = createRequire(import.meta.url);
const noto = (script, subset) =>
  readFileSync(
    require.resolve(`@fontsource-variable/noto-sans-${script}/files/noto-sans-${script}-${subset}-wght-normal.woff2`),
  );
const FONTS = {
  Arabic: noto('arabic', 'arabic'),
  Indic: noto('devanagari', 'devanagari'),
  Latin: noto('devanagari', 'latin'),
};
const BUNDLED = { fonts: { system: false } };

describe('shaping agrees with Skia', () => {
  test.each([
    ['kerning and ligatures', 'Latin', 'AVATAR office'],
    ['Arabic joining', 'Arabic', 'لغة عربية سلام'],
    ['Devanagari conjuncts and reordering', 'Indic', 'हिन्दी क्षत्रिय'],
  ])('%s', async (_, family, text) => {
    GlobalFonts.register(FONTS[family], family);
    const context = createCanvas(400, 80).getContext('2d');
    context.font = `50px ${family}`;
    context.fillText(text, 10, 55);
    const { data } = context.getImageData(0, 0, 400, 80);
    const content = `${fontFace(family, FONTS[family])}<text x="10" y="55" font-size="50" font-family="${family}">${text}</text>`;
    const image = await draw(svg(content, 400, 80), BUNDLED);
    const unshared = data.reduce(
      (sum, alpha, i) => (i % 4 === 3 ? sum + Math.abs(alpha - image.data[i]) / 255 : sum),
      0,
    );
    // Skia hints its glyphs. One wrong form, or a pair without its kerning, would differ by over half.
    expect(unshared / image.area()).toBeLessThan(0.3);
  });
});

const latin = (content, style = '') =>
  `${fontFace('L', FONTS.Latin)}<text y="50" style="font:50px L;${style}">${content}</text>`;
const inkOf = async (markup) => (await draw(svg(markup, 300, 80), BUNDLED)).area();
const widthOf = async (markup) => (await measure(markup, BUNDLED)).all[2];

test('a variable font takes its weight from the request or the settings', async () => {
  const [light, normal, heavy] = await Promise.all(
    [200, 400, 550].map((weight) => inkOf(latin('Hl', `font-weight:${weight}`))),
  );
  expect(normal).toBeGreaterThan(light * 1.5);
  expect(heavy).toBeGreaterThan(normal * 1.2);
  expect(await inkOf(latin('Hl', "font-variation-settings:'wght' 550"))).toBe(heavy);
});

test('kerning carries across a change of colour, and can be turned off', async () => {
  const kerned = await widthOf(latin('AV'));
  expect(await widthOf(latin('A<tspan fill="red">V</tspan>'))).toBe(kerned);
  expect(await widthOf(latin('AV', 'font-kerning:none'))).toBeGreaterThan(kerned + 1);
});

test.each([
  ['the old kern table is read', 'ab', 17],
  ['a pair is kerned across a change of size', 'a<tspan font-size="20">b</tspan>', 27],
  ['but not with a superscript', 'a<tspan font-size="5" baseline-shift="super">b</tspan>', 15],
])('%s', async (_, content, width) => {
  const kern = join(u16(0, 1), u16(0, 20, 1, 1, 6, 0, 0), u16(1, 2, -300));
  const { all } = await measure(
    `<text font-family="K">${content}</text>`,
    withFonts(makeFont({ family: 'K', tables: { kern } })),
  );
  expect(all[2]).toBe(width);
});

test.each([
  ['a ligature forms, also across a plain span', 'a<tspan>b</tspan>', 10],
  ['a position breaks it', 'a<tspan dx="0">b</tspan>', 20],
  ['a colour breaks it', 'a<tspan fill="red">b</tspan>', 20],
  ['letter spacing breaks it', '<tspan letter-spacing="1">ab</tspan>', 21],
  ['font-variant turns it off', '<tspan font-variant="no-common-ligatures">ab</tspan>', 20],
])('%s', async (_, content, width) => {
  // Puts glyph 3 for glyphs 1 and 2.
  const GSUB = gsub('liga', 4, join(u16(1, 8, 1, 14), u16(1, 1, 1), u16(1, 4), u16(3, 2, 2)));
  const { all } = await measure(
    `<text font-family="L">${content}</text>`,
    withFonts(makeFont({ family: 'L', tables: { GSUB } })),
  );
  expect(all[2]).toBe(width);
});

test('Arabic joins across spans, and takes no letter spacing', async () => {
  const arabic = (content) => `${fontFace('A', FONTS.Arabic)}<text y="50" style="font:50px A">${content}</text>`;
  const whole = await widthOf(arabic('معكم'));
  expect(await widthOf(arabic('مع<tspan fill="red">كم</tspan>'))).toBe(whole);
  expect(await widthOf(arabic('<tspan letter-spacing="9">معكم</tspan>'))).toBe(whole);
});

describe('the bundled font', () => {
  // The advances of H, e, l, l and o in Arial and Helvetica, in thousandths of an em.
  test.each([
    ['normal', 722 + 556 + 222 + 222 + 556],
    ['bold', 722 + 556 + 278 + 278 + 611],
  ])("%s text has Arial's widths", async (weight, width) => {
    const { all } = await measure(
      `<text style="font:${weight} 1000px Arial" text-decoration="underline">Hello</text>`,
      BUNDLED,
    );
    expect(Math.abs(all[2] - width)).toBeLessThan(1);
  });
});
