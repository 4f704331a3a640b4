import { expect } from 'vitest';
import { draw } from './draw.js';

export const WHOLE_CANVAS = 'filterUnits="userSpaceOnUse" x="0" y="0" width="100" height="100"';
export const IN_SRGB = `${WHOLE_CANVAS} color-interpolation-filters="sRGB"`;

export const box = (x, y, width, height, fill = 'black', more = '') =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" ${more}/>`;

/** Content under a filter, by default one that covers the canvas and computes in sRGB. */
export const filtered = (primitives, content = '', attributes = IN_SRGB) =>
  `<filter id="f" ${attributes}>${primitives}</filter><g filter="url(#f)">${content}</g>`;

export const drawFiltered = (primitives, content?, attributes?) => draw(filtered(primitives, content, attributes));

export function expectNear(actual, expected, levels = 1) {
  const isNear = actual.every((value, i) => Math.abs(value - expected[i]) <= levels);
  expect(isNear, `${actual} should be within ${levels} of ${expected}`).toBe(true);
}

/** The sRGB transfer function, between a level of 255 and linear light from 0 to 1. */
export const toLinear = (level) => (level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4);
export const fromLinear = (light) => 255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);
