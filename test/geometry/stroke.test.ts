import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { appendArc } from '../../src/geometry/arc.js';
import { exactExtent } from '../../src/geometry/extent.js';
import { compose, invert, scaling, skewing, transformPoint } from '../../src/geometry/matrix.js';
import { PathBuilder } from '../../src/geometry/path.js';
import { circle, drawNodes, line, polyline, stroked } from '../support/scene.js';
import { between, circleCoverage, distanceToSegment, pointIn, sampledCoverage } from '../support/truth.js';

const ROUND = { cap: 'round', join: 'round' };
const areaOf = (shape, pen) => drawNodes([stroked(shape, pen)], 100).area();
const dashed = (pattern, offset = 0) => ({ dashes: { pattern, offset } });

function pathOf(build) {
  const builder = new PathBuilder();
  build(builder);
  return { kind: 'path', path: builder.finish() };
}

/** Pixels whose centre is clearly on the wrong side of `distance(x, y) = radius`, when drawn without antialiasing. */
function misplaced(shape, radius, distance, settings) {
  const image = drawNodes([stroked(shape, { width: 2 * radius, ...ROUND }, settings)], 40, { antialias: 'none' });
  return image.worstError((x, y) => {
    const beyond = distance(x + 0.5, y + 0.5) - radius;
    return Math.abs(beyond) < 0.08 ? image.alpha(x, y) / 255 : beyond < 0;
  });
}

const distanceTo = (points) => (x, y) =>
  Math.min(...points.slice(1).map((to, i) => distanceToSegment(points[i], to, x, y)));

describe('with a round pen, a stroke is all within its radius', () => {
  test('of a polyline or polygon, under skew and stretch too', () => {
    const transform = compose(skewing(20, 0), scaling(1.2, 0.7));
    fc.assert(
      fc.property(
        fc.array(pointIn(0, 40), { minLength: 2 }),
        fc.boolean(),
        between(0.6, 15),
        (points, closed, radius) => {
          const shape = { kind: closed ? 'polygon' : 'polyline', points: points.flatMap(({ x, y }) => [x, y]) };
          const inUserSpace = distanceTo(closed ? [...points, points[0]] : points);
          const distance = (x, y) => inUserSpace(...Object.values(transformPoint(invert(transform), { x, y })));
          expect(misplaced(shape, radius, distance, { transform })).toBe(0);
        },
      ),
    );
  });

  test('of a cubic, with loops, cusps and doubled points', () => {
    const point = fc.oneof(
      pointIn(0, 40),
      fc.constantFrom({ x: 10, y: 10 }, { x: 30, y: 10 }, { x: 10, y: 30 }, { x: 30, y: 30 }),
    );
    const cusp = [
      { x: 10, y: 30 },
      { x: 30, y: 10 },
      { x: 10, y: 10 },
      { x: 30, y: 30 },
    ];
    fc.assert(
      fc.property(fc.tuple(point, point, point, point), between(0.6, 15), ([a, b, c, d], radius) => {
        const at = (t, k) => (1 - t) ** 3 * a[k] + 3 * t * (1 - t) * ((1 - t) * b[k] + t * c[k]) + t ** 3 * d[k];
        const points = Array.from({ length: 121 }, (_, i) => ({ x: at(i / 120, 'x'), y: at(i / 120, 'y') }));
        const shape = pathOf((path) => {
          path.moveTo(a.x, a.y);
          path.cubicTo(b.x, b.y, c.x, c.y, d.x, d.y);
        });
        expect(misplaced(shape, radius, distanceTo(points))).toBe(0);
      }),
      { numRuns: 150, examples: [[cusp, 5]] },
    );
  });
});

test('a stroked circle is within 12/255 of its ring', () => {
  fc.assert(
    fc.property(between(1, 18), between(0.05, 0.95), (r, share) => {
      const ring = (x, y) =>
        circleCoverage(20.3, 19.6, r * (1 + share), x, y) - circleCoverage(20.3, 19.6, r * (1 - share), x, y);
      expect(drawNodes([stroked(circle(20.3, 19.6, r), { width: 2 * r * share })], 40).worstError(ring)).toBeLessThan(
        12,
      );
    }),
    { numRuns: 30 },
  );
});

test('a butt cap is square to the curve', () => {
  const quarter = pathOf((path) => {
    path.moveTo(15, 5);
    path.conicTo(Math.SQRT1_2, 15, 15, 5, 15);
  });
  const isInside = (x, y) => x > 5 && y > 5 && Math.abs(Math.hypot(x - 5, y - 5) - 10) < 8;
  expect(
    drawNodes([stroked(quarter, { width: 16 })], 24).worstError((x, y) => sampledCoverage(isInside, x, y)),
  ).toBeLessThan(12);
});

test('control points rounded to just beside the ends do not swing the caps', () => {
  const hooked = pathOf((path) => {
    path.moveTo(20, 80);
    path.cubicTo(20.1, 80, 79.9, 20, 80, 20);
  });
  expect(areaOf(hooked, { width: 20 })).toBeCloseTo(20 * 60 * Math.SQRT2, 0);
});

test.each([
  ['miter', 4, 100],
  ['miter', 1.4, 50],
  ['bevel', 4, 50],
  ['round', 4, 25 * Math.PI],
  ['miter-clip', 1, 100 - (10 * Math.SQRT2 - 10) ** 2],
])('a %s join with limit %d adds %d to a right angle', (join, miterLimit, added) => {
  const twoRectangles = 2 * 50 * 20 - 100;
  for (const corner of [polyline(20, 20, 70, 20, 70, 70), polyline(70, 70, 70, 20, 20, 20)]) {
    expect(areaOf(corner, { width: 20, join, miterLimit })).toBeCloseTo(twoRectangles + added, 0);
  }
});

test.each([
  ['butt', 0],
  ['square', 400],
  ['round', 100 * Math.PI],
])('%s caps add %d to a line, and are all of a subpath without length', (cap, added) => {
  const dot = pathOf((path) => {
    path.moveTo(50, 50);
    path.close();
    path.moveTo(20, 20);
  });
  expect(Math.abs(areaOf(line(20, 30, 60, 60), { width: 20, cap }) - 1000 - added)).toBeLessThan(1.2);
  expect(Math.abs(areaOf(dot, { width: 20, cap }) - added)).toBeLessThan(1.2);
});

describe('dashes', () => {
  const row = (image) => Array.from({ length: 16 }, (_, x) => image.alpha(x, 5) / 255).join('');
  const along = (from, to, pen, budget) =>
    row(drawNodes([stroked(line(from, 5.5, to, 5.5), { width: 1, ...pen })], 16, {}, budget));

  test('follow the pattern from its offset', () => {
    expect(along(0, 16, dashed([3, 1, 1, 2]))).toBe('1110100111010011');
    expect(along(0, 16, dashed([3, 2], 4))).toBe('0111001110011100');
    expect(along(0, 16, dashed([3, 2], -2))).toBe('0011100111001110');
  });

  test('keep their phase on a line a billion units long, at the cost of the visible ones', () => {
    const budget = new Budget();
    expect(along(-1e9 - 1, 1e9, dashed([3, 2]), budget)).toBe('1100111001110011');
    expect(budget.spent).toBeLessThan(20_000);
  });

  test('of no length are dots, at both ends too', () => {
    expect(along(0.5, 12.5, { cap: 'square', ...dashed([0, 4]) })).toBe('1000100010001000');
  });

  test('are measured along a curve, seen or not', () => {
    const [r, dash] = [4000, (2 * Math.PI * 4000) / 4000];
    // Three quarters of the way round, at the top, the 1,501st dash begins.
    const image = drawNodes([stroked(circle(8, 5.5 + r, r), { width: 1, ...dashed([dash, dash]) })], 16);
    expect([6, 7, 8, 9].map((x) => Math.round(image.alpha(x, 5) / 25))).toEqual([0, 0, 10, 10]);
  });

  test('join across the start of a closed shape', () => {
    const square = { kind: 'rect', x: 20, y: 20, width: 40, height: 40, rx: 0, ry: 0 };
    const corner = (pattern, offset) =>
      drawNodes([stroked(square, { width: 10, ...dashed(pattern, offset) })], 80).alpha(16, 16);
    expect([corner([20, 20], 10), corner([200, 1], 0), corner([20, 20], 0)]).toEqual([255, 255, 0]);
  });

  test('too many to draw are an error', () => {
    expect(() => along(0, 16, dashed([1e-9, 1e-9]))).toThrow(/dashes limit/);
  });
});

test.each([
  [false, true, [0, 0, 10, 10]],
  [false, false, [0, 0, 10, 10]],
  [true, true, [0, -10, 20, 10]],
  [true, false, [-10, 0, 10, 20]],
])('an arc with large = %s and clockwise = %s has its exact bounds', (large, clockwise, bounds) => {
  const arc = pathOf((path) => {
    path.moveTo(0, 0);
    appendArc(path, {
      fromX: 0,
      fromY: 0,
      radiusX: 10,
      radiusY: 10,
      rotationDegrees: 33,
      large,
      clockwise,
      toX: 10,
      toY: 10,
    });
  });
  expect(Object.values(exactExtent(arc))).toEqual(bounds.map((value) => expect.closeTo(value, 9)));
});
