import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { markupOf } from '../../src/xml/dom.js';
import { read } from '../support/xml.js';

const svg = (id, size = 9) => `<svg id="${id}" width="${size}" height="${size}"><svg id="inner"/></svg>`;
const idOf = async (markup, nth?) => (await read(markup, {}, { nth })).outline[1].id;
const FIGURE = `<figure><div><span>${svg('a')}cats</span><span>${svg('b')}dogs</span></div>${svg('c', 640)}</figure>`;

describe('markup that wraps an SVG', () => {
  test.each([
    `<mjx-container jax="SVG" display>${svg('a')}<mjx-assistive-mml><math><mi>x</mi></math></mjx-assistive-mml></mjx-container>`,
    `<div title="<svg>" class=chart><br>\n${svg('a')}<p></div>`,
    `<div><!-- <svg> --><script>x = '<svg>'</script>${svg('a')}<template>${svg('b')}</template></div>`,
    `<div></svg><svg id="a"><style><![CDATA[ </svg> ]]></style></svg></div>`,
    `<?xml version="1.0"?><box xmlns="urn:x"><svg:svg id="a"/></box>`,
  ])('is read without a warning: %s', async (markup) => {
    const { outline, warnings } = await read(markup);
    expect([outline[0], outline[1].id, warnings]).toEqual(['svg', 'a', []]);
  });

  test('keeps its lines and columns', async () => {
    const { elements, locate } = await read('<div>\r\n <svg>\r\n  <g/></svg></div>');
    expect(locate(elements[1])).toEqual({ line: 3, column: 3 });
    await expect(read('<div>\n<svg><g></svg></div>')).rejects.toMatchObject({ code: 'malformed-xml', line: 2 });
    await expect(read('<div><svg><g>')).rejects.toThrow('cut short');
  });

  test('gives its stylesheets, and a warning for its own text', async () => {
    const { stylesheets, warnings } = await read(`<div><style>#a{r:5%}</style>${svg('a')}\n<h2> Sales</h2></div>`);
    expect(stylesheets).toEqual(['data:text/css,%23a{r:5%25}']);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('"Sales"'), line: 2, column: 6 }]);
  });

  test('warns of a colour or a font that the SVG would inherit, and of no other style', async () => {
    const warningsFor = async (style) => (await read(`<div style="${style}">${svg('a')}</div>`)).warnings;
    expect(await warningsFor('margin:0; color: red')).toMatchObject([{ message: expect.stringContaining('<div>') }]);
    expect(await warningsFor('font-size:9px')).toHaveLength(1);
    expect(await warningsFor('position: relative; caret-color: red')).toEqual([]);
  });

  test('needs a choice among several', async () => {
    await expect(read(FIGURE)).rejects.toThrow(/holds 3 SVG documents.*--nth.*largest is number 3/);
    expect([await idOf(FIGURE, 1), await idOf(FIGURE, 3), await idOf(svg('a') + svg('b'), 2)]).toEqual(['a', 'c', 'b']);
    await expect(idOf(FIGURE, 4)).rejects.toThrow('no SVG document number 4: the markup holds 3');
  });

  test('is a whole page only by choice, and never a linked file', async () => {
    const page = `<!DOCTYPE html><html><title>404</title><body>${svg('a')}`;
    await expect(read(page)).rejects.toThrow(/HTML page.*--nth/);
    expect(await idOf(page, 1)).toBe('a');
    await expect(read(`<div>${svg('a')}</div>`, {}, null)).rejects.toThrow('root element is "div"');
  });
});

describe('a DOM element', () => {
  const elementOf = (html) => new JSDOM(html).window.document.body.firstElementChild;

  test('is read as the tree that the browser has', async () => {
    const element = elementOf(`<svg viewbox="0 0 1 1" @click=x><text data-a='"<&amp;\n'>a&nbsp;&lt;]]></text><!-- - -->
      <foreignobject><p>b<br>c</p></foreignobject><use/></svg>`);
    element.lastChild.setAttributeNS('http://www.w3.org/1999/xlink', 'href', '#x');
    expect(await read(markupOf(element))).toMatchObject({
      warnings: [],
      outline: [
        'svg',
        { viewBox: '0 0 1 1' },
        ['text', { 'data-a': '"<&\n' }, 'a\u00a0<]]>'],
        ['foreignObject', {}, ['html:p', {}, 'b', ['html:br', {}], 'c']],
        ['use', { 'xlink:href': '#x' }],
      ],
    });
  });

  test('may wrap the SVG, but not lie inside it', async () => {
    expect(await idOf(markupOf(elementOf(FIGURE)), 3)).toBe('c');
    const styled = elementOf(`<div><style>svg > g {}</style>${svg('a')}</div>`);
    expect((await read(markupOf(styled))).stylesheets).toEqual(['data:text/css,svg > g {}']);
    expect(() => markupOf(elementOf('<svg><g/></svg>').firstChild)).toThrow('pass the <svg>');
  });
});
