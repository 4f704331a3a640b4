import { expect, test } from 'vitest';
import { makeFont, makeWoff } from '../../support/font.js';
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
