// True coverage, from mathematics and brute force. Nothing here uses the code under test.
import fc from 'fast-check';

/** Evenly spread, unlike `fc.double`, which favours tiny numbers. */
export const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => min + ((max - min) * n) / 1e6);
export const pointIn = (min, max) => fc.record({ x: between(min, max), y: between(min, max) });

/** Polygons that do not cross themselves: corners in order of angle round a centre. */
export const simplePolygon = (size) =>
  fc
    .tuple(pointIn(0, size), fc.array(fc.tuple(between(0, 0.9), between(0.3, size)), { minLength: 4, maxLength: 12 }))
    .map(([centre, corners]) =>
      corners.map(([jitter, radius], i) => {
        const angle = ((i + jitter) / corners.length) * 2 * Math.PI;
        return { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) };
      }),
    );

const edgesOf = (points) => points.map((from, i) => [from, points[(i + 1) % points.length]]);

export const windingAt = (points, x, y) => windingOf(edgesOf(points), x, y);

function windingOf(edges, x, y) {
  let winding = 0;
  for (let i = 0; i < edges.length; i++) {
    const a = edges[i][0];
    const b = edges[i][1];
    if (a.y <= y !== b.y <= y && a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y) <= x) winding += a.y < b.y ? 1 : -1;
  }
  return winding;
}

/** The area of a simple polygon in a pixel: the integral of each edge's clamped x, over 1,000 rows. */
export function polygonCoverage(points, px, py) {
  let area = 0;
  for (const [a, b] of edgesOf(points)) {
    const [top, bottom] = [Math.max(Math.min(a.y, b.y), py), Math.min(Math.max(a.y, b.y), py + 1)];
    for (let i = 0; top < bottom && i < 1000; i++) {
      const x = a.x + ((top + ((i + 0.5) / 1000) * (bottom - top) - a.y) * (b.x - a.x)) / (b.y - a.y);
      area += (Math.min(Math.max(x - px, 0), 1) * (bottom - top) * Math.sign(b.y - a.y)) / 1000;
    }
  }
  return Math.abs(area);
}

export function circleCoverage(cx, cy, r, px, py) {
  let area = 0;
  for (let i = 0; i < 400; i++) {
    const dy = py + (i + 0.5) / 400 - cy;
    const half = Math.sqrt(Math.max((r - dy) * (r + dy), 0));
    area += Math.max(Math.min(cx + half, px + 1) - Math.max(cx - half, px), 0) / 400;
  }
  return area;
}

/** A Fibonacci lattice in the unit square: no slope lines up with it, as it would with a grid. */
const lattice = (count) => Array.from({ length: count }, (_, i) => [(i + 0.5) / count, (i * 0.6180339887498949) % 1]);
const BOX = lattice(987);
const CONE = lattice(10946)
  .map(([x, y]) => [2 * x - 1, 2 * y - 1, (3 / Math.PI) * (1 - Math.hypot(2 * x - 1, 2 * y - 1)) * (4 / 10946)])
  .filter(([, , weight]) => weight > 0);

export function sampledCoverage(isInside, px, py) {
  return BOX.filter(([x, y]) => isInside(px + x, py + y)).length / BOX.length;
}

/** The volume of the cone 3/π · (1 − r), on the pixel's centre, that stands over a shape. */
export function coneCoverage(isInside, px, py) {
  return CONE.reduce((sum, [x, y, weight]) => (isInside(px + 0.5 + x, py + 0.5 + y) ? sum + weight : sum), 0);
}

export function distanceToSegment(a, b, x, y) {
  const t = ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / ((b.x - a.x) ** 2 + (b.y - a.y) ** 2) || 0;
  const along = Math.min(Math.max(t, 0), 1);
  return Math.sqrt((x - a.x - along * (b.x - a.x)) ** 2 + (y - a.y - along * (b.y - a.y)) ** 2);
}

/** The four corners of a line with butt caps. */
export function lineCorners(a, b, width) {
  const scale = width / 2 / Math.hypot(b.x - a.x, b.y - a.y);
  const [nx, ny] = [(a.y - b.y) * scale, (b.x - a.x) * scale];
  return [
    { x: a.x + nx, y: a.y + ny },
    { x: b.x + nx, y: b.y + ny },
    { x: b.x - nx, y: b.y - ny },
    { x: a.x - nx, y: a.y - ny },
  ];
}

/** The stretches of the line at height `y` in which a fill rule holds. */
function stretchesAt(edges, rule, y) {
  const crossings = edges
    .filter(([a, b]) => a.y <= y !== b.y <= y)
    .map(([a, b]) => ({ x: a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y), turn: Math.sign(b.y - a.y) }))
    .sort((p, q) => p.x - q.x);
  let winding = 0;
  return crossings.flatMap(({ x, turn }, i) => {
    winding += turn;
    return (rule === 'evenodd' ? winding % 2 : winding) === 0 ? [] : [[x, crossings[i + 1].x]];
  });
}

/** The integral of the cone 3/π · (1 − r) along the line `dy` from its centre, from the line's middle to `dx`. */
function coneAlong(dx, dy) {
  const x = Math.sign(dx) * Math.min(Math.abs(dx), Math.sqrt(1 - dy * dy));
  return (3 / Math.PI) * (x - (x * Math.hypot(x, dy) + dy * dy * Math.asinh(x / Math.abs(dy))) / 2);
}

const FILTERS = {
  area: { reach: 0.5, along: (dx) => Math.min(Math.max(dx, -0.5), 0.5) },
  'gupta-sproull': { reach: 1, along: coneAlong },
};

/** Coverage of any contours in a square image, as a function of the pixel. It is exact along many lines in each row. */
export function ruleCoverage(contours, rule, size, antialias, lines = 256) {
  const { reach, along } = FILTERS[antialias];
  const edges = contours.flatMap(edgesOf);
  const coverage = new Float64Array(size * size);
  const pixelsNear = (from, to) => [Math.max(Math.ceil(from - 0.5 - reach), 0), Math.min(to - 0.5 + reach, size)];
  for (let y = -1 + 0.5 / lines; y < size + 1; y += 1 / lines) {
    const [top, bottom] = pixelsNear(y, y);
    for (const [from, to] of stretchesAt(edges, rule, y)) {
      const [left, right] = pixelsNear(from, to);
      for (let row = top; row < bottom; row++) {
        for (let x = left; x < right; x++) {
          coverage[row * size + x] +=
            (along(to - x - 0.5, y - row - 0.5) - along(from - x - 0.5, y - row - 0.5)) / lines;
        }
      }
    }
  }
  return (x, y) => coverage[y * size + x];
}

/** Convex polygons, all clockwise, whose union is the stroke of a polyline with round joins and caps, or bevels and butts. */
export function strokePieces(points, width, join, corners = 96) {
  const bodies = points.slice(1).map((to, i) => lineCorners(points[i], to, width));
  const disc = ({ x, y }) =>
    Array.from({ length: corners }, (_, i) => ({
      x: x + (width / 2) * Math.cos((i * 2 * Math.PI) / corners),
      y: y + (width / 2) * Math.sin((i * 2 * Math.PI) / corners),
    }));
  const bevels = (corner, [, leftIn, rightIn], [leftOut, , , rightOut]) => [
    [corner, leftIn, leftOut],
    [corner, rightIn, rightOut],
  ];
  const joins =
    join === 'round'
      ? points.map(disc)
      : points.slice(1, -1).flatMap((corner, i) => bevels(corner, bodies[i], bodies[i + 1]));
  const isClockwise = (piece) => edgesOf(piece).reduce((sum, [a, b]) => sum + a.x * b.y - a.y * b.x, 0) > 0;
  return [...bodies, ...joins].map((piece) => (isClockwise(piece) ? piece : piece.toReversed()));
}

const FINE = lattice(2584);
const toLight = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const fromLight = (light) => (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);

/** The mean grey of a pixel, from 0 to 255, under grey polygons that are painted in turn on white. */
export function sceneGrey(shapes, px, py, inLight = false) {
  const spans = (points, axis, from) => points.some((p) => p[axis] > from) && points.some((p) => p[axis] < from + 1);
  const near = shapes
    .filter(({ points }) => spans(points, 'x', px) && spans(points, 'y', py))
    .map(({ points, level, opacity = 1 }) => ({ edges: edgesOf(points), level, opacity }));
  let sum = 0;
  for (const [x, y] of FINE) {
    let value = 1;
    for (const { edges, level, opacity } of near) {
      if (windingOf(edges, px + x, py + y) !== 0) value += (level / 255 - value) * opacity;
    }
    sum += (inLight ? toLight(value) : value) / FINE.length;
  }
  return 255 * (inLight ? fromLight(sum) : sum);
}
