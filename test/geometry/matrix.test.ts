import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compose,
  invert,
  maxScale,
  minScale,
  rotation,
  scaling,
  skewing,
  transformPoint,
  translation,
} from '../../src/geometry/matrix.js';
import { rect } from '../../src/geometry/rect.js';
import { CENTRED, windowToViewport } from '../../src/geometry/viewport.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test('a list applies its last transform first', () => {
  const m = compose(translation(10, 0), rotation(90), scaling(2));
  expect(transformPoint(m, { x: 1, y: 0 })).toEqual({ x: 10, y: 2 });
});

test('the inverse undoes a transform', () => {
  fc.assert(
    fc.property(between(-360, 360), between(0.1, 10), between(-60, 60), (angle, scale, skew) => {
      const m = compose(translation(3, -7), rotation(angle), scaling(scale, 2), skewing(skew, 0));
      const { x, y } = transformPoint(invert(m), transformPoint(m, { x: 5, y: 9 }));
      expect(x).toBeCloseTo(5, 8);
      expect(y).toBeCloseTo(9, 8);
    }),
  );
});

test('a singular matrix has no inverse', () => {
  expect(invert(scaling(0, 1))).toBeUndefined();
});

test('rotations do not change the singular values', () => {
  const m = compose(rotation(31), scaling(5, -2), rotation(77));
  expect(maxScale(m)).toBeCloseTo(5, 10);
  expect(minScale(m)).toBeCloseTo(2, 10);
});

test('a window meets or slices its viewport', () => {
  const [window, viewport] = [rect(10, 10, 20, 20), rect(0, 0, 200, 100)];
  const corner = { x: 10, y: 10 };
  expect(transformPoint(windowToViewport(window, viewport, CENTRED), corner)).toEqual({ x: 50, y: 0 });
  expect(transformPoint(windowToViewport(window, viewport, { ...CENTRED, scale: 'slice' }), corner)).toEqual({
    x: 0,
    y: -50,
  });
});
