import { expect, test } from 'vitest';
import { circle, drawNodes, line, polyline, stroked } from '../support/scene.js';

const levelsOf = (primitive, antialias) =>
  new Set(drawNodes([stroked(primitive, { width: 0.2 }, { crisp: true })], 24, { antialias }).data);

test.each(['area', 'supersample', 'gupta-sproull'])(
  'a crisp stroke under a pixel wide is faded by its width in %s',
  (mode) => {
    expect(levelsOf(line(0, 3.5, 24, 9.5), mode)).toEqual(new Set([0, 51]));
    expect(levelsOf(circle(12, 12, 9), mode)).toEqual(new Set([0, 51]));
  },
);

test('faint crisp lines add up where they cross, and not where they join', () => {
  const image = drawNodes(
    [stroked(polyline(0.5, 5.5, 9.5, 5.5, 9.5, 0.5, 4.5, 0.5, 4.5, 9.5), { width: 0.2 }, { crisp: true })],
    10,
  );
  expect([image.alpha(4, 5), image.alpha(9, 5), image.alpha(9, 0)]).toEqual([
    Math.round((0.2 + 0.2 - 0.04) * 255),
    51,
    51,
  ]);
});

test('without antialiasing it stays all or nothing', () => {
  expect(levelsOf(line(0, 3.5, 24, 9.5), 'none')).toEqual(new Set([0, 255]));
});

test('a line with ends far outside has the pixels of its visible part', () => {
  const far = (reach) =>
    drawNodes([stroked(line(0.5 - reach, 0.5 - reach, 0.5 + reach, 0.5 + reach), { width: 1 })], 24, {
      antialias: 'none',
    });
  for (const reach of [30, 1e8, 1e12]) expect(far(reach).worstError((x, y) => x === y)).toBe(0);
});
