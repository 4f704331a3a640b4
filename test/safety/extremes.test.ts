import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { MODES } from '../support/probe.js';

const SQUARE = '<rect x="40" y="40" width="20" height="20"/>';

// Each has the area that it paints on a canvas of 100 x 100.
const EXTREMES = [
  ['coordinates of 1e9', '<polygon points="-1e9,-1e9 1e9,1e9 -1e9,1e9"/>', 5000],
  ['coordinates near the largest float', '<polygon points="-1e38,50 1e38,50 0,1e38"/>', 5000],
  ['a curve with far control points', '<path d="M-1e9 50C0 50 0 50 1e9 50C1e9 1e9 -1e9 1e9 -1e9 50"/>', 5000],
  ['a dashed line a billion long', '<path d="M-5e8 50H5e8" stroke="red" stroke-width="10" stroke-dasharray="5"/>', 500],
  [
    'a dashed circle of radius 1e9',
    '<circle cx="50" cy="1000000050" r="1e9" fill="none" stroke="red" stroke-width="10" stroke-dasharray="5"/>',
    500,
  ],
  ['a circle of radius 1e9', '<circle cx="50" cy="1000000030" r="1e9"/>', 7000],
  ['an arc of radius 1e9', '<path d="M0 50A1e9 1e9 0 1 0 100 50z"/>', 5000],
  ['corners of radius 1e9', '<rect width="100" height="100" rx="1e9"/>', 2500 * Math.PI],
  [
    'a stroke 1e9 wide',
    '<path d="M0 0 9 9 0 9" stroke="red" stroke-width="1e9" stroke-linejoin="round" stroke-linecap="round"/>',
    10_000,
  ],
  ['a tiny scale', '<rect x="1e10" y="1e10" width="3e10" height="3e10" transform="scale(1e-9)"/>', 900],
  ['a huge scale', '<circle cx="5e-8" cy="5e-8" r="2e-8" transform="scale(1e9)"/>', 400 * Math.PI],
  [
    'singular matrices',
    `<g transform="scale(0)">${SQUARE}</g><circle r="50" stroke="red" transform="matrix(1 2 2 4 0 0)"/>`,
    0,
  ],
  [
    'content far off the canvas',
    `<g opacity=".5" filter="blur(9px)" transform="translate(1e9)">${SQUARE}</g>${SQUARE}`,
    400,
  ],
  ['a layer 1e9 wide', `<g opacity=".5">${SQUARE}<rect x="1e9" y="-1e9" width="9" height="9"/></g>`, 200],
  [
    'a filter region 1e9 wide',
    `<filter id="f" x="-1e9" y="-1e9" width="2e9" height="2e9"><feGaussianBlur stdDeviation="2"/></filter><g filter="url(#f)">${SQUARE}</g>`,
    400,
  ],
  [
    'a pattern tile 1e9 wide',
    `<pattern id="p" width="1e9" height="1e9" patternUnits="userSpaceOnUse">${SQUARE}</pattern><circle r="1e9" fill="url(#p)"/>`,
    400,
  ],
  [
    'a pattern tile 1e-9 wide',
    '<pattern id="p" width="1e-9" height="1e-9" viewBox="0 0 1 1"><rect width="1" height="1"/></pattern><rect x="5" y="5" width="50" height="50" fill="url(#p)"/>',
    2500,
  ],
  ['a letter 1e9 high', '<text x="-1.1e8" y="1e8" font-size="1e9">l</text>', 10_000],
];

describe.each(MODES)('legal but extreme files draw (%s)', (antialias) => {
  test.each(EXTREMES)('%s', async (_, content, area) => {
    const image = await draw(content, { antialias, fonts: { system: false } });
    expect(Math.abs(image.area() - area)).toBeLessThanOrEqual(area * 0.02);
  });
});

test.each([
  ['use', '<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>'],
  ['gradients', '<linearGradient id="a" href="#b"/><linearGradient id="b" href="#a"/><circle r="9" fill="url(#a)"/>'],
  [
    'a pattern',
    '<pattern id="a" width="1" height="1"><circle r="9" fill="url(#a)"/></pattern><circle r="9" fill="url(#a)"/>',
  ],
  ['a clip path', '<clipPath id="a"><circle r="9" clip-path="url(#a)"/></clipPath><circle r="9" clip-path="url(#a)"/>'],
  ['a mask', '<mask id="a"><circle r="9" mask="url(#a)"/></mask><circle r="9" mask="url(#a)"/>'],
  [
    'a marker',
    '<marker id="a"><path d="M0 0h1" marker-end="url(#a)"/></marker><path d="M0 0h1" marker-end="url(#a)"/>',
  ],
  ['a filter', '<filter id="a"><feImage href="#b"/></filter><circle id="b" r="9" filter="url(#a)"/>'],
])('a circle of references through %s is a warning', async (_, content) => {
  const { alpha, warnings } = await draw(content + SQUARE);
  expect(alpha(50, 50)).toBe(255);
  expect(warnings.map(({ code }) => code)).toContain('circular-reference');
});
