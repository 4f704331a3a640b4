import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { circle, drawNodes, filled, polygon } from '../support/scene.js';
import { between, polygonCoverage, simplePolygon, windingAt } from '../support/truth.js';

/** Triangles that tile 48 x 48 pixels and a little more, with every inner corner moved. */
function jitteredMesh(offsets) {
  const corner = (i, j) => ({ x: i * 8 - 8 + offsets[(i * 9 + j) * 2], y: j * 8 - 8 + offsets[(i * 9 + j) * 2 + 1] });
  const cells = Array.from({ length: 64 }, (_, n) => [n >> 3, n & 7]);
  return cells.flatMap(([i, j]) => [
    filled(polygon([corner(i, j), corner(i + 1, j), corner(i + 1, j + 1)])),
    filled(polygon([corner(i, j), corner(i + 1, j + 1), corner(i, j + 1)])),
  ]);
}

const offsets = fc.array(fc.oneof(between(-1.9, 1.9), fc.constantFrom(0, 0.5, 0.125)), {
  minLength: 162,
  maxLength: 162,
});

describe.each(['box', 'weighted', 'jitter'])('%s sampling', (sampling) => {
  test('a closed mesh has no seam', () => {
    fc.assert(
      fc.property(offsets, fc.integer({ min: 2, max: 16 }), (moves, samples) => {
        const image = drawNodes(jitteredMesh(moves), 48, { antialias: 'supersample', samples, sampling });
        expect(image.worstError(() => 1)).toBe(0);
      }),
      { numRuns: 25 },
    );
  });
});

test('the same mesh does leak under per-shape antialiasing', () => {
  expect(drawNodes(jitteredMesh(fc.sample(offsets, 1)[0]), 48).worstError(() => 1)).toBeGreaterThan(50);
});

test.each([
  ['box', [1, 1]],
  ['box', [1, 1, 1, 1]],
  ['box', [1, 1, 1, 1, 1]],
  ['weighted', [1, 2, 1]],
  ['weighted', [1, 2, 2, 1]],
])('%s sampling weighs a grid by %j', (sampling, weights) => {
  const samples = weights.length;
  const total = weights.reduce((a, b) => a + b) ** 2;
  fc.assert(
    fc.property(simplePolygon(10), (points) => {
      const isHit = (x, y, i, j) => windingAt(points, x + (i + 0.5) / samples, y + (j + 0.5) / samples) !== 0;
      const truth = (x, y) =>
        weights.flatMap((a, i) => weights.map((b, j) => isHit(x, y, i, j) * a * b)).reduce((a, b) => a + b) / total;
      const image = drawNodes([filled(polygon(points))], 10, { antialias: 'supersample', samples, sampling });
      expect(image.worstError(truth)).toBeLessThanOrEqual(0.51);
    }),
    { numRuns: 20 },
  );
});

test('jittered samples estimate the true area, and the same on every run', () => {
  const options = { antialias: 'supersample', samples: 16, sampling: 'jitter' };
  fc.assert(
    fc.property(simplePolygon(10), (points) => {
      const [first, second] = [0, 1].map(() => drawNodes([filled(polygon(points))], 10, options));
      expect(first.worstError((x, y) => polygonCoverage(points, x, y))).toBeLessThan(10);
      expect(second.data).toEqual(first.data);
    }),
    { numRuns: 20 },
  );
});

test('jitter finds a horizontal sliver that falls between the rows of a grid', () => {
  const sliver = filled({ kind: 'rect', x: 0, y: 5.15, width: 400, height: 0.1, rx: 0, ry: 0 });
  const area = (sampling) => drawNodes([sliver], 400, { antialias: 'supersample', sampling }).area();
  expect(area('box')).toBe(0);
  // Each of 1,600 samples hits with a chance of 0.4, so three standard deviations are 9%.
  expect(Math.abs(area('jitter') / 40 - 1)).toBeLessThan(0.09);
});

test('memory does not grow with the number of samples', () => {
  const budget = new Budget({ ...DEFAULT_LIMITS, layerBytes: 8 * 2 ** 20 });
  const image = drawNodes([filled(circle(200, 200, 150))], 400, { antialias: 'supersample', samples: 16 }, budget);
  expect(image.area() / (Math.PI * 150 ** 2)).toBeCloseTo(1, 3);
});
