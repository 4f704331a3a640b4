import { describe, expect, test } from 'vitest';
import { gsub, makeFont, makeWoff, u16 } from '../../support/font.js';
import { fontFace, measure, withFonts } from '../../support/text.js';
import { workspace } from '../../support/workspace.js';

const TEXT = '<text font-family="Web"><tspan id="a">a</tspan><tspan id="b" font-weight="bold">b</tspan></text>';
const heights = ({ a, b }) => [-a[1], -b[1]];

test('rules are matched by their descriptors, and hide an installed family', async () => {
  const rules =
    fontFace('Web', makeFont({ top: 100 })) + fontFace('Web', makeWoff({ top: 200 }), 'font-weight:600 800');
  expect(heights(await measure(rules + TEXT, withFonts(makeFont({ family: 'Web' }))))).toEqual([1, 2]);
});

test('unicode-range joins several files into one face, the later rule first', async () => {
  const rules =
    fontFace('Web', makeFont({ top: 100 })) + fontFace('Web', makeFont({ top: 200 }), 'unicode-range:U+62-63,U+4??');
  expect(heights(await measure(rules + TEXT.replace('bold', 'normal')))).toEqual([1, 2]);
});

test('a face whose range the text does not touch is not read', async () => {
  const asked = [];
  const css = ['U+61', 'U+4??']
    .map((range, i) => `@font-face{font-family:Web;src:url(${i}.ttf);unicode-range:${range}}`)
    .join('');
  await measure(TEXT, { ...withFonts(), css, resolve: (href) => asked.push(href) && makeFont() });
  expect(asked).toEqual(['0.ttf']);
});

test('sources are tried in turn: other formats, missing files, local names and files', async () => {
  const { path } = workspace({ 'fonts/web.ttf': makeFont({ top: 300 }) });
  const css = `@font-face{font-family:Web;src:url(w.eot) format("embedded-opentype"),url(no.ttf),local(No),url("fonts/web.ttf")}
    @font-face{font-family:Web;font-weight:bold;src:local("Other-400")}`;
  const measured = await measure(TEXT, {
    ...withFonts(makeFont({ family: 'Other', top: 400 })),
    css,
    baseDir: path(''),
  });
  expect(heights(measured)).toEqual([3, 4]);
  expect(measured.warnings).toEqual([]);
});

test('a font that cannot be had is a warning only if its family is used', async () => {
  const rule = '<style>@font-face{font-family:Web;src:url(elsewhere.woff2)}</style>';
  expect((await measure(`${rule}<text>a</text>`)).warnings).toEqual([]);
  expect((await measure(rule + TEXT)).warnings.map(({ code }) => code)).toEqual(['resource-blocked', 'missing-font']);
});

test('a font belongs to its document', async () => {
  await measure(fontFace('Web', makeFont({ top: 100 })) + TEXT);
  expect((await measure(TEXT)).a[1]).toBe(-8);
});

test('a font that is passed under the name of a rule stands in for one that is out of reach', async () => {
  const rule = '<style>@font-face{font-family:Web;src:url(elsewhere.woff2)}</style>';
  const { a, warnings } = await measure(rule + TEXT, withFonts({ name: 'Web', data: makeFont({ top: 300 }) }));
  expect([a[1], warnings]).toEqual([-3, []]);
});

describe('descriptors', () => {
  const inkOf = async (descriptors, style = '', font = makeFont()) =>
    (await measure(`${fontFace('Web', font, descriptors)}<text style="font-family:Web;${style}">ab</text>`)).all;

  test.each([
    ['size-adjust:150%', '', [0, -12, 30, 3]],
    ['size-adjust:150%', 'dominant-baseline:text-top', [0, 0, 30, 15]],
    ['size-adjust:150%', 'font-size-adjust:1', [0, -16, 40, 4]],
    ['size-adjust:1.5', '', [0, -8, 20, 2]],
    ['size-adjust:-50%', '', [0, -8, 20, 2]],
    ['ascent-override:200%', 'dominant-baseline:text-top', [0, 12, 20, 22]],
    ['descent-override:50%;size-adjust:200%', 'dominant-baseline:text-bottom', [0, -26, 40, -6]],
  ])('%s with %s', async (descriptors, style, expected) => {
    expect(await inkOf(descriptors, style)).toEqual(expected);
  });

  // The feature turns the second letter into a space.
  const withFeature = (tag) => makeFont({ characters: 'ab', tables: { GSUB: gsub(tag, 1, u16(1, 6, 1, 1, 1, 2)) } });

  test.each([
    ['ss01', 'font-feature-settings:"ss01"', '', 10],
    ['ss01', 'font-feature-settings:"ss01"', "font-feature-settings:'ss01' off", 20],
    ['sups', '', 'font-variant-position:super', 10],
    ['jp78', '', 'font-variant:jis78', 10],
    ['sups', '', 'font-variant-position:super;font:10px Web', 20],
  ])('the feature %s under %s and %s', async (tag, descriptors, style, right) => {
    expect((await inkOf(descriptors, style, withFeature(tag)))[2]).toBe(right);
  });

  test.each([
    ['normal', 1],
    ['oblique 8deg', 1],
    ['oblique 25deg', 2],
    ['oblique 60deg', 2],
    ['italic', 3],
  ])('font-style: %s picks among ranges of angles', async (style, height) => {
    const rules = ['oblique 0deg 10deg', 'oblique 30deg 20deg', 'italic'].map((range, i) =>
      fontFace('Web', makeFont({ top: 100 * (i + 1) }), `font-style:${range}`),
    );
    expect((await measure(`${rules.join('')}<text style="font:${style} 10px Web">a</text>`)).all[1]).toBe(-height);
  });
});

test('a face is read for a capital that only the language makes', async () => {
  const rule = fontFace('Web', makeFont({ characters: 'İ', top: 300 }), 'unicode-range:U+130');
  const text = '<text lang="tr" font-family="Web" style="text-transform:uppercase">i</text>';
  expect((await measure(rule + text)).all).toEqual([0, -3, 10, 2]);
});
