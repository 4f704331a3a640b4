import { expect, test } from 'vitest';
import { draw, svg } from '../support/draw.js';
import { largestDifference, MODES } from '../support/probe.js';

const MARKER = 'M0-4C3-4 4-3 4 0L0 5A4 4 0 0 1 0-4zM-1-1h2v2z';
const PENS = [
  'stroke="red"',
  'stroke="blue"',
  'stroke="red" stroke-width="2.5"',
  'stroke="red" stroke-width="2.5" stroke-linejoin="round"',
  'stroke="red" stroke-width="2.5" stroke-miterlimit="1"',
  'stroke="red" stroke-dasharray="2 1"',
  'stroke="red" stroke-dasharray="1 3"',
];

/** The same picture with `use`, whose outlines are shared, and with a path of its own in each place. */
async function differenceOfCopies(d, placements, options) {
  const uses = placements.map((attributes) => `<use href="#m" ${attributes}/>`).join('');
  const shared = await draw(svg(`<defs><path id="m" d="${d}"/></defs>${uses}`), options);
  const separate = await draw(svg(placements.map((attributes) => `<path d="${d}" ${attributes}/>`).join('')), options);
  expect(separate.area()).toBeGreaterThan(50);
  return largestDifference(shared, separate);
}

test.each(MODES)('copies under several pens, also across the border, match separate paths in %s', async (antialias) => {
  const placements = Array.from(
    { length: 70 },
    (_, i) => `transform="translate(${(i % 10) * 11.13 - 1} ${i * 1.47})" fill-opacity=".5" ${PENS[i % PENS.length]}`,
  );
  expect(await differenceOfCopies(MARKER, placements, { antialias })).toBeLessThanOrEqual(1);
});

test('copies of more sizes and angles than are kept match separate paths', async () => {
  const placements = Array.from(
    { length: 100 },
    (_, i) => `transform="translate(${(i % 10) * 10.1} ${i}) rotate(${(i % 50) * 7}) scale(${1 + (i % 2)} 1)"`,
  );
  expect(await differenceOfCopies(MARKER, placements)).toBeLessThanOrEqual(1);
});

test('a copy whose outline is too large to keep is built for the view', async () => {
  const huge = 'M-1e9 1e9A1e9 1e9 0 0 1 1e9 1e9z';
  const placements = ['transform="translate(0 20.5)" fill="red"', 'transform="translate(0 60.25)"'];
  expect(await differenceOfCopies(huge, placements)).toBeLessThanOrEqual(1);
});

test('letters past the room for cached outlines are drawn like the first', async () => {
  const letters = String.fromCharCode(...Array.from({ length: 64 }, (_, i) => 0x410 + i));
  const line = (size) => `<text y="50" font-size="${size}">${letters}</text>`;
  const filler = Array.from({ length: 30 }, (_, i) => line(20 + i / 10)).join('');
  const cover = '<rect width="1000" height="100" fill="white"/>';
  const options = { fonts: { system: false } };
  const [alone, last] = await Promise.all(
    ['', filler].map((before) => draw(svg(before + cover + line(19), 1000, 100), options)),
  );
  expect(alone.data.includes(0)).toBe(true);
  expect(largestDifference(alone, last)).toBeLessThanOrEqual(1);
});
