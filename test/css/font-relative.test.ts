import { expect, test } from 'vitest';
import { inspect } from '../../src/index.js';
import { makeFont } from '../support/font.js';
import { root, sceneOf } from '../support/read-scene.js';
import { measure, withFonts } from '../support/text.js';

/** Its zero is one em wide. */
const DIGITS = withFonts(makeFont({ family: 'Digits', characters: '0' }));

test.each([
  '<rect font-family="Digits" width="3ch" height="1"/>',
  '<rect style="width:calc(1ch + 2ch);font-family:Digits" height="1"/>',
  '<style>rect{width:3ch;font:1em Digits}</style><rect height="1"/>',
])('ch is the width of a zero, with or without text: %s', async (content) => {
  expect((await measure(content, DIGITS)).all).toEqual([0, 0, 30, 1]);
});

test('the sides of a root are measured in the font unless it has a view box', async () => {
  const widthOf = async (more) =>
    (await inspect(root(`font-family="Digits" width="2ch" height="9" ${more}`, '<text/>'), DIGITS)).width;
  expect([await widthOf(''), await widthOf('viewBox="0 0 1 1"')]).toEqual([32, 16]);
});

test('spacing in percent is of the font size, also where it is inherited', async () => {
  const text = '<text y="50" font-size="20">a<tspan id="s">b</tspan></text>';
  expect((await measure(`<g letter-spacing="50%">${text}</g>`)).s[0]).toBe(30);
});

// As Chromium computes them.
test.each([
  ['', 'font-family:monospace', 13],
  ['', 'font-family:monospace,monospace', 16],
  ['font-size:16px', 'font-family:monospace', 16],
  ['font-size:200%', 'font-family:monospace', 26],
  ['font-family:monospace', 'font-size:2em', 26],
  ['font-family:monospace', 'font-family:serif', 16],
  ['font-family:monospace;font-size:10px', 'font-size:initial', 13],
  ['', 'font:large monospace', 16],
  ['font-family:monospace', 'font-size:1rem', 16],
])('under %j, %j has a size of %d', async (outer, inner, size) => {
  const { shapes } = await sceneOf(`<g style="${outer}"><circle style="${inner}" r="1em"/></g>`);
  expect(shapes[0].primitive.rx).toBe(size);
});
