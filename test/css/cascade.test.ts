import { describe, expect, test } from 'vitest';
import { sceneOf } from '../support/read-scene.js';

const [RED, LIME, BLUE, BLACK] = ['#ff0000', '#00ff00', '#0000ff', '#000000'];

/** The fill of `g#p.q > rect#a.b.c`, whose parent is blue. */
async function fillOf(css, attributes = '', options = {}) {
  const rect = `<rect id="a" class="b c" width="9" height="9" ${attributes}/>`;
  return (await sceneOf(`<style><![CDATA[${css}]]></style><g id="p" class="q" fill="blue">${rect}</g>`, options))
    .fills[0];
}

describe('lime wins', () => {
  test.each([
    ['a rule over an attribute', '*{fill:lime}', 'fill="red"'],
    ['style over a rule', '#a{fill:red}', 'style="fill:lime"'],
    ['an important rule over style', 'rect{fill:lime ! IMPORTANT}', 'style="fill:red"'],
    ['important style over an important rule', '#a{fill:red!important}', 'style="fill:lime!important"'],
    ['an id over classes', '#a{fill:lime} .q .b.c{fill:red}'],
    ['a class over names', '.b{fill:lime} svg g rect{fill:red}'],
    ['a name over :where()', 'rect{fill:lime} :where(#a){fill:red}'],
    [':is() by its strongest argument', ':is(#z,rect){fill:lime} .b{fill:red}'],
    ['the later of equals', '.c{fill:red} .b{fill:lime}'],
    ['a valid value over a later invalid one', 'rect{fill:lime;fill:bogus}', 'style="fill:rgb("'],
    ['in any case, among comments', '', 'style="/*;*/ FILL : /* fill:red */ Lime"'],
    ['no layer over a layer', 'rect{fill:lime} @layer x{#a{fill:red}}'],
    ['the layer that is named later', '@layer x,y; @layer y{rect{fill:lime}} @layer x{#a{fill:red}}'],
    ['a layer over its sublayer', '@layer x{rect{fill:lime} @layer y{#a{fill:red}}}'],
    ['the earlier layer if important', '@layer x{rect{fill:lime!important}} #a{fill:red!important}'],
    ['a nested rule', '.b{fill:red} g{ > .b{fill:lime} }'],
    ['a rule nested in its subject', '.b{fill:red; .q &{fill:lime}}'],
    ['a declaration after a nested rule', '.b{ &{fill:red} fill:lime}'],
    ['after an unknown at-rule', '@foo{a{b:c}} <!-- rect{fill:lime} -->'],
    ['over a list with an invalid selector', 'rect{fill:lime} #a,>{fill:red}'],
    ['over a rule after a stray semicolon', 'rect{fill:lime}; #a{fill:red}'],
    ['beside braces in a string', 'g{content:"}{"} rect{fill:lime'],
  ])('%s', async (_, css, attributes) => expect(await fillOf(css, attributes)).toBe(LIME));

  test('from the css option, which comes last', async () => {
    expect(await fillOf('rect{fill:red}', '', { css: 'rect{fill:lime}' })).toBe(LIME);
  });
});

test.each([
  ['inherit', BLUE],
  ['unset', BLUE],
  ['initial', BLACK],
  ['revert-layer', RED],
])('fill: %s', async (keyword, expected) => expect(await fillOf(`rect{fill:${keyword}}`, 'fill="red"')).toBe(expected));

test('opacity is inherited only on request', async () => {
  const { root } = await sceneOf('<g opacity=".5"><circle r="1"/><circle r="1" opacity="inherit"/></g>');
  expect(root.children.map(({ kind, opacity }) => [kind, opacity])).toEqual([
    ['shape', undefined],
    ['group', 0.5],
  ]);
});

test('currentColor is looked up where it is used, and starts as the color option', async () => {
  const color = { r: 0, g: 0, b: 1, a: 1 };
  const { fills } = await sceneOf('<g fill="currentColor"><circle r="1"/><circle r="1" color="red"/></g>', { color });
  expect(fills).toEqual([BLUE, RED]);
});

test('ems are fixed where they are declared, after the font size', async () => {
  const { shapes } = await sceneOf(
    '<g stroke-width="2em" font-size="5"><circle r="1em" font-size="200%" stroke="red"/></g>',
  );
  expect([shapes[0].stroke.pen.width, shapes[0].primitive.rx]).toEqual([10, 10]);
});

describe('variables', () => {
  test.each([
    ['are inherited', ':root{--x:lime} rect{fill:var(--x)}', LIME],
    ['are substituted where they are declared', 'g{--x:lime;--y:var(--x)} rect{--x:red;fill:var(--y)}', LIME],
    ['may be declared after their use', 'rect{fill:var(--y);--y:rgb(0 var(--x) 0);--x:255}', LIME],
    ['keep their case', 'rect{--x:lime;--X:red;fill:VAR(--x)}', LIME],
    ['fall back', 'rect{fill:var(--no,var(--nor, rgb(0,255,0)))}', LIME],
    ['in a circle are all invalid', 'rect{--x:var(--y,red);--y:var(--x,red);fill:var(--x,lime)}', LIME],
    ['that are missing unset the property', 'rect{fill:red;fill:var(--no)}', BLUE],
    ['can be registered', '@property --x{syntax:"*";inherits:true;initial-value:lime} rect{fill:var(--x)}', LIME],
  ])('%s', async (_, css, expected) => expect(await fillOf(css)).toBe(expected));

  test('that are registered as lengths fix their ems where they are declared', async () => {
    const css = '@property --x{syntax:"<length>";inherits:true;initial-value:0px} g{--x:2em;font-size:5px}';
    const { shapes } = await sceneOf(`<style><![CDATA[${css}]]></style><g><circle font-size="1" r="var(--x)"/></g>`);
    expect(shapes[0].primitive.rx).toBe(10);
  });

  test('do not join what follows them', async () => {
    const { shapes } = await sceneOf('<circle r="1" stroke="red" style="--n:4;stroke-width:var(--n)px"/>');
    expect(shapes[0].stroke.pen.width).toBe(1);
  });

  test('work in attributes', async () => {
    const { shapes, fills } = await sceneOf('<circle style="--r:4px;--c:red" r="var(--r)" fill="var(--c)"/>');
    expect([shapes[0].primitive.rx, fills[0]]).toEqual([4, RED]);
  });

  test('that double at each step run into the expansion limit', async () => {
    const steps = Array.from({ length: 40 }, (_, i) => `--v${i + 1}:var(--v${i}) var(--v${i})`);
    await expect(fillOf(`rect{--v0:red;${steps.join(';')}}`)).rejects.toThrow(/expansion limit/);
  });

  test('in an endless chain run into the depth limit', async () => {
    const steps = Array.from({ length: 20000 }, (_, i) => `--v${i}:var(--v${i + 1})`);
    await expect(fillOf(`rect{${steps.join(';')}}`)).rejects.toThrow(/depth limit/);
  });
});

describe('conditions', () => {
  test.each([
    ['@media screen', true],
    ['@media print', false],
    ['@media not print', true],
    ['@media print, (orientation: portrait)', true],
    ['@media only screen and (min-width: 100px) and (max-height: 7em)', true],
    ['@media (width > 100px)', false],
    ['@media (50px < width <= 100px)', true],
    ['@media (aspect-ratio: 2/2) and (not (hover))', true],
    ['@media (min-resolution: 192dpi)', false],
    ['@media (unknown: 1)', false],
    ['@media (prefers-color-scheme: dark)', false],
    ['@supports (fill: oklch(0 0 0))', true],
    ['@supports (fill: bogus) or (-moz-appearance: none)', false],
    ['@supports not (fill: bogus)', true],
  ])('%s is %s', async (rule, holds) => expect(await fillOf(`${rule}{rect{fill:lime}}`)).toBe(holds ? LIME : BLUE));

  test('colorScheme decides queries and light-dark(), unless color-scheme allows only one', async () => {
    const dark = { colorScheme: 'dark' };
    expect(await fillOf('@media (prefers-color-scheme:dark){rect{fill:lime}}', '', dark)).toBe(LIME);
    expect(await fillOf('rect{fill:light-dark(red,lime)}', '', dark)).toBe(LIME);
    expect(await fillOf('rect{fill:light-dark(lime,red);color-scheme:only light}', '', dark)).toBe(LIME);
  });
});

describe('imports', () => {
  const files = { 'a.css': '@import "b.css" layer(x); @import url(a.css); rect{fill:lime}', 'b.css': '#a{fill:red}' };
  const resources = { load: async (key) => ({ bytes: new TextEncoder().encode(files[key]), key, resources }) };
  const RECT = '<rect id="a" width="9" height="9"/>';

  test.each([
    '<style>@import url("a.css");</style>',
    '<link xmlns="http://www.w3.org/1999/xhtml" rel="stylesheet" href="a.css"/>',
  ])('%s is followed, and a circle is cut', async (link) => {
    expect(await sceneOf(link + RECT, { resources })).toMatchObject({ fills: [LIME], codes: ['circular-reference'] });
  });

  test.each([
    ['UTF-16LE', Buffer.from('\ufeff.é{fill:lime}', 'utf16le')],
    ['UTF-16BE', Buffer.from('\ufeff.é{fill:lime}', 'utf16le').swap16()],
    ['its @charset', Buffer.from('@charset "iso-8859-1";.é{fill:lime}', 'latin1')],
    ['UTF-8, whatever @charset says of UTF-16', Buffer.from('@charset "utf-16";.é{fill:lime}')],
  ])('may be in %s', async (_, bytes) => {
    const style = `<style>@import "data:text/css;base64,${bytes.toString('base64')}";</style>`;
    expect((await sceneOf(`${style}<circle class="é" r="1"/>`)).fills).toEqual([LIME]);
  });

  test('for another medium are not read, and those out of reach are reported', async () => {
    expect((await sceneOf('<style>@import "b.css" print;</style>')).codes).toEqual([]);
    expect((await sceneOf('<style>@import "b.css";</style>')).codes).toEqual(['resource-blocked']);
  });
});

test('what is ignored is reported', async () => {
  const { codes } = await sceneOf(
    '<style>a > > b{fill:red}</style><circle r="1" fill="bogus" style="backdrop-filter:blur(1px);cursor:move"/>',
  );
  expect(codes.sort()).toEqual(['invalid-css', 'invalid-value', 'unsupported-feature']);
});

test('of the stylesheets with titles, only those with the first apply', async () => {
  const sheets =
    '<style title="a">rect{fill:red}</style><style title="a">rect{fill:lime}</style><style title="b">rect{fill:red}</style>';
  expect((await sceneOf(`${sheets}<rect width="1" height="1"/>`)).fills).toEqual(['#00ff00']);
});
