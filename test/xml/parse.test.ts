import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read } from '../support/xml.js';

const SVG = 'http://www.w3.org/2000/svg';

describe('well-formed XML', () => {
  test('keeps order, text and values as written', async () => {
    const { outline, warnings } = await read(`<?xml version="1.0"?><!-- a --><svg id='007' a = "x>y">
      <text> a<!-- <b> -->b<![CDATA[ <&amp;> ]]><![CDATA[]]><?pi <c/> ?>c<tspan\t/> </text ><g></g></svg><!-- z -->\n`);
    expect(outline).toEqual([
      'svg',
      { id: '007', a: 'x>y' },
      ['text', {}, ' ab <&amp;> c', ['tspan', {}], ' '],
      ['g', {}],
    ]);
    expect(warnings).toEqual([]);
  });

  test('line ends become \\n in text and spaces in values', async () => {
    const { outline } = await read('<svg a="1\r\n2\r3\t4&#10;"><text>a\r\nb\rc</text></svg>');
    expect(outline).toEqual(['svg', { a: '1 2 3 4\n' }, ['text', {}, 'a\nb\nc']]);
  });

  test("JavaScript's own names are names like any other", async () => {
    const { elements } = await read('<svg __proto__="a"><constructor/><__proto__></__proto__><toString/></svg>');
    expect(elements.map(({ name }) => name)).toEqual(['svg', 'constructor', '__proto__', 'toString']);
    expect(elements[0].attributes).toEqual(['__proto__', 'a']);
  });

  test('a processing instruction may hold a lone quote', async () => {
    expect((await read(`<svg><?note it's ?><g a='1'/></svg>`)).outline).toEqual(['svg', {}, ['g', { a: '1' }]]);
  });

  test('the prolog names stylesheets', async () => {
    const { stylesheets } = await read(`<?xml-stylesheet href="a.css"?><!-- <?xml-stylesheet href="b.css"?> -->
      <?xml-stylesheet type="text/xsl" href="c.xsl"?><?xml-stylesheet type='text/css' href='d.css'?><svg/>`);
    expect(stylesheets).toEqual(['a.css', 'd.css']);
  });

  test('an element knows its place', async () => {
    const { elements, locate } = await read(`<svg>\r\n${'<g/>\n'.repeat(30_000)}  <rect/></svg>`);
    expect(locate(elements.at(-1))).toEqual({ line: 30_002, column: 3 });
    expect(locate(elements[1])).toEqual({ line: 2, column: 1 });
  });

  test('megabytes of text and of one value come through whole', async () => {
    const [text, value] = ['some &lt;text&gt; '.repeat(200_000), 'L1 2>'.repeat(1_000_000)];
    const { root } = await read(`<svg d="${value}"><!--${value}--><text>${text}</text></svg>`);
    expect(root.attributes[1] === value).toBe(true);
    expect(root.children[0].children[0] === 'some <text> '.repeat(200_000)).toBe(true);
  });

  test('any tree survives being written and read', async () => {
    const text = fc.string({ unit: fc.constantFrom(...`a1 <>&"'/=]-?!é😀`), minLength: 1 });
    const name = fc.constantFrom('g', 'a', 'a-b.c', 'é');
    const { node } = fc.letrec((tie) => ({
      node: fc
        .tuple(name, fc.dictionary(name, text), fc.array(fc.tuple(text, tie('child')), { maxLength: 3 }))
        .map(([tag, attributes, children]) => [tag, { ...attributes }, ...children.flat()]),
      child: fc.oneof({ maxDepth: 3 }, fc.constant(['g', {}]), tie('node')),
    }));
    const escaped = (raw) => raw.replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
    const write = (item) => {
      if (typeof item === 'string') return escaped(item);
      const [tag, attributes, ...children] = item;
      const start = tag + Object.entries(attributes).reduce((all, [key, raw]) => `${all} ${key}="${escaped(raw)}"`, '');
      return children.length ? `<${start}>${children.map(write).join('')}</${tag}>` : `<${start}/>`;
    };
    await fc.assert(
      fc.asyncProperty(node, async (tree) => {
        const whole = ['svg', {}, ['text', {}, tree]];
        expect((await read(write(whole))).outline).toEqual(whole);
      }),
    );
  });
});

describe('namespaces', () => {
  test('are known by their names, whatever the prefix, and only in scope', async () => {
    const { outline } = await read(`<s:svg xmlns:s="${SVG}" xmlns:l="http://www.w3.org/1999/xlink" xmlns="urn:x">
      <s:use l:href="#a" xml:space="preserve"/><g/><g xmlns="${SVG}" xmlns:s="urn:y"><s:g/></g><s:g/>
      <s:use xmlns:xlink="urn:z" xlink:href="#b"/></s:svg>`);
    expect(outline.slice(2)).toEqual([
      ['use', { 'xlink:href': '#a', 'xml:space': 'preserve' }],
      ['other:g', {}],
      ['g', {}, ['other:g', {}]],
      ['g', {}],
      ['use', { 'other:href': '#b' }],
    ]);
  });

  test('need no declaration', async () => {
    const { outline } = await read('<svg><use xlink:href="#a"/><foreignObject><p><b/></p></foreignObject><x:g/></svg>');
    expect(outline.slice(2)).toEqual([
      ['use', { 'xlink:href': '#a' }],
      ['foreignObject', {}, ['html:p', {}, ['html:b', {}]]],
      ['other:g', {}],
    ]);
  });
});

describe('malformed XML is an error with its place', () => {
  test.each([
    ['<svg>\n<g>\n</svg>', 3, 1, /found "<\/svg>" where "<g>" from line 2 should be closed/],
    ['<svg><g></gg></svg>', 1, 9, /should be closed/],
    ['<svg>\n<g/>', 2, 5, /cut short before "<svg>"/],
    ['<svg><g a="1', 1, 13, /cut short inside the value of "a"/],
    ['<svg><!-- a </svg>', 1, 19, /inside a comment/],
    ['<svg><![CDATA[ a </svg>', 1, 24, /inside a CDATA section/],
    ['<svg>\n <g a="1" a="2"/></svg>', 2, 11, /"a" is repeated/],
    ['<svg><g a="1"b="2"/></svg>', 1, 14, /expected a space/],
    ['<svg><g a="1/><g a="2"/></svg>', 1, 15, /is a quote missing/],
    ['<svg><1/></svg>', 1, 7, /expected an element name/],
    ['<svg>a < b</svg>', 1, 9, /expected an element name/],
    ['<svg><g/ ></svg>', 1, 8, /expected/],
    ['<svg>a<!DOCTYPE a>b</svg>', 1, 7, /expected a comment/],
    ['<svg/>junk', 1, 7, /after the end of the root/],
    ['<svg/>\n<svg/>', 2, 1, /after the end of the root/],
    ['<svg></svg></svg>', 1, 12, /after the end of the root/],
    ['</svg>', 1, 2, /expected an element/],
    ['<svg>\n<text>&nothing;</text></svg>', 2, 7, /"&nothing;" is not defined/],
  ])('%j', async (markup, line, column, message) => {
    const expected = { code: 'malformed-xml', line, column, message: expect.stringMatching(message) };
    await expect(read(markup)).rejects.toMatchObject(expected);
  });

  test.each([
    '<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY a "b">]><svg a="1"><!--c--><text>&a;<![CDATA[d]]></text><g/></svg>',
    '<svg width=1 hidden><svg></svg><g><rect x=1 /></g></svg>',
  ])('every truncation of %j', async (markup) => {
    await read(markup);
    for (let length = 0; length < markup.length; length++) {
      await expect(read(markup.slice(0, length))).rejects.toMatchObject({ name: 'ScanvertError' });
    }
  });
});

test('nesting goes to the limit and no further', async () => {
  const nested = (depth) => `<svg>${'<g>'.repeat(depth - 1)}${'</g>'.repeat(depth - 1)}</svg>`;
  expect((await read(nested(1024))).elements).toHaveLength(1024);
  await expect(read(nested(1025))).rejects.toThrow(/depth limit is 1024/);
});
