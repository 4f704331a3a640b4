// The expected colours are worked out from CSS Images and CSS Backgrounds.
import { describe, expect, test } from 'vitest';
import { div, drawHtml, eachInRed, RED_IMAGE, redBox } from '../support/html.js';

const fraction = (t) => t - Math.floor(t);
const turnsFromUp = (x, y) => fraction(Math.atan2(x, -y) / (2 * Math.PI));

// Each runs from black to white in a box of 100 x 50.
test.each([
  ['linear-gradient(#000,#fff)', (_, y) => y / 50],
  ['linear-gradient(to top right,#000,#fff)', (x, y) => (x / 100 + 1 - y / 50) / 2],
  ['linear-gradient(135deg,#000,#fff)', (x, y) => (x + y) / 150],
  ['linear-gradient(90deg,#000 -50%,#fff 50px)', (x) => (x + 50) / 100],
  ['linear-gradient(90deg,#000,70%,#fff)', (x) => (x / 100) ** (Math.log(0.5) / Math.log(0.7))],
  [
    'linear-gradient(90deg in srgb-linear,#444,#fff)',
    (x) => 1.055 * (0.0578 + (0.9422 * x) / 100) ** (1 / 2.4) - 0.055,
  ],
  ['-webkit-linear-gradient(left,#000,#fff)', (x) => x / 100],
  ['repeating-linear-gradient(90deg,#000 10px,#fff 50px)', (x) => fraction((x - 10) / 40)],
  ['radial-gradient(#000,#fff)', (x, y) => Math.hypot((x - 50) / 50, (y - 25) / 25) / Math.SQRT2],
  ['radial-gradient(circle closest-side at 30px 20px,#000,#fff)', (x, y) => Math.hypot(x - 30, y - 20) / 20],
  ['radial-gradient(40px at left top,#000 -40px,#fff)', (x, y) => (Math.hypot(x, y) + 40) / 80],
  ['conic-gradient(#000,#fff)', (x, y) => turnsFromUp(x - 50, y - 25)],
  [
    'conic-gradient(from .25turn at 20% 40%,#000,#fff 180deg)',
    (x, y) => 2 * fraction(turnsFromUp(x - 20, y - 20) - 0.25),
  ],
])('%s', async (gradient, position) => {
  const image = await drawHtml(div(`height:50px;background:${gradient}`));
  let worst = 0;
  for (let y = 0; y < 50; y++) {
    for (let x = 0; x < 100; x++)
      worst = Math.max(worst, Math.abs(image.at(x, y)[0] - 255 * Math.min(position(x + 0.5, y + 0.5), 1)));
  }
  expect(worst).toBeLessThan(2.5);
});

test.each([
  ['transparent,red', [255, 0, 0, 129]],
  // Alpha is 0.2 + 0.8 t at t = 0.505, and blue's share of it is 0.2 (1 - t).
  ['#00f3,red', [213, 0, 42, 154]],
])('colours are mixed premultiplied: %s', async (stops, expected) => {
  const pixel = (await drawHtml(div(`height:9px;background:linear-gradient(90deg,${stops})`))).at(50, 0);
  expect(Math.max(...expected.map((value, i) => Math.abs(pixel[i] - value)))).toBeLessThan(3);
});

describe('layers, borders and shadows', () => {
  const tiled = (rest, style = '') => div(`height:50px;${style};background:url(${RED_IMAGE}) ${rest}`);
  eachInRed([
    ['a position from the far sides', tiled('right 10px bottom no-repeat'), [70, 40, 90, 50]],
    ['a size with one side', tiled('center/40px no-repeat'), [30, 15, 70, 35]],
    ['repeat-x', tiled('0 20px repeat-x'), [0, 20, 100, 30]],
    ['round', tiled('0 0/30px 15px no-repeat round'), [0, 0, 30, 50]],
    ['content-box', tiled('content-box', 'padding:5px'), [5, 5, 95, 55]],
    [
      'the first layer lies on top',
      div('height:9px;background:linear-gradient(blue,blue) 0 0/30px no-repeat,red'),
      [30, 0, 100, 9],
    ],
    ['a shadow is moved and spread', div('margin:20px;height:20px;box-shadow:10px 40px 0 5px red'), [25, 55, 95, 85]],
    ['it does not show through the box', div('margin:20px;height:20px;box-shadow:10px 0 red'), [80, 20, 90, 40]],
    [
      'an inset one lies inside the border',
      div('border:5px solid;height:20px;box-shadow:inset 10px 0 red'),
      [5, 5, 15, 25],
    ],
    [
      'an outline takes no room',
      div('margin:20px;height:20px;outline:2px solid red;outline-offset:3px'),
      [15, 15, 85, 45],
    ],
    [
      'radii that overlap shrink together',
      redBox('height:20px;border-radius:0 0 0 500px;clip-path:inset(19px 0 0)'),
      [20, 19, 100, 20],
    ],
  ]);

  test.each([
    ['dashed', 5, '##.##.##.##.##.##.##'],
    ['double', 15, '####################'],
  ])('a %s border', async (style, width, pattern) => {
    const image = await drawHtml(div(`border-top:${width}px ${style} red`));
    const marks = (count, pixelAt) =>
      Array.from({ length: count }, (_, i) => (pixelAt(5 * i + 2)[3] ? '#' : '.')).join('');
    expect(marks(20, (x) => image.at(x, 2))).toBe(pattern);
    expect(marks(3, (y) => image.at(2, y))).toBe(style === 'double' ? '#.#' : '#..');
  });
});
