import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cohenSutherland, cyrusBeck, liangBarsky, rect, sutherlandHodgman } from '../../src/api/raster-entry.js';
import { between, pointIn, windingAt } from '../support/truth.js';

const WINDOW = rect(-3, -2, 5, 4);
const CORNERS = [
  { x: -3, y: -2 },
  { x: 5, y: -2 },
  { x: 5, y: 4 },
  { x: -3, y: 4 },
];
const coordinate = fc.oneof(between(-10, 10), fc.constantFrom(-3, 0.1, 4));
const segment = fc.record({ x1: coordinate, y1: coordinate, x2: coordinate, y2: coordinate });
const lengthOf = (part) => (part ? Math.hypot(part.x2 - part.x1, part.y2 - part.y1) : 0);

/** The length inside, from 2,000 points along the segment. */
function sampledLength(whole, isInside) {
  const points = Array.from({ length: 2000 }, (_, i) => (i + 0.5) / 2000);
  const inside = points.filter((t) =>
    isInside(whole.x1 + (whole.x2 - whole.x1) * t, whole.y1 + (whole.y2 - whole.y1) * t),
  );
  return (inside.length / 2000) * lengthOf(whole);
}

test('the three line clippers agree with each other and with brute force', () => {
  fc.assert(
    fc.property(segment, (whole) => {
      const expected = liangBarsky(whole, WINDOW);
      const others = [
        cohenSutherland(whole, WINDOW),
        cyrusBeck(whole, CORNERS),
        cyrusBeck(whole, CORNERS.toReversed()),
      ];
      expect(lengthOf(expected)).toBeCloseTo(
        sampledLength(whole, (x, y) => x >= -3 && x <= 5 && y >= -2 && y <= 4),
        1,
      );
      for (const other of others) {
        expect(lengthOf(other)).toBeCloseTo(lengthOf(expected), 9);
        if (lengthOf(expected) > 1e-9) for (const key in expected) expect(other[key]).toBeCloseTo(expected[key], 9);
      }
    }),
    { numRuns: 500 },
  );
});

test('Cyrus–Beck clips to any triangle', () => {
  const free = between(-10, 10);
  fc.assert(
    fc.property(
      fc.record({ x1: free, y1: free, x2: free, y2: free }),
      fc.tuple(pointIn(-9, 9), pointIn(-9, 9), pointIn(-9, 9)),
      (whole, triangle) => {
        expect(lengthOf(cyrusBeck(whole, triangle))).toBeCloseTo(
          sampledLength(whole, (x, y) => windingAt(triangle, x, y) !== 0),
          1,
        );
      },
    ),
  );
});

test('Sutherland–Hodgman keeps every winding number inside the window, and nothing outside', () => {
  fc.assert(
    fc.property(
      fc.array(pointIn(-12, 12), { minLength: 3 }),
      fc.array(pointIn(-8, 8), { minLength: 40 }),
      (corners, probes) => {
        const clipped = sutherlandHodgman(corners, WINDOW);
        for (const { x, y } of probes) {
          const isInside = x >= -3 && x < 5 && y >= -2 && y < 4;
          expect(windingAt(clipped, x, y)).toBe(isInside ? windingAt(corners, x, y) : 0);
        }
      },
    ),
  );
});
