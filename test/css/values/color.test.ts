import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseColor } from '../../../src/css/values/color.js';
import { FUNCTION_SPACES, NAMED_SPACES } from '../../../src/css/values/color-spaces.js';

function expectBytes(text, expected, tolerance = 0.51) {
  const { r, g, b, a } = parseColor(text);
  for (const [i, value] of [r, g, b, a].entries())
    expect(Math.abs(value * 255 - (expected[i] ?? 255))).toBeLessThan(tolerance);
}

test.each([
  ['#f80', [255, 136, 0]],
  ['#F808', [255, 136, 0, 136]],
  ['#ff8001', [255, 128, 1]],
  ['#ff800140', [255, 128, 1, 64]],
  [' RebeccaPurple ', [102, 51, 153]],
  ['transparent', [0, 0, 0, 0]],
  ['rgb(300, -5, 10.4)', [255, 0, 10]],
  ['rgba(100%, 20%, 0%, 40%)', [255, 51, 0, 102]],
  ['RGB(1 2 none / .2)', [1, 2, 0, 51]],
  ['hsl(120, 100%, 25%)', [0, 128, 0]],
  ['hsl(-.25turn 100 50)', [128, 0, 255]],
  ['hwb(60 20% 40%)', [153, 153, 51]],
  ['hwb(0 100% 100%)', [128, 128, 128]],
  ['color(srgb-linear 0 .21586 1)', [0, 128, 255]],
  ['color-mix(in srgb, red 20%, blue)', [51, 0, 204]],
  ['color-mix(in srgb, 10% red, blue 30%)', [64, 0, 191, 102]],
  ['color-mix(in srgb, red, transparent)', [255, 0, 0, 128]],
  ['color-mix(in hsl, red, blue)', [255, 0, 255]],
  ['color-mix(in hsl longer hue, red, blue)', [0, 255, 0]],
  ['color-mix(in hsl, white, blue)', [159, 159, 223]],
  ['rgb(from #102030 b calc(g * 2) r / calc(alpha / 5))', [48, 64, 16, 51]],
  ['hsl(from red calc(h + 120) s l)', [0, 255, 0]],
  ['light-dark(red, blue)', [255, 0, 0]],
])('%s', (text, expected) => expectBytes(text, expected));

test.each([
  'lab(54.29 80.8 69.89)',
  'lch(54.29 106.84 40.86)',
  'oklab(0.62796 0.22486 0.12585)',
  'oklch(62.796% 0.25768 29.234)',
  'color(xyz 0.41239 0.21264 0.01933)',
  'color(xyz-d50 0.43607 0.22249 0.01392)',
  'color(display-p3 0.91749 0.20029 0.13856)',
  'color(a98-rgb 0.85859 0 0)',
  'color(prophoto-rgb 0.70225 0.27572 0.10355)',
  'color(rec2020 0.79198 0.23098 0.07376)',
])('%s is sRGB red', (text) => expectBytes(text, [255, 0, 0], 1));

test('every space gives back the sRGB colour that it was given', () => {
  const channel = fc.integer({ min: 0, max: 255 }).map((byte) => byte / 255);
  const spaces = fc.constantFrom(...FUNCTION_SPACES.values(), ...NAMED_SPACES.values());
  fc.assert(
    fc.property(spaces, fc.tuple(channel, channel, channel), (space, rgb) => {
      const back = space.toSrgb(space.fromSrgb(rgb).map((value) => value || 0));
      return back.every((value, i) => Math.abs(value - rgb[i]) < 1e-4);
    }),
  );
});

test.each([
  ...['', '#12', '#12345', '#ggg', 'ff0000', 'constructor', 'rgb(1,2)', 'rgb(1 2 3) x', 'rgb(1px 2 3)'],
  ...['color(foo 1 1 1)', 'color-mix(in srgb, red 0%, blue 0%)', 'light-dark(red)'],
  `${'light-dark('.repeat(5000)}red${',red)'.repeat(5000)}`,
])('invalid colour %#', (text) => expect(parseColor(text)).toBeUndefined());
