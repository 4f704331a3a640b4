import { describe, expect, test } from 'vitest';
import { fromMacRoman } from '../../src/text/fonts/cmap.js';
import { instanceFor } from '../../src/text/fonts/instance.js';
import { join, makeFont, u16, u32 } from '../support/font.js';
import { fontFace, measure, withFonts } from '../support/text.js';

/** Each face is known by how high its glyphs are: its `top` in the font's units. */
async function topOf(style, fonts, text = 'a') {
  const { all } = await measure(
    `<text style="font-synthesis:none;${style}">${text}</text>`,
    withFonts(...fonts.map(makeFont)),
  );
  return Math.round((-all[1] / (all[2] - all[0])) * 1000);
}

describe('CSS font matching', () => {
  test.each([
    [400, [300, 500, 600], 500],
    [400, [300, 600], 300],
    [500, [400, 600], 400],
    [450, [600, 700], 600],
    [300, [100, 400], 100],
    [300, [400, 500], 400],
    [600, [500, 900], 900],
    [800, [400, 700], 700],
  ])('weight %i of %j is %i', async (wanted, weights, expected) => {
    const faces = weights.map((weight) => ({ family: 'F', weight, top: weight }));
    expect(await topOf(`font-family:F;font-weight:${wanted}`, faces)).toBe(expected);
  });

  const FAMILY = [
    { family: 'F', top: 100 },
    { family: 'F', top: 200, italic: true },
    { family: 'F', top: 300, weight: 700 },
    { family: 'F', top: 400, widthClass: 3 },
    { family: 'Two Words', top: 500 },
  ];

  test.each([
    ['style counts before weight', 'font-family:F;font-style:oblique;font-weight:bold', 200],
    ['width counts before style', 'font-family:F;font-style:italic;font-stretch:semi-condensed', 400],
    ['bolder is relative', 'font-family:F;font-weight:bolder', 300],
    ['names ignore case and quotes', "font-family:None, 'two words', F", 500],
    ['a PostScript name picks one face', 'font-family:F-700', 300],
    ['the shorthand sets all', 'font:normal 700 20px / 1.5 None,F', 300],
    ['and resets what it leaves out', 'font-weight:bold;font:20px Two Words', 500],
    ['and counts for nothing without a family', 'font-family:F;font:bold 20px', 100],
  ])('%s', async (_, style, expected) => {
    expect(await topOf(style, FAMILY)).toBe(expected);
  });

  test('a missing Arial is replaced by a font with its widths', async () => {
    expect(await topOf('font-family:Arial', [{ family: 'Liberation Sans', top: 100 }])).toBe(100);
  });

  const TWINS = [
    { family: 'Liberation Sans', top: 100 },
    { family: 'Liberation Sans', top: 200, weight: 700 },
    { family: 'Liberation Sans', top: 300, weight: 700, italic: true },
    { family: 'Liberation Sans', top: 400, italic: true },
    ...FAMILY,
  ];

  test.each([
    ['ArialMT', 100],
    ['Arial-BoldMT', 200],
    ['Helvetica-Bold', 200],
    ['Helvetica-BoldOblique', 300],
    ['Arial-BoldMT;font-style:italic', 300],
    ['F-Bold', 300],
    ['F-Regular', 100],
    ['MyriadPro-It, sans-serif', 400],
    ['OpenSans-Black', 200],
    ['Absent-Bold, Liberation Sans', 100],
    ['Liberation Sans, Absent-Bold', 100],
  ])('the face name %s passes its weight and style to what stands in', async (names, expected) => {
    expect(await topOf(`font-family:${names}`, TWINS)).toBe(expected);
  });

  test('generic names follow the options', async () => {
    const fonts = { data: [makeFont({ top: 300 })], system: false, families: { monospace: 'Blocks' } };
    expect((await measure('<text font-family="monospace">a</text>', { fonts })).all[1]).toBe(-3);
  });
});

describe('fallback', () => {
  const FONTS = [
    { family: 'Plain', characters: 'x', top: 100 },
    { family: 'Marks', characters: 'x\u0332ж', top: 200 },
    { family: 'Other', characters: '字\ue000', top: 300 },
  ];

  test.each([
    ['goes down the list for each cluster', 'ж', 200],
    ['then to any font', '字', 300],
  ])('%s', async (_, text, expected) => {
    expect(await topOf('font-family:Plain,Marks', FONTS, text)).toBe(expected);
  });

  test('keeps a letter and its mark in one font', async () => {
    const { s } = await measure(
      '<text font-family="Plain,Marks">x<tspan id="s">x\u0332</tspan></text>',
      withFonts(...FONTS.map(makeFont)),
    );
    expect([s[0], s[1], s[3]]).toEqual([10, -2, 2]);
  });

  test.each(['語', '\ue000'])('draws a box for %s, and names it', async (character) => {
    const { all, warnings } = await measure(`<text>${character}</text>`, withFonts(...FONTS.map(makeFont)));
    expect(all).toEqual([0, -1, 1, 0]);
    expect(warnings).toMatchObject([{ code: 'missing-glyph', message: expect.stringContaining(character) }]);
  });

  test('missing glyphs are one warning for each list of families, at any size', async () => {
    const [first, second] = ['一二三四五六', '七八九十百千'];
    const { warnings } = await measure(
      `<text>${first}</text><text font-size="20">${second + first}</text><text font-family="Blocks">語</text>`,
    );
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/U\+4E00 \(一\), .*\(八\) and 4 more/),
      expect.stringMatching(/\(語\) in text of the family "Blocks"/),
    ]);
  });

  test.each([
    ['👩\u200d🚀', ['U+1F680']],
    ['👩🏽', ['U+1F3FD']],
    ['👩\ufe0f\u200d👩', []],
  ])('the parts of the emoji %s that no font has are named', async (emoji, lacked) => {
    const { warnings } = await measure(`<text>${emoji}</text>`, withFonts(makeFont({ family: 'E', characters: '👩' })));
    expect(warnings.flatMap(({ message }) => message.match(/U\+\w+/g))).toEqual(lacked);
  });

  test.each([
    '<font><font-face font-family="Hand"/></font>',
    '<style>@font-face{font-family:Hand;src:url(hand.svg#f) format("svg")}</style>',
  ])('text that asks for the SVG font of %s is told so', async (font) => {
    const { warnings } = await measure(`${font}<text font-family="Hand, Blocks">a</text>`);
    expect(warnings.at(-1)).toMatchObject({
      code: 'unsupported-feature',
      message: expect.stringMatching(/"Hand" is an SVG font/),
    });
  });

  test('a missing family is a warning that names it, unless a later name is found', async () => {
    const { warnings } = await measure(
      '<text font-family="Nowhere Grotesk">a</text><text font-family="Absent, Blocks">a</text>',
    );
    expect(warnings).toMatchObject([
      { code: 'missing-font', message: expect.stringMatching(/"Nowhere Grotesk".*"Blocks"/) },
    ]);
  });
});

describe('synthesis', () => {
  test('bold thickens the outline on all sides and keeps the advance', async () => {
    const { s } = await measure('<text font-size="56" font-weight="bold">a<tspan id="s">b</tspan></text>');
    expect(s).toEqual([55, -45.8, 113, 12.2]);
  });

  test('oblique leans by 14 degrees about the baseline', async () => {
    const { all } = await measure('<text font-style="italic">a</text>');
    const lean = Math.tan((14 * Math.PI) / 180);
    expect(all[0]).toBeCloseTo(-2 * lean, 1);
    expect(all[2]).toBeCloseTo(10 + 8 * lean, 1);
  });

  test('small capitals are capitals at 70%', async () => {
    const { s } = await measure('<text font-variant="small-caps">A<tspan id="s">bc</tspan></text>');
    expect(s).toEqual([10, -5.6, 24, 1.4]);
  });
});

describe('font-size-adjust', () => {
  test.each([
    ['1', 20],
    ['cap-height 0.35', 5],
    ['from-font', 10],
    ['-1', 10],
    ['1;font:10px Blocks', 10],
  ])('%s', async (value, width) => {
    expect((await measure(`<text style="font-size-adjust:${value}">a</text>`)).all[2]).toBe(width);
  });

  test('from-font scales a fallback to the first font', async () => {
    const first = fontFace('First', makeFont({ characters: 'x' }), 'size-adjust:300%');
    const { all } = await measure(`${first}<text font-family="First, Blocks" font-size-adjust="from-font">a</text>`);
    expect(all[2]).toBe(30);
  });
});

test.each([
  ['font-style:oblique 5deg', [0, -8, 10, 2]],
  ['font:italic bold 10px Blocks;font-synthesis-style:none;font-synthesis-weight:none', [0, -8, 10, 2]],
  ['font-variant:small-caps;font-synthesis:weight', [0, -8, 10, 2]],
])('nothing is faked for %s', async (style, expected) => {
  expect((await measure(`<text style="${style}">a</text>`)).all).toEqual(expected);
});

test('all-small-caps reduces capitals too', async () => {
  expect((await measure('<text style="font-variant:all-small-caps">Aa</text>')).all).toEqual([0, -5.6, 14, 1.4]);
});

describe('the axes of a variable font', () => {
  const axes = [
    ['slnt', [-20, 0]],
    ['opsz', [6, 72]],
  ];
  const traits = { weight: [400, 400], stretch: [100, 100], style: 'normal' };
  const face = { description: { axes, traits }, traits };
  const request = { ...traits, weight: 400, stretch: 100, slant: 14, variations: [], synthesis: { style: true } };

  test.each([
    [{}, { style: 'oblique', slant: 4 }, { slnt: -4 }],
    [{}, { style: 'italic' }, { slnt: -14 }],
    [{ traits: { ...traits, slant: [0, 10] } }, { style: 'italic' }, { slnt: -10 }],
    [{}, { hasOpticalSizing: true }, { opsz: 10 }],
    [{ settings: { variations: [['slnt', -8]] } }, { style: 'italic' }, { slnt: -8 }],
    [{ settings: { variations: [['slnt', -8]] } }, { variations: [['slnt', -2]] }, { slnt: -2 }],
  ])('%j with %j', (rule, asked, expected) => {
    const { variations, fakesOblique } = instanceFor({ face, traits, ...rule }, { ...request, ...asked }, 10);
    expect([Object.fromEntries(variations), fakesOblique]).toEqual([expected, false]);
  });
});

test('a font in Mac Roman has its characters where Apple puts them', async () => {
  const glyphs = Buffer.alloc(256);
  [glyphs[0x8e], glyphs[0xd2]] = [1, 2];
  const cmap = join(u16(0, 1, 1, 0), u32(12), u16(0, 262, 0), glyphs);
  const options = withFonts(makeFont({ family: 'Mac', top: 300, tables: { cmap } }));
  expect((await measure('<text font-family="Mac">é“</text>', options)).all).toEqual([0, -3, 20, 2]);
  // That is 0xd2 in Latin-1, and comes from another font.
  expect((await measure('<text font-family="Mac">Ò</text>', options)).all[1]).toBeLessThan(-7);
  const bytes = Array.from({ length: 256 }, (_, byte) => byte);
  expect(String.fromCharCode(...bytes.map(fromMacRoman))).toBe(new TextDecoder('macintosh').decode(Buffer.from(bytes)));
});

test.each([
  ['calc(300 + 400)', 700],
  ['calc(-5)', 100],
])('font-weight: %s', async (value, weight) => {
  const faces = [100, 400, 700].map((each) => ({ family: 'F', weight: each, top: each }));
  expect(await topOf(`font-family:F;font-weight:${value}`, faces)).toBe(weight);
});
