import { expect, test } from 'vitest';
import { draw } from '../../support/draw.js';

const [RED, BLUE, LIME] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 255, 0, 255],
];
const solid = (id, color) => `<linearGradient id="${id}"><stop stop-color="${color}"/></linearGradient>`;
const FILES = {
  'icons/sprite.svg': `<svg><style>.own{fill:lime}</style>${solid('paint', 'blue')}
    <symbol id="plain" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol>
    <rect id="styled" class="own" width="10" height="10"/>
    <rect id="painted" fill="url(#paint)" width="10" height="10"/>
    <rect id="current" fill="currentColor" stroke="context-fill" stroke-width="4" width="10" height="10"/>
    <use id="onward" href="more.svg#dot"/><use id="round" href="more.svg#back"/><blink id="odd"/></svg>`,
  'icons/more.svg': '<svg><rect id="dot" width="3" height="3"/><use id="back" href="sprite.svg#round"/></svg>',
  'whole.svg': '<svg viewBox="0 0 2 2"><rect width="1" height="2"/></svg>',
};
const drawWithFiles = (markup, options) => draw(markup, { resolve: (href) => FILES[href], ...options });
const use = (id, attributes = '') => `<use href="icons/sprite.svg#${id}" ${attributes}/>`;

test('a symbol of another file is sized by the use and inherits from it, and the file is read once', async () => {
  const asked = [];
  const resolve = (href) => asked.push(href) && FILES[href].replace(/<use[^>]*>/g, '');
  const markup =
    use('plain', 'width="20" height="20" fill="red"') + use('plain', 'x="50" width="9" height="9" fill="blue"');
  const { at, area, warnings } = await draw(markup, { resolve });
  expect([at(10, 10), at(55, 5), area(), warnings]).toEqual([RED, BLUE, 481, []]);
  expect(asked).toEqual(['icons/sprite.svg']);
});

test('each file has its own stylesheets and ids', async () => {
  const outer = `<style>rect{fill:red!important}</style>${solid('paint', 'red')}`;
  const inherits = use('plain', 'x="40" width="10" height="10" fill="url(#paint)"');
  const { at } = await drawWithFiles(outer + use('styled') + use('painted', 'x="20"') + inherits);
  expect([at(5, 5), at(25, 5), at(45, 5)]).toEqual([LIME, BLUE, RED]);
});

test('currentColor and context paint come from the use', async () => {
  const { at } = await drawWithFiles(use('current', 'color="red" fill="blue"'));
  expect([at(5, 5), at(11, 5)]).toEqual([RED, BLUE]);
});

test('a link in the file is relative to it, and one without an id is to the root', async () => {
  expect((await drawWithFiles(use('onward'))).area()).toBe(9);
  expect((await drawWithFiles('<use href="whole.svg" width="20" height="20"/>')).area()).toBe(200);
});

test.each([
  [use('round'), 'circular-reference', /leads back/],
  [use('absent'), 'broken-reference', /no element has that id/],
  [use('odd'), 'unsupported-element', /in the file "icons\/sprite.svg": <blink>/],
  ['<use href="other.svg#a"/>', 'resource-blocked', /baseDir/],
])('%s is a warning', async (markup, code, message) => {
  expect((await drawWithFiles(markup)).warnings).toMatchObject([{ code, message: expect.stringMatching(message) }]);
});

test('copies from another file count against the limits', async () => {
  const file = `<svg><g id="a">${'<rect width="1" height="1"/>'.repeat(40)}</g></svg>`;
  const options = { resolve: () => file, limits: { elements: 100 } };
  await draw('<use href="f#a"/>'.repeat(2), options);
  await expect(draw('<use href="f#a"/>'.repeat(3), options)).rejects.toThrow(/elements limit/);
});

test('files that link on without end reach the depth limit', async () => {
  const resolve = (href) => `<svg><use id="a" href="${href}x#a"/></svg>`;
  await expect(draw('<use href="f#a"/>', { resolve })).rejects.toThrow(/depth limit/);
});
