import { expect, test } from 'vitest';
import { parsePathData } from '../../../src/css/values/path-data.js';
import { exactExtent } from '../../../src/geometry/extent.js';
import { pathLength } from '../../../src/geometry/length.js';
import { CUBIC, LINE, MOVE } from '../../../src/geometry/path.js';

function plain(data) {
  const { verbs, coords } = parsePathData(data).path;
  return { verbs: [...verbs], coords: [...coords] };
}

test('numbers become verbs and coordinates', () => {
  expect(plain('M1 2L3 4C5 6 7 8 9 10')).toEqual({
    verbs: [MOVE, LINE, CUBIC],
    coords: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
  });
});

test.each([
  ['pairs after a move are lines', 'm1 1 2 0 0 2', 'M1 1L3 1L3 3'],
  ['H and V keep the other coordinate', 'M1 2H5v3h-1V0', 'M1 2L5 2L5 5L4 5L4 0'],
  ['a relative curve starts from the current point', 'M10 10c1 2 3 4 5 6', 'M10 10C11 12 13 14 15 16'],
  ['S mirrors a cubic', 'M0 0C1 1 2 3 4 4s2 2 3 3', 'M0 0C1 1 2 3 4 4C6 5 6 6 7 7'],
  ['S does not mirror a quadratic', 'M0 0Q2 3 4 4S6 6 7 7', 'M0 0Q2 3 4 4C4 4 6 6 7 7'],
  ['T mirrors again and again', 'M0 0Q1 1 2 0T4 0t2 0', 'M0 0Q1 1 2 0Q3 -1 4 0Q5 1 6 0'],
  ['T does not mirror a cubic', 'M0 0C1 1 2 3 4 4T8 8', 'M0 0C1 1 2 3 4 4Q4 4 8 8'],
  ['Z goes back to the start', 'M5 5h3zl1 1zm1 1h1', 'M5 5H8ZM5 5L6 6ZM6 6H7'],
  ['arc flags need no separator', 'M0 0a5 5 0 0110 0', 'M0 0A5,5,0,0,1,10,0'],
  ['an arc without a radius is a line', 'M0 0A0 5 0 0 1 10 0', 'M0 0L10 0'],
])('%s', (_, data, spelledOut) => {
  expect(parsePathData(data).complete).toBe(true);
  expect(plain(data)).toEqual(plain(spelledOut));
});

test.each([
  ['M0 0L1 1 2', 'M0 0L1 1'],
  ['M0 0L1 1X2 2', 'M0 0L1 1'],
  ['M0 0L1 1z2 2', 'M0 0L1 1z'],
  ['M0 0L1 1A1 1 0 2 0 5 5', 'M0 0L1 1'],
  ['M0 0L1 1L1e999 0', 'M0 0L1 1'],
  ['L1 1', ''],
  ['1 1', ''],
])('%j is read up to its error', (data, valid) => {
  expect(parsePathData(data).complete).toBe(false);
  expect(plain(data)).toEqual(plain(valid));
});

test('radii that are too small grow into a half circle', () => {
  const { path } = parsePathData('M0 0A1 1 0 0 1 20 0');
  expect(exactExtent({ kind: 'path', path }).top).toBeCloseTo(-10, 9);
  expect(pathLength(path)).toBeCloseTo(10 * Math.PI, 6);
});

test('the length of a path includes the line that closes it, and no move', () => {
  expect(pathLength(parsePathData('M0 0h3v4zM50 50h1').path)).toBe(13);
});

test('numbers are read as JavaScript reads them', () => {
  const numbers = ['1e3', '-.5E-2', '+7', '0.1', '123456.789', '0.000000000000000000000000123', '1e-320'];
  expect(plain(`M${numbers.join(' ')} 0`).coords).toEqual([...numbers.map(Number), 0]);
  expect(plain('M1.5.5-1-2').coords).toEqual([1.5, 0.5, -1, -2]);
  for (const data of ['M1 1e', 'M1 1é', 'M1 .', 'M1 7.', 'M1 -']) expect(parsePathData(data).complete).toBe(false);
});

test.each([5000, 1_500_000])('%i commands carry on across batches', (count) => {
  const { verbs, coords } = parsePathData(`M0 0${'h1 '.repeat(count)}`).path;
  expect([verbs.length, coords.length, coords.at(-2)]).toEqual([count + 1, 2 * count + 2, count]);
});

test('a batch has room for commands that each bring a move', () => {
  const { path, complete } = parsePathData(`M1 1${'zc1 1 2 2 3 3'.repeat(5000)}`);
  expect([complete, path.verbs.length, ...path.coords.slice(-2)]).toEqual([true, 15_001, 4, 4]);
});

test('each command names the verb that it ends with', () => {
  const lastVerbs = [];
  expect(parsePathData('M0 0h1zzh2a1 1 0 0 1 2 0', undefined, lastVerbs).path.verbs).toHaveLength(7);
  expect(lastVerbs).toEqual([0, 1, 2, 2, 4, 6]);
});
