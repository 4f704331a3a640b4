import { expect, test } from 'vitest';
import { inspect, render } from '../../src/index.js';
import { makeFont } from '../support/font.js';
import { root, sceneOf } from '../support/read-scene.js';
import { measure, withFonts } from '../support/text.js';

/** Its zero is one em wide. */
const DIGITS = withFonts(makeFont({ family: 'Digits', characters: '0' }));
const page = (content, attributes = '') => root(`width="20" height="20" ${attributes}`, content);
const SQUARE = (attributes) => `<rect width="20" height="20" fill="red" ${attributes}/>`;

test.each(['width="calc(3ch)"', 'width="3CH "', 'style="width:3\\63h"', 'style="--w:3ch" width="var(--w)"'])(
  'the font is measured for %s, though there is no text',
  async (attributes) => {
    expect((await measure(`<rect font-family="Digits" height="1" ${attributes}/>`, DIGITS)).all).toEqual([0, 0, 30, 1]);
  },
);

const WIPE = 'linear-gradient(90deg,#000 50%,#0000 0)';

test.each([
  ['a filter under an escaped name', page(SQUARE('style="f\\69lter:opacity(0)"'))],
  ['a mask in a variable', page(`<g style="--m:${WIPE}">${SQUARE('mask="var(--m)"')}</g>`)],
  [
    'a mask in keyframes',
    page(`<style>@keyframes k{from,to{mask:${WIPE}}}</style>${SQUARE('style="animation:k 2s"')}`),
  ],
  ['a corner of the root', page(SQUARE(''), 'style="border-end-end-radius:100%"')],
])('%s is drawn', async (_, document) => {
  const { data, warnings } = await render(document, { time: 1 });
  expect([data[3], data.at(-1), warnings]).toEqual([document.includes('opacity') ? 0 : 255, 0, []]);
});

test('a reading that starts over follows each link once', async () => {
  const asked = [];
  const resolve = (href) => asked.push(href) && 'rect{width:1ch}';
  await inspect(page(`<style>@import "a.css";</style>${SQUARE('')}`), { ...DIGITS, resolve });
  expect(asked).toEqual(['a.css']);
});

test('and plays no animation on top of the last try', async () => {
  const moved = '<rect width="1ch" height="1" font-family="Digits"><animate attributeName="x" by="8" dur="2s"/></rect>';
  expect((await measure(moved, { ...DIGITS, time: 1 })).all).toEqual([4, 0, 14, 1]);
});

test('and is held to the limits as if it had not', async () => {
  const content = `<path d="M0 0 1 1 2 0"/>${SQUARE(`style="mask:${WIPE}"`)}`;
  const { work } = await sceneOf(content);
  await expect(sceneOf(content, { limits: { points: 3, work: work * 1.01 } })).resolves.toBeDefined();
});
