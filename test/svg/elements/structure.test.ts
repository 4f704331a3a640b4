import { describe, expect, test } from 'vitest';
import { draw } from '../../support/draw.js';
import { entries, sceneOf } from '../../support/read-scene.js';

const DOT = '<circle id="dot" r="1"/>';
const chain = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');

describe('use', () => {
  test('inherits from the use, and shifts after its transform', async () => {
    const { shapes, fills } = await sceneOf(
      `<defs fill="red">${DOT}</defs><use xlink:href="#dot" x="5" transform="scale(2)" fill="lime"/>`,
    );
    expect([fills[0], ...entries(shapes[0].matrix)]).toEqual(['#00ff00', 2, 0, 0, 2, 10, 0]);
  });

  test('keeps its own id, and not those of the copy', async () => {
    const { shapes } = await sceneOf(`${DOT}<use href="#dot"/><use id="u" href="#dot"/>`);
    expect(shapes.map(({ id }) => id)).toEqual(['dot', undefined, 'u']);
  });

  test('shares what is equal', async () => {
    const { shapes } = await sceneOf(
      '<defs><path id="p" d="M0 0H1V1"/></defs><use href="#p" fill="red"/><use href="#p" x="1" fill="red"/><use href="#p"/>',
    );
    expect(shapes[1].fill).toBe(shapes[0].fill);
    expect(shapes[2].primitive).toBe(shapes[0].primitive);
  });

  test('sizes a symbol, which is clipped and shown nowhere else', async () => {
    const image = await draw(
      '<symbol id="s" viewBox="0 0 2 2"><rect width="9" height="1"/></symbol><use href="#s" x="10" width="20" height="20"/>',
    );
    expect([image.area(), image.alpha(9, 5), image.alpha(29, 5)]).toEqual([200, 0, 255]);
  });

  test('of one element in two viewports resolves percentages in each', async () => {
    const { shapes } = await sceneOf(
      '<rect id="r" width="50%" height="1"/><use href="#r"/><svg width="10"><use href="#r"/></svg>',
    );
    expect(shapes.map(({ primitive }) => primitive.width)).toEqual([50, 50, 5]);
  });

  test.each([
    ['<use href="#nothing"/>', 'broken-reference'],
    ['<use href="other.svg#dot"/>', 'resource-blocked'],
    ['<use id="u" href="#u"/>', 'circular-reference'],
    ['<g id="g"><use href="#g"/></g>', 'circular-reference'],
    ['<defs><g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g></defs><use href="#a"/>', 'circular-reference'],
  ])('%s draws nothing, and the rest goes on', async (markup, code) => {
    expect(await sceneOf(markup + DOT)).toMatchObject({ fills: ['#000000'], codes: [code] });
  });
});

test('a group with display: contents only passes its style on', async () => {
  const image = await draw(
    '<g display="contents" fill="red" opacity=".5" transform="scale(2)"><rect width="5" height="5"/></g>',
  );
  expect([image.area(), image.at(0, 0)]).toEqual([25, [255, 0, 0, 255]]);
});

test('a nested svg clips unless its overflow is visible', async () => {
  const nested = (attributes) =>
    draw(`<svg x="10" width="20" height="10" ${attributes}><rect width="30" height="30"/></svg>`);
  expect((await nested('')).area()).toBe(200);
  expect((await nested('overflow="visible"')).area()).toBe(900);
  expect((await nested('clip="rect(auto, 15px, 4px, 5px)"')).area()).toBe(40);
});

test.each([
  [undefined, 'en'],
  [['de-AT'], 'de'],
  [['ja'], 'other'],
])('a switch for the languages %j draws %s', async (languages, id) => {
  const children = [
    '<title/><circle r="1" requiredExtensions="urn:unknown"/>',
    '<circle id="de" r="1" systemLanguage="fr, DE"/><circle id="en" r="1" systemLanguage="en-GB"/>',
    '<circle id="other" r="1"/>',
  ];
  const { shapes } = await sceneOf(`<switch>${children.join('')}</switch>`, { languages });
  expect(shapes.map((shape) => shape.id)).toEqual([id]);
});

test('unknown SVG elements are reported; metadata, animation and editors’ elements are not', async () => {
  expect((await sceneOf(`<metadata/><e:view xmlns:e="urn:editor">${DOT}</e:view><g><set/></g>`)).codes).toEqual([]);
  expect(await sceneOf(`<mesh>${DOT}</mesh>`)).toMatchObject({ shapes: [], codes: ['unsupported-element'] });
});

/** For each kind of reference: an element with an id around some content, and a shape that refers to it. */
const REFERENCES = {
  use: [(id, content) => `<g id="${id}">${content}</g>`, (id) => `<use href="#${id}"/>`],
  symbol: [
    (id, content) => `<symbol id="${id}" opacity=".9">${content}</symbol>`,
    (id) => `<use href="#${id}" opacity=".9"/>`,
  ],
  marker: [
    (id, content) => `<marker id="${id}">${content}</marker>`,
    (id) => `<path d="M0 0H9V9" marker-start="url(#${id})"/>`,
  ],
  pattern: [
    (id, content) => `<pattern id="${id}" width="1" height="1">${content}</pattern>`,
    (id) => `<circle r="9" fill="url(#${id})"/>`,
  ],
  clip: [
    (id, content) => `<clipPath id="${id}">${content}</clipPath>`,
    (id) => `<circle r="9" clip-path="url(#${id})"/>`,
  ],
  mask: [
    (id, content) => `<mask id="${id}">${content}</mask>`,
    (id) => `<circle r="9" fill="#fff" mask="url(#${id})"/>`,
  ],
};

describe.each(Object.entries(REFERENCES))('%s references', (_, [define, refer]) => {
  const levels = (count, copies) =>
    `<defs>${chain(count, (i) => define(`n${i}`, refer(`n${i + 1}`).repeat(copies)))}${define(`n${count}`, DOT)}</defs>${refer('n0')}`;

  test('that multiply are counted without being built', async () => {
    await expect(sceneOf(levels(12, 10), { limits: { work: 1e7 } })).rejects.toThrow(/elements limit/);
  });

  test('in a long chain run into the depth limit, not the end of the stack', async () => {
    await expect(sceneOf(levels(1500, 1))).rejects.toThrow(/depth limit/);
  });

  test('in a circle are cut, with a warning', async () => {
    const { warnings } = await draw(
      `<defs>${define('a', refer('b'))}${define('b', refer('a'))}</defs>${refer('a')}${DOT}`,
    );
    expect(new Set(warnings.map(({ code }) => code))).toEqual(new Set(['circular-reference']));
  });
});

test('copies that all differ in style are counted before they are built too', async () => {
  const level = (i) => `<g id="n${i}">${chain(10, (j) => `<use href="#n${i + 1}" style="--v${i}:${j}"/>`)}</g>`;
  const bomb = `<defs>${chain(12, level)}</defs><use href="#n0"/>`;
  await expect(sceneOf(bomb, { limits: { work: 1e7 } })).rejects.toThrow(/elements limit/);
});

test('a shared copy counts at the depth of each place where it stands', async () => {
  const nest = (content) => `${'<g>'.repeat(30)}${content}${'</g>'.repeat(30)}`;
  const shallow = `<defs><g id="t">${nest(DOT)}</g></defs><use href="#t"/>`;
  expect((await sceneOf(shallow, { limits: { depth: 50 } })).shapes).toHaveLength(1);
  await expect(sceneOf(shallow + nest('<use href="#t"/>'), { limits: { depth: 50 } })).rejects.toThrow(/depth limit/);
});

test.each(['g opacity=".999"', 'svg', 'switch'])('<%s> nested up to the depth limit is drawn', async (tag) => {
  const image = await draw(
    `${`<${tag}>`.repeat(1020)}<rect width="9" height="9"/>${`</${tag.split(' ')[0]}>`.repeat(1020)}`,
  );
  expect(image.alpha(4, 4)).toBeGreaterThan(0);
});
