import { expect, test } from 'vitest';
import { read } from '../support/xml.js';

const withEntities = (declarations, body) => `<!DOCTYPE svg PUBLIC "a>b" "c[d" [${declarations}]><svg>${body}</svg>`;
const textOf = async (markup) => (await read(markup)).elements[1].children[0];

test('character references, and entities of XML and HTML, are decoded once', async () => {
  const text = '&#x41;&#66;&#x1F600;&amp;lt;&nbsp;&eacute;&rarr;&#x110000;';
  expect(await textOf(`<svg><text>${text}</text></svg>`)).toBe('AB😀&lt;\u00a0é→\ufffd');
});

test('a lone ampersand is kept, with a warning', async () => {
  const { outline, warnings } = await read('<svg href="?a=1&b=2"><text>Q & A</text></svg>');
  expect(outline).toEqual(['svg', { href: '?a=1&b=2' }, ['text', {}, 'Q & A']]);
  expect(warnings).toMatchObject([{ code: 'repaired-markup' }]);
});

test('declared entities nest, the first declaration wins, and they may name a namespace', async () => {
  const { outline } = await read(`<!DOCTYPE svg [ <!-- it's --> <!ENTITY ns "http://www.w3.org/2000/svg">
    <!ELEMENT svg ANY> <!ENTITY % p SYSTEM "x"> %p; <!ENTITY a '"&b;"'> <!ENTITY b "&#38;#60;&amp;"> <!ENTITY b "no">
  ]><svg xmlns="&ns;" id="&a;"/>`);
  expect(outline).toEqual(['svg', { id: '"<&"' }]);
});

test("an entity's markup becomes elements, except in CDATA, and later lines keep their numbers", async () => {
  const declarations = `<!ENTITY c "red"><!ENTITY r "<rect\nfill='&c;'/>"><!ENTITY two "&r;&#60;g/>">`;
  const { outline, elements, locate } = await read(
    withEntities(declarations, '<?a <!-- ?>&two;\n<text><![CDATA[&r;]]></text>'),
  );
  expect(outline.slice(2)).toEqual([
    ['rect', { fill: 'red' }],
    ['g', {}],
    ['text', {}, '&r;'],
  ]);
  expect(locate(elements[3])).toEqual({ line: 3, column: 1 });
});

test('an entity that holds itself is an error', async () => {
  await expect(read(withEntities('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'))).rejects.toThrow(/refers to itself/);
});

test('growth is counted over the whole document', async () => {
  const uses = (count) => withEntities(`<!ENTITY a "${'x'.repeat(100)}">`, '<g id="&a;"/>'.repeat(count));
  await read(uses(10), { expansion: 1000 });
  await expect(read(uses(11), { expansion: 1000 })).rejects.toThrow(/expansion limit/);
});

test('a long chain of entities meets the depth limit, not the end of the stack', async () => {
  const chain = Array.from({ length: 50_000 }, (_, i) => `<!ENTITY e${i} "&e${i + 1};">`).join('');
  await expect(read(withEntities(chain, '&e0;'))).rejects.toThrow(/depth limit/);
});

test('a parameter entity holds declarations, and may hold another', async () => {
  const declarations = `<!ENTITY % a "<!ENTITY c 'lime'>"><!ENTITY % b "&#37;a; <!ATTLIST g id CDATA '&c;'>"> %b; %none;`;
  expect((await read(withEntities(declarations, '<g/>'))).outline[2]).toEqual(['g', { id: 'lime' }]);
});

test.each([
  ['<!ENTITY % a "&#37;a;"> %a;', /refers to itself/],
  [
    `<!ENTITY % e0 "<!-- ${'x'.repeat(999)} -->">${Array.from({ length: 30 }, (_, i) => `<!ENTITY % e${i + 1} "%e${i};%e${i};">`).join('')} %e30;`,
    /expansion limit/,
  ],
])('parameter entities cannot grow without end: %#', async (declarations, message) => {
  await expect(read(withEntities(declarations, ''))).rejects.toThrow(message);
});

test('attribute defaults fill gaps, the first wins, and they may declare a namespace', async () => {
  const declarations = `<!ATTLIST svg xmlns:l CDATA #FIXED "http://www.w3.org/1999/xlink">
    <!ATTLIST use id ID #IMPLIED fill (red | lime) 'lime' x CDATA "1>" l:href CDATA "#a"> <!ATTLIST use fill CDATA "red">`;
  expect((await read(withEntities(declarations, '<use x="2"/><g/>'))).outline.slice(2)).toEqual([
    ['use', { x: '2', fill: 'lime', 'xlink:href': '#a' }],
    ['g', {}],
  ]);
});

test('attribute defaults count as growth', async () => {
  const markup = withEntities(`<!ATTLIST g id CDATA "${'x'.repeat(100)}">`, '<g/>'.repeat(11));
  await expect(read(markup, { expansion: 1000 })).rejects.toThrow(/expansion limit/);
});
