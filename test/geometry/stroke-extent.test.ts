import { expect, test } from 'vitest';
import { parsePathData } from '../../src/css/values/path-data.js';
import { IDENTITY, scaling } from '../../src/geometry/matrix.js';
import { strokeExtent } from '../../src/geometry/stroke-extent.js';

const PEN = { width: 10, cap: 'butt', join: 'miter', miterLimit: 4 };
/** The half width of the pen, along either axis, on a line at 45 degrees. */
const SLANT = 5 * Math.SQRT1_2;

test.each([
  ['butt caps', 'M0 0H40', {}, [0, -5, 40, 5]],
  ['round caps', 'M0 0H40', { cap: 'round' }, [-5, -5, 45, 5]],
  ['square caps at a slant', 'M0 0L40 40', { cap: 'square' }, [-2 * SLANT, -2 * SLANT, 40 + 2 * SLANT, 40 + 2 * SLANT]],
  ['a miter', 'M0 0L40 40L80 0', {}, [-SLANT, -SLANT, 80 + SLANT, 40 + 2 * SLANT]],
  ['a miter past its limit', 'M0 0L40 40L80 0', { miterLimit: 1.4 }, [-SLANT, -SLANT, 80 + SLANT, 40 + SLANT]],
  ['a round join', 'M0 0L40 40L80 0', { join: 'round' }, [-SLANT, -SLANT, 80 + SLANT, 45]],
  ['a half circle', 'M0 0A20 20 0 0 1 40 0', {}, [-5, -25, 45, 0]],
  ['a dot', 'M7 7z', { cap: 'round' }, [2, 2, 12, 12]],
])('the bounds of a stroke with %s', (_, data, pen, sides) => {
  const { left, top, right, bottom } = strokeExtent(parsePathData(data).path, { ...PEN, ...pen }, IDENTITY);
  expect([left, top, right, bottom]).toEqual(sides.map((side) => expect.closeTo(side, 6)));
});

test('the pen is stretched with the path', () => {
  const extent = strokeExtent(parsePathData('M0 0H40').path, { ...PEN, cap: 'round' }, scaling(2, 3));
  expect(extent).toEqual({ left: -10, top: -15, right: 90, bottom: 15 });
});
