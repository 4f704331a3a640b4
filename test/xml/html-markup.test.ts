import { parse } from 'svg-parser';
import { expect, test } from 'vitest';
import { read } from '../support/xml.js';

test('bare and missing values are read, and nothing else changes on the way', async () => {
  const { outline, warnings } = await read(`<SVG xmlns=http://www.w3.org/2000/svg viewbox="0 0 1 1" width=10
hidden data-v-1 a\n=\n2><lineargradient id="007" gradientunits='a\\b' x1=1e3/><text title="<">&lt;<tspan>x="1"</tspan> <tspan/></text></SVG>`);
  expect(outline).toEqual([
    'svg',
    { viewBox: '0 0 1 1', width: '10', hidden: '', 'data-v-1': '', a: '2' },
    ['linearGradient', { id: '007', gradientUnits: 'a\\b', x1: '1e3' }],
    ['text', { title: '<' }, '<', ['tspan', {}, 'x="1"'], ' ', ['tspan', {}]],
  ]);
  expect(warnings).toMatchObject([{ code: 'repaired-markup', line: 1 }]);
});

test('a line break needs no end tag', async () => {
  const { outline } = await read('<svg><foreignObject><p>a<br>b<br/>c</p></foreignObject></svg>');
  expect(outline[2][2]).toEqual(['html:p', {}, 'a', ['html:br', {}], 'b', ['html:br', {}], 'c']);
});

test.each([
  ['<svg viewbox="0 0 1 1"/>', ['svg', { viewBox: '0 0 1 1' }]],
  ['<svg><clippath clippathunits="a"/></svg>', ['svg', {}, ['clipPath', { clipPathUnits: 'a' }]]],
])('%s gets its capitals back', async (markup, outline) => {
  expect(await read(markup)).toMatchObject({ outline, warnings: [{ code: 'repaired-markup' }] });
});

test.each(['<svg a=1><g></svg>', '<svg a=1></svg><svg></svg>', '<svg a=1></svg>junk', '<svg a=1></svg></scanvert><b>'])(
  '%s is wrong in HTML too',
  async (markup) => {
    await expect(read(markup)).rejects.toMatchObject({ code: 'malformed-xml' });
  },
);

test('a tree from svg-parser gives what its markup gives', async () => {
  const markup = '<svg width="10"><style><![CDATA[a>b{c:&amp;}]]></style><text x="0.5">&#65;&nbsp;</text></svg>';
  expect(await read(parse(markup))).toMatchObject({ outline: (await read(markup)).outline, warnings: [] });
});

test.each([
  null,
  undefined,
  5,
  {},
  { type: 'root', children: [null] },
  { type: 'root', children: [{ type: 'element' }] },
])('%j is not input', async (input) => {
  await expect(read(input)).rejects.toMatchObject({ code: 'invalid-input' });
});

test('a tree that holds itself meets the depth limit', async () => {
  const tree = parse('<svg/>');
  tree.children[0].children.push(tree.children[0]);
  await expect(read(tree)).rejects.toThrow(/depth limit/);
});
