import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFontSize } from '../../../src/css/values/font-size.js';
import { parseCssLength, parseLength, parseSize } from '../../../src/css/values/length.js';
import { parseAngle, resolve } from '../../../src/css/values/quantity.js';
import { parseNumber, parseNumbers } from '../../../src/css/values/scanner.js';
import { BLACK } from '../../../src/scene/paint.js';

describe('numbers', () => {
  test('up to 15 digits are read exactly', () => {
    const decimals = fc.tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.stringMatching(/^\d{1,5}$/));
    fc.assert(fc.property(decimals, (parts) => parseNumber(parts.join('.')) === Number(parts.join('.'))));
  });

  test('any double is read to within rounding', () => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(fc.property(doubles, (value) => Math.abs(parseNumber(`${value}`) - value) <= Math.abs(value) * 1e-15));
  });

  test('need no separator where a sign or a second point starts the next', () => {
    expect(parseNumbers('1-2.5.5+3e1,4E-1\n.1')).toEqual([1, -2.5, 0.5, 30, 0.4, 0.1]);
  });

  test.each(['', '.', '1.', '-', '+.e1', '1e999', '1 2', '0x10', 'NaN', 'Infinity'])('%j is no number', (text) => {
    expect(parseNumber(text)).toBeUndefined();
  });
});

describe('lengths', () => {
  const basis = { fontSize: 10, color: BLACK, media: { width: 400, height: 200, root: { fontSize: 20 } } };

  test.each([
    ['1in', 96],
    ['2.54cm', 96],
    ['25.4MM', 96],
    ['101.6q', 96],
    ['72pt', 96],
    ['6pc', 96],
    ['2em', 20],
    ['1e1em', 100],
    ['2ex', 10],
    ['2rem', 40],
    ['10vw', 40],
    ['10dvh', 20],
    ['10vmin', 20],
    ['10vmax', 40],
    ['10%', 5],
    ['calc(1px + 2px * 3)', 7],
    ['calc((1px + 2px) * 3 - 50%)', -16],
    ['calc(8px / 2 / 2)', 2],
    ['min(100%, 70px, 1in)', 50],
    ['max(1em, 10%)', 10],
    ['clamp(1px, 200%, 60px)', 60],
    ['calc(10px * sin(30deg) * cos(pi))', -5],
    ['round(17px, 5px)', 15],
    ['mod(-1px, 5px)', 4],
    ['calc(10 + 5)', 15],
    ['calc(5px + -2px)', 3],
    ['calc(5px', 5],
    ['-webkit-calc(5px)', 5],
    ['calc(10px * 2px / 1px)', 20],
    ['calc(10px * sign(1em))', 10],
    ['calc(NaN * 1px)', 0],
    ['calc(1px / 0)', 2 ** 25 - 4],
    ['calc(-infinity * 1px)', 4 - 2 ** 25],
    ['clamp(none, 5px, 4px)', 4],
    ['clamp(6px, 10%, none)', 6],
    ['round(up, 16px, 5px)', 20],
    ['round(down, -16px, -5px)', -20],
    ['round(to-zero, -19px, 5px)', -15],
    ['calc(1px * log(8, 2) * exp(0))', 3],
    ['calc(1px * progress(5px, 0px, 20px))', 0.25],
    ['calc(10px * tan(atan2(1px, 2px)))', 5],
  ])('%s is %d where 100% is 50', (text, expected) => {
    expect(resolve(parseLength(text, basis), 50)).toBeCloseTo(expected, 9);
  });

  // Chromium refuses each of these.
  test.each([
    ...['1 px', '1foo', 'px', '1.px', 'calc()', 'calc (1px)', 'calc(1px +)', 'clamp(1px)', '(1px)', 'foo(1px)'],
    ...['calc(100%-100px)', 'calc(100% -1px)', 'calc(1px+ 1px)', 'calc(5px +-2px)', 'calc(- 1px)', '1deg'],
    ...['calc(10 + 5px)', 'calc(0 + 5px)', 'calc(10% + 5)', 'min(5, 6px)', 'calc(1px * 2px)', 'calc(1 / 1px)'],
    ...['round(5.5px)', 'round(up 1px, 1px)', 'calc(1px * sin(1px))', 'sqrt(4px)', 'atan(1)', 'clamp(1px, none, 2px)'],
  ])('%s is invalid', (text) => expect(parseLength(text, basis)).toBeUndefined());

  test('outside SVG, only a plain zero goes without a unit', () => {
    const lengths = ['0', '1', 'calc(0)', 'calc(2px / 1px)', 'calc(2px)'].map((text) => parseCssLength(text, basis));
    expect(lengths).toEqual([0, undefined, undefined, undefined, 2]);
  });

  test('a size that is calculated to be negative is zero', () => {
    expect(['calc(-1px)', 'calc(60px - 100%)'].map((text) => resolve(parseSize(text, basis), 99))).toEqual([0, 0]);
    expect(resolve(parseSize('calc(60px - 100%)', basis), 50)).toBe(10);
  });

  test('an expression of absurd depth or length is invalid, and does not overflow the stack', () => {
    expect(parseLength(`${'calc('.repeat(1e5)}1px${')'.repeat(1e5)}`, basis)).toBeUndefined();
    expect(parseLength(`calc(1%${' + 1%'.repeat(1e5)})`, basis)).toBeUndefined();
  });

  test('a font size is relative to the parent’s', () => {
    const sizes = ['150%', '2em', 'larger', 'medium', '-1px'].map((text) => parseFontSize(text, basis));
    expect(sizes).toEqual([15, 20, 12, 16, undefined]);
  });
});

test.each([
  '90',
  '90deg',
  '100grad',
  '.25turn',
  'calc(1rad * pi / 2)',
  'acos(0)',
  'atan2(1px, 0px)',
  'calc(2 * atan(1))',
])('the angle %s is a right angle', (text) => {
  expect(parseAngle(text)).toBeCloseTo(90, 9);
});

test.each([5, 100, 70_000])('a list of %d numbers ends at a letter beyond ASCII', (count) => {
  expect(parseNumbers('1 '.repeat(count))).toHaveLength(count);
  for (const letter of ['é', '\u0131', '😀']) expect(parseNumbers('1 '.repeat(count) + letter)).toBeUndefined();
});
