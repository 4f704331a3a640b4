import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { circle, drawNodes, filled, line, polygon, stroked } from '../support/scene.js';
import { between, circleCoverage, pointIn, polygonCoverage, simplePolygon } from '../support/truth.js';

test.each(['nonzero', 'evenodd'])('a simple polygon is within 1/255 of its true area under %s', (rule) => {
  fc.assert(
    fc.property(simplePolygon(16), (points) => {
      const image = drawNodes([filled(polygon(points), { rule })], 16);
      expect(image.worstError((x, y) => polygonCoverage(points, x, y))).toBeLessThan(1);
    }),
  );
});

test('a circle is within 3/255 of its true area', () => {
  fc.assert(
    fc.property(pointIn(0, 40), fc.oneof(between(0.2, 3), between(3, 40)), ({ x: cx, y: cy }, r) => {
      const image = drawNodes([filled(circle(cx, cy, r))], 40);
      expect(image.worstError((x, y) => circleCoverage(cx, cy, r, x, y))).toBeLessThan(3);
    }),
  );
});

test('a stroked circle of any size is within 3/255 of its true area', () => {
  const radius = fc.oneof(between(1, 20), between(20, 5000));
  fc.assert(
    fc.property(radius, between(0, 2 * Math.PI), between(0.2, 2), (r, angle, width) => {
      const [cx, cy] = [8 + r * Math.cos(angle), 8 + r * Math.sin(angle)];
      const truth = (x, y) => circleCoverage(cx, cy, r + width / 2, x, y) - circleCoverage(cx, cy, r - width / 2, x, y);
      expect(drawNodes([stroked(circle(cx, cy, r), { width })], 16).worstError(truth)).toBeLessThan(3);
    }),
    { seed: 1 },
  );
});

test('the centre of a pentagram is filled by nonzero and not by evenodd', () => {
  const star = polygon(
    [0, 2, 4, 1, 3].map((i) => ({ x: 20 + 18 * Math.sin(i * 1.2566), y: 20 - 18 * Math.cos(i * 1.2566) })),
  );
  const [nonzero, evenodd] = ['nonzero', 'evenodd'].map((rule) => drawNodes([filled(star, { rule })], 40));
  expect([nonzero.alpha(20, 20), evenodd.alpha(20, 20), evenodd.alpha(20, 10)]).toEqual([255, 0, 255]);
});

test('a shape too large for one pass of the accumulator has its true area', () => {
  expect(drawNodes([filled(circle(700, 700, 650))], 1400).area() / (Math.PI * 650 ** 2)).toBeCloseTo(1, 3);
});

test('an image wider than the accumulator is drawn to its end', () => {
  const wedge = polygon([
    { x: 0, y: 0 },
    { x: 10, y: 10 },
    { x: 0, y: 10 },
  ]);
  const image = drawNodes([filled(wedge)], 10, { width: 100_000, height: 2, fit: 'fill' });
  expect(image.area() / 100_000).toBeCloseTo(1, 3);
});

test.each([
  [
    'filled',
    (r) => filled(circle(20 - r * 0.6, 20 - r * 0.8, r)),
    (r, x, y) => circleCoverage(20 - r * 0.6, 20 - r * 0.8, r, x, y),
  ],
  [
    'stroked',
    (r) => stroked(circle(20 - r * 0.6, 20 - r * 0.8, r), { width: 6 }),
    (r, x, y) =>
      circleCoverage(20 - r * 0.6, 20 - r * 0.8, r + 3, x, y) - circleCoverage(20 - r * 0.6, 20 - r * 0.8, r - 3, x, y),
  ],
])('a %s circle of radius 1e9 is in its place, and costs what its visible part does', (_, shape, truth) => {
  const budget = new Budget();
  expect(drawNodes([shape(1e9)], 40, {}, budget).worstError((x, y) => truth(1e9, x, y))).toBeLessThan(3);
  expect(budget.spent).toBeLessThan(200_000);
});

test('a long diagonal does not cost its bounding box', () => {
  const [empty, diagonal] = [new Budget(), new Budget()];
  drawNodes([], 1000, {}, empty);
  drawNodes([stroked(line(0, 0, 1000, 1000), { width: 1 })], 1000, {}, diagonal);
  expect(diagonal.spent - empty.spent).toBeLessThan(1000 ** 2 / 10);
});

test('long edges at any slope, from inside the image and from far outside, are within 1/255 of their true area', () => {
  const corner = fc.record({ x: between(-300, 450), y: fc.oneof(between(0, 12), between(-5000, 5000)) });
  fc.assert(
    fc.property(fc.array(corner, { minLength: 3, maxLength: 3 }), (points) => {
      const image = drawNodes([filled(polygon(points))], 150, { region: { x: 0, y: 0, width: 150, height: 12 } });
      expect(image.worstError((x, y) => polygonCoverage(points, x, y))).toBeLessThan(1);
    }),
    { numRuns: 20 },
  );
});

test('a shape may have nearly all the memory that the limit allows', () => {
  // Its outline takes some 32 MB, so a workspace that could only double would need 64.
  const zigzag = {
    ...polygon(Array.from({ length: 100_000 }, (_, i) => ({ x: i / 2500, y: 10 + (i % 2) * 20 }))),
    kind: 'polyline',
  };
  const drawWithin = (layerBytes) =>
    drawNodes([stroked(zigzag, { width: 1 })], 40, {}, new Budget({ ...DEFAULT_LIMITS, layerBytes }));
  expect(drawWithin(40e6).alpha(20, 20)).toBe(255);
  expect(() => drawWithin(25e6)).toThrow(/layerBytes/);
});
