import { describe, expect, test } from 'vitest';
import { translation } from '../../src/geometry/matrix.js';
import { rectPrimitive } from '../../src/geometry/primitive.js';
import { rect } from '../../src/geometry/rect.js';
import { createShape, OPAQUE_FILL } from '../../src/scene/build.js';
import { BLACK, WHITE } from '../../src/scene/paint.js';
import { draw } from '../support/draw.js';
import { largestDifference, MODES } from '../support/probe.js';
import { drawNodes } from '../support/scene.js';

const BLACK_TO_WHITE = '<stop stop-color="#000"/><stop offset="1" stop-color="#fff"/>';
const painted = (server, options) =>
  draw(`${server}<rect x="-9" y="-9" width="118" height="118" fill="url(#p)"/>`, options);
const gradient = (kind, attributes, stops = BLACK_TO_WHITE) =>
  `<${kind}Gradient id="p" gradientUnits="userSpaceOnUse" ${attributes}>${stops}</${kind}Gradient>`;

/** The worst error of a black-to-white gradient whose position at each pixel centre is known. */
function rampError(image, position) {
  let worst = 0;
  for (let y = 0; y < 100; y++) {
    for (let x = 0; x < 100; x++)
      worst = Math.max(worst, Math.abs(image.at(x, y)[0] - 255 * position(x + 0.5, y + 0.5)));
  }
  return worst;
}

const SPREADS = {
  pad: (t) => Math.min(Math.max(t, 0), 1),
  reflect: (t) => Math.abs(t - 2 * Math.round(t / 2)),
  repeat: (t) => t - Math.floor(t),
};

describe.each(MODES)('in %s', (antialias) => {
  test.each(Object.keys(SPREADS))('a linear gradient with spread %s has its colour at every pixel', async (spread) => {
    const image = await painted(gradient('linear', `x1="30" x2="70" y1="0" y2="0" spreadMethod="${spread}"`), {
      antialias,
    });
    expect(rampError(image, (x) => SPREADS[spread]((x - 30) / 40))).toBeLessThan(1.6);
  });

  test('a radial gradient runs from its focal circle to its end circle', async () => {
    const image = await painted(gradient('radial', 'cx="50" cy="50" r="70" fx="40" fy="60" fr="5"'), { antialias });
    // Bisect for the circle through the point.
    const position = (x, y) => {
      let t = 0.5;
      for (let step = 0.25; step > 1e-4; step /= 2)
        t += Math.hypot(x - 40 - 10 * t, y - 60 + 10 * t) > 5 + 65 * t ? step : -step;
      return t;
    };
    expect(rampError(image, position)).toBeLessThan(2);
  });

  test.each(['', 'rotate(17) scale(1.31)', 'skewX(40)'])(
    'a pattern with transform "%s" has no seams',
    async (transform) => {
      const tile = '<rect width="7.3" height="5.7" fill="teal"/>';
      const pattern = `<pattern id="p" width="7.3" height="5.7" patternUnits="userSpaceOnUse" patternTransform="${transform}">${tile}</pattern>`;
      expect((await painted(pattern, { antialias })).worstError(() => 1)).toBe(0);
    },
  );
});

test('a focal circle outside the end circle paints only a cone', async () => {
  const image = await painted(gradient('radial', 'cx="70" cy="50" r="10" fx="30" fy="50"'));
  expect([image.alpha(60, 50), image.alpha(20, 50), image.alpha(60, 20)]).toEqual([255, 0, 0]);
});

test('colour and opacity are mixed apart, and a hard stop is sharp', async () => {
  const stops =
    '<stop stop-color="red"/><stop offset=".5" stop-color="blue" stop-opacity="0"/><stop offset=".5" stop-color="lime"/>';
  const image = await painted(gradient('linear', 'x1="0" x2="98"', stops));
  expect(image.at(24, 0)).toEqual([128, 0, 128, 128].map((value) => expect.closeTo(value, -0.7)));
  expect([image.alpha(48, 0) < 5, image.at(49, 0)]).toEqual([true, [0, 255, 0, 255]]);
});

test('a gradient in linear light is 188 at its middle', async () => {
  const image = await painted(gradient('linear', 'x1="0" x2="101" color-interpolation="linearRGB"'));
  expect(Math.abs(image.at(50, 0)[0] - 187.5)).toBeLessThan(1.1);
});

test.each([10, 1e7])('a pattern with a tile of %d units draws what its content would', async (size) => {
  const dot = (x, y) => `<circle cx="${x}" cy="${y}" r="3.3" fill="navy"/>`;
  const content = dot(4, 4) + (size > 10 ? dot(size - 6, size - 6) : '');
  const image = await painted(
    `<pattern id="p" x="50" y="50" width="${size}" height="${size}" patternUnits="userSpaceOnUse">${content}</pattern>`,
  );
  const centres =
    size > 10
      ? [
          [54, 54],
          [44, 44],
        ]
      : Array.from({ length: 100 }, (_, i) => [4 + (i % 10) * 10, 4 + Math.floor(i / 10) * 10]);
  expect(largestDifference(image, await draw(centres.map(([x, y]) => dot(x, y)).join('')))).toBeLessThanOrEqual(1);
});

test.each([
  ['pad', 0, 1],
  ['pad', 0.8, 0.2],
  ['reflect', 0.1, 0.35],
])('an angular gradient with spread %s from %d to %d turns has its colour at every pixel', (spread, start, end) => {
  const stops = [BLACK, WHITE].map((color, offset) => ({ color, offset }));
  const paint = { kind: 'angular', stops, spread, linearLight: false, transform: translation(40, 55), start, end };
  const image = drawNodes([createShape(rectPrimitive(rect(0, 0, 100, 100)), { fill: { ...OPAQUE_FILL, paint } })], 100);
  const turns = (x, y) => SPREADS.repeat(Math.atan2(y - 55, x - 40) / (2 * Math.PI));
  expect(rampError(image, (x, y) => SPREADS[spread]((turns(x, y) - start) / (end - start)))).toBeLessThan(1);
});
