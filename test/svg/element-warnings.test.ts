import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

const DOT = '<rect width="1" height="1"/>';
const codesOf = async (markup, options) => (await draw(markup, options)).warnings.map(({ code }) => code);
const flow = (text) => `<flowRoot><flowRegion>${DOT}</flowRegion><flowPara>${text}</flowPara></flowRoot>`;

test.each([
  ['an unknown element', '<blink/>', ['unsupported-element']],
  ['flowed text', flow('words'), ['unsupported-element']],
  ['flowed text without words', flow(' '), []],
  ['an SVG font that no text uses', '<font><font-face font-family="Hand"/><glyph unicode="a"/></font>', []],
  ['a switch that passes over what a browser would', `<switch><g systemLanguage="xx"/><blink/>${DOT}</switch>`, []],
])('%s', async (_, markup, codes) => {
  expect(await codesOf(DOT + markup)).toEqual(codes);
});

test('a switch that takes its fallback for want of a feature says so', async () => {
  const html = '<foreignObject width="9" height="9"><video xmlns="http://www.w3.org/1999/xhtml"/></foreignObject>';
  const { area, warnings } = await draw(`<switch>${html}${DOT}</switch>`);
  expect([area(), warnings]).toMatchObject([
    1,
    [{ code: 'unsupported-feature', message: expect.stringMatching(/fallback/) }],
  ]);
});

test.each([
  ['nothing', '<script>draw()</script>'],
  ['only definitions', `<defs>${DOT}</defs>`],
  ['shapes without paint', `<g fill="none">${DOT}</g><g fill="transparent">${DOT}</g><g opacity="0">${DOT}</g>`],
  ['shapes on both sides of the page', '<rect x="-20" width="9" height="9"/><rect x="200" width="9" height="9"/>'],
])('a document with %s is an empty picture', async (_, markup) => {
  expect(await codesOf(markup)).toEqual(['empty-picture']);
  await expect(draw(markup, { strict: true })).rejects.toMatchObject({ code: 'strict' });
});

test.each([
  ['a background', '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" style="background: red"></svg>', {}],
  [
    'a filter that paints',
    '<filter id="f"><feFlood/></filter><rect width="9" height="9" fill="none" filter="url(#f)"/>',
    {},
  ],
  [
    'a moment that was asked for',
    '<rect height="9"><animate attributeName="width" to="9" dur="1"/></rect>',
    { time: 0 },
  ],
])('%s is no empty picture', async (_, markup, options) => {
  expect(await codesOf(markup, options)).toEqual([]);
});
