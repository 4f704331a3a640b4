import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  bresenhamLine,
  ddaLine,
  fillPolygon,
  midpointCircle,
  midpointEllipse,
  pointInPolygon,
  rect,
} from '../../src/api/raster-entry.js';
import { rotation } from '../../src/geometry/matrix.js';
import { circle, drawNodes, filled, line, polygon, polyline, stroked } from '../support/scene.js';
import { pointIn, windingAt } from '../support/truth.js';

const NONE = { antialias: 'none' };
const ORIGIN = { x: 0, y: 0 };
const pixelIn = (min, max) => fc.record({ x: fc.integer({ min, max }), y: fc.integer({ min, max }) });

function pixelsOf(draw) {
  const pixels = [];
  draw((x, y, length = 1) => {
    for (let i = 0; i < length; i++) pixels.push([x + i + 0, y + 0]);
  });
  return pixels;
}

const names = (pixels) => pixels.map(String).sort();

function painted(image) {
  const all = Array.from({ length: image.width * image.height }, (_, i) => [
    i % image.width,
    Math.floor(i / image.width),
  ]);
  return all.filter(([x, y]) => image.alpha(x, y) > 0);
}

describe.each([
  ['Bresenham', bresenhamLine],
  ['DDA', ddaLine],
])('the %s line', (_, drawLine) => {
  test('has the nearest pixel at each step of its longer axis', () => {
    fc.assert(
      fc.property(pixelIn(-60, 60), pixelIn(-60, 60), (a, b) => {
        const [dx, dy] = [b.x - a.x, b.y - a.y];
        const steps = Math.max(Math.abs(dx), Math.abs(dy));
        const pixels = pixelsOf((plot) => drawLine(a, b, plot));
        expect(new Set(pixels.map(([x, y]) => (Math.abs(dx) === steps ? x : y))).size).toBe(steps + 1);
        expect(pixels).toHaveLength(steps + 1);
        for (const [x, y] of pixels) expect(Math.abs((x - a.x) * dy - (y - a.y) * dx)).toBeLessThanOrEqual(steps / 2);
        expect(pixels).toEqual(
          expect.arrayContaining([
            [a.x, a.y],
            [b.x, b.y],
          ]),
        );
      }),
    );
  });

  test('from (1, 2) to (53, 30) has 53 pixels', () => {
    expect(pixelsOf((plot) => drawLine({ x: 1, y: 2 }, { x: 53, y: 30 }, plot))).toHaveLength(53);
  });

  test('refuses a number that would never end the walk', () => {
    expect(() => drawLine(ORIGIN, { x: Infinity, y: 0 }, () => {})).toThrow(/received Infinity/);
  });
});

test('a Bresenham line is the same in both directions, and clipping moves none of its pixels', () => {
  fc.assert(
    fc.property(pixelIn(-60, 60), pixelIn(-60, 60), (a, b) => {
      const whole = pixelsOf((plot) => bresenhamLine(a, b, plot));
      const inside = whole.filter(([x, y]) => x >= -9 && x < 20 && y >= -15 && y < 11);
      expect(names(pixelsOf((plot) => bresenhamLine(b, a, plot)))).toEqual(names(whole));
      expect(pixelsOf((plot) => bresenhamLine(a, b, plot, rect(-9, -15, 20, 11)))).toEqual(inside);
    }),
    { numRuns: 500 },
  );
});

test('a line of a trillion pixels is exact in its window', () => {
  const pixels = pixelsOf((plot) =>
    bresenhamLine({ x: -3e12, y: -1e12 }, { x: 3e12, y: 1e12 }, plot, rect(0, 0, 6, 6)),
  );
  expect(pixels.map(([, y]) => y)).toEqual([0, 0, 1, 1, 1, 2]);
});

test('the midpoint circle has the nearest pixel in each column of an octant, once', () => {
  for (let r = 0; r <= 120; r++) {
    const wanted = new Set();
    for (let x = 0, y = r; x <= y; x++, y = Math.round(Math.sqrt(r * r - x * x))) {
      for (const [u, v] of [
        [x, y],
        [y, x],
      ])
        for (const s of [1, -1]) for (const t of [1, -1]) wanted.add(`${u * s},${v * t}`);
    }
    expect(names(pixelsOf((plot) => midpointCircle(ORIGIN, r, plot)))).toEqual([...wanted].sort());
  }
});

test('the midpoint ellipse is a closed chain of nearest pixels, each plotted once', () => {
  const radius = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 90 }));
  fc.assert(
    fc.property(radius, radius, (a, b) => {
      const pixels = pixelsOf((plot) => midpointEllipse(ORIGIN, a, b, plot));
      const set = new Set(names(pixels));
      const nearestY = (x) => Math.round(b * Math.sqrt(1 - (x / a) ** 2));
      const nearestX = (y) => Math.round(a * Math.sqrt(1 - (y / b) ** 2));
      expect(set.size).toBe(pixels.length);
      expect(pixels.filter(([x, y]) => Math.abs(y) !== nearestY(x) && Math.abs(x) !== nearestX(y))).toEqual([]);
      for (let x = 0; x <= (a * a) / Math.hypot(a, b); x++) expect(set.has(`${x},${nearestY(x)}`)).toBe(true);
      for (let y = 0; y <= (b * b) / Math.hypot(a, b); y++) expect(set.has(`${nearestX(y)},${y}`)).toBe(true);
      const reached = new Set([`0,${b}`]);
      for (const name of reached) {
        const [x, y] = name.split(',').map(Number);
        for (let n = 0; n < 9; n++) {
          const next = `${x + (n % 3) - 1},${y + Math.floor(n / 3) - 1}`;
          if (set.has(next)) reached.add(next);
        }
      }
      expect(reached.size).toBe(set.size);
    }),
    { numRuns: 400, examples: [[3, 2]] },
  );
});

describe.each(['nonzero', 'evenodd'])('the %s polygon fill', (rule) => {
  const grid = Array.from({ length: 24 * 24 }, (_, i) => [i % 24, Math.floor(i / 24)]);
  const corners = fc.array(fc.oneof(pixelIn(-4, 28), pointIn(-4, 28)), { minLength: 3, maxLength: 80, size: 'max' });

  test('agrees with point in polygon, on edges too', () => {
    fc.assert(
      fc.property(corners, (points) => {
        const pixels = pixelsOf((plot) => fillPolygon(points, plot, { rule, window: rect(0, 0, 24, 24) }));
        expect(pixels).toEqual(grid.filter(([x, y]) => pointInPolygon({ x, y }, points, rule)));
      }),
    );
  });

  test('paints the pixels of a document whose centres are inside', () => {
    fc.assert(
      fc.property(corners, (points) => {
        const isInside = (x, y) => (windingAt(points, x + 0.5, y + 0.5) & (rule === 'evenodd' ? 1 : -1)) !== 0;
        expect(drawNodes([filled(polygon(points), { rule })], 24, NONE).worstError(isInside)).toBe(0);
      }),
    );
  });
});

test('the first inside pixels of the left edge from (1, 1) to (5, 14) are at 1, 2, 2, 2, 3', () => {
  const starts = [];
  fillPolygon(
    [
      { x: 1, y: 1 },
      { x: 20, y: 1 },
      { x: 20, y: 14 },
      { x: 5, y: 14 },
    ],
    (x) => starts.push(x),
  );
  expect(starts.slice(0, 5)).toEqual([1, 2, 2, 2, 3]);
});

test('triangles that share edges cover each pixel exactly once', () => {
  const square = [ORIGIN, { x: 16, y: 0 }, { x: 16, y: 16 }, { x: 0, y: 16 }];
  fc.assert(
    fc.property(fc.oneof(pixelIn(1, 15), pointIn(1, 15)), (hub) => {
      const pixels = square.flatMap((corner, i) =>
        pixelsOf((plot) => fillPolygon([hub, corner, square[(i + 1) % 4]], plot)),
      );
      expect([pixels.length, new Set(names(pixels)).size]).toEqual([256, 256]);
    }),
  );
});

describe('a document without antialiasing', () => {
  test('draws thin lines, circles and ellipses with the integer algorithms', () => {
    const drawn = (shape) => names(painted(drawNodes([stroked(shape, { width: 1 })], 64, NONE)));
    const centre = { x: 30, y: 31 };
    expect(drawn(line(1.5, 2.5, 53.5, 30.5))).toEqual(
      names(pixelsOf((plot) => bresenhamLine({ x: 1, y: 2 }, { x: 53, y: 30 }, plot))),
    );
    expect(drawn(circle(30.5, 31.5, 17))).toEqual(names(pixelsOf((plot) => midpointCircle(centre, 17, plot))));
    expect(drawn({ ...circle(30.5, 31.5, 25), ry: 9 })).toEqual(
      names(pixelsOf((plot) => midpointEllipse(centre, 25, 9, plot))),
    );
  });

  test('keeps a rotated thin ellipse within a pixel of its curve', () => {
    const shape = stroked({ ...circle(45, 0, 25), ry: 20 }, { width: 0.5 }, { transform: rotation(45) });
    const pixels = painted(drawNodes([shape], 64, NONE));
    const radii = pixels.map(([x, y]) =>
      Math.hypot(((x + y + 1) * Math.SQRT1_2 - 45) / 25, ((y - x) * Math.SQRT1_2) / 20),
    );
    expect(pixels.length).toBeGreaterThan(120);
    expect(Math.max(...radii.map((r) => Math.abs(r - 1)))).toBeLessThan(1.2 / 20);
  });

  test('paints the joints of a translucent polyline once', () => {
    const image = drawNodes([stroked(polyline(2, 2, 20, 4, 3, 6, 20, 20), { width: 1 }, { opacity: 0.5 })], 24, NONE);
    expect(new Set(image.data)).toEqual(new Set([0, 128]));
  });

  test('gives a thin dash as many pixels as it is long', () => {
    const image = drawNodes(
      [stroked(line(0, 0.5, 12, 0.5), { width: 1, dashes: { pattern: [1, 1, 2, 2], offset: 0 } })],
      12,
      NONE,
    );
    expect(painted(image).map(([x]) => x)).toEqual([0, 2, 3, 6, 8, 9]);
  });
});

test.each(['area', 'supersample', 'gupta-sproull'])('a crisp shape in %s has the pixels of none', (antialias) => {
  const shapes = (crisp) => [
    filled(circle(12.3, 11.8, 7.4), { crisp }),
    stroked(line(0.2, 22, 23, 18.7), { width: 1 }, { crisp }),
  ];
  expect(drawNodes(shapes(true), 24, { antialias }).data).toEqual(drawNodes(shapes(false), 24, NONE).data);
});
