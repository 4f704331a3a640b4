import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circle, drawNodes, filled, line, polygon, polyline, stroked } from '../support/scene.js';
import {
  between,
  coneCoverage,
  distanceToSegment,
  lineCorners,
  pointIn,
  simplePolygon,
  windingAt,
} from '../support/truth.js';

const CONE = { antialias: 'gupta-sproull' };

function lineError(a, b, width) {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const [ux, uy] = [(b.x - a.x) / length, (b.y - a.y) / length];
  const isInside = (x, y) => {
    const along = (x - a.x) * ux + (y - a.y) * uy;
    return along >= 0 && along <= length && Math.abs((x - a.x) * uy - (y - a.y) * ux) <= width / 2;
  };
  const isFar = (x, y) => distanceToSegment(a, b, x + 0.5, y + 0.5) > width / 2 + 1;
  const image = drawNodes([stroked(line(a.x, a.y, b.x, b.y), { width })], 16, CONE);
  return image.worstError((x, y) => (isFar(x, y) ? 0 : coneCoverage(isInside, x, y)));
}

test.each([0.5, 1, 3, 6])('a line of width %d is within 2/255 of the integrated cone, ends included', (width) => {
  fc.assert(
    fc.property(pointIn(-2, 18), between(0, 2 * Math.PI), between(0.3, 20), (a, angle, length) => {
      const b = { x: a.x + length * Math.cos(angle), y: a.y + length * Math.sin(angle) };
      expect(lineError(a, b, width)).toBeLessThan(2);
    }),
    { numRuns: 40 },
  );
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])('a line between pixel centres at %d eighths of a turn is right', (eighth) => {
  const [dx, dy] = [Math.cos, Math.sin].map((f) => 5 * Math.round(f((eighth * Math.PI) / 4)));
  for (const width of [1, 6])
    expect(lineError({ x: 8.5, y: 8.5 }, { x: 8.5 + dx, y: 8.5 + dy }, width)).toBeLessThan(2);
});

test('a fill has the same cone, also with corners on pixel centres', () => {
  const onCentres = lineCorners({ x: 2.5, y: 4.5 }, { x: 7.5, y: 4.5 }, 4);
  fc.assert(
    fc.property(simplePolygon(8), (points) => {
      const truth = (x, y) => coneCoverage((u, v) => windingAt(points, u, v) !== 0, x, y);
      expect(drawNodes([filled(polygon(points))], 8, CONE).worstError(truth)).toBeLessThan(2);
    }),
    { numRuns: 12, examples: [[onCentres]] },
  );
});

test('a thin circle has the weight of its circumference', () => {
  const image = drawNodes([stroked(circle(20.3, 20.1, 15), { width: 1 })], 40, CONE);
  expect(image.area() / (2 * Math.PI * 15)).toBeCloseTo(1, 1);
});

test('a translucent polyline is blended once, also at its joints', () => {
  const zigzag = polyline(2.5, 2.5, 30.5, 6.5, 4.5, 10.5, 20.5, 20.5, 20.5, 35.5, 35.5, 35.5);
  const [opaque, translucent] = [1, 0.5].map((opacity) =>
    drawNodes([stroked(zigzag, { width: 1 }, { opacity })], 40, CONE),
  );
  expect(translucent.worstError((x, y) => opaque.alpha(x, y) / 255 / 2)).toBeLessThanOrEqual(1);
});
