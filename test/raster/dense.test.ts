// Dense plots, against the fill rule applied along many lines.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { draw, svg } from '../support/draw.js';
import { largestDifference } from '../support/probe.js';
import { drawNodes, stroked } from '../support/scene.js';
import { between, ruleCoverage, strokePieces, windingAt } from '../support/truth.js';

const SIZE = 12;
const SEED = Number(process.env.SEED ?? 1);
const randoms = (count, salt = 0) => fc.sample(between(1e-6, 1), { seed: SEED + salt, numRuns: count });
function noises(count, salt = 0) {
  const angles = randoms(count, salt + 100);
  return randoms(count, salt).map((u, i) => Math.sqrt(-2 * Math.log(u)) * Math.cos(2 * Math.PI * angles[i]));
}

/** It runs a little past both sides of the image. */
const series = (perPixel, level, spread) =>
  noises((SIZE + 4) * perPixel).map((noise, i) => ({ x: i / perPixel - 2, y: level + spread * noise }));
const listOf = (points) => points.map(({ x, y }) => `${x},${y}`).join(' ');
const isNear = (piece) => piece.some(({ y }) => y > -2) && piece.some(({ y }) => y < SIZE + 2);

/** Far from the image, but part of the same path, which therefore gets the fewest lines that any does. */
const BALLAST = `M${listOf(noises(20_000).map((noise, i) => ({ x: 900 + i / 100, y: 3000 * noise })))}`;

function stroke(lines, width, join, more = '') {
  const pen = `stroke-width="${width}" stroke-linejoin="${join}" stroke-linecap="${join === 'round' ? join : 'butt'}"`;
  return {
    content: `<path d="${lines.map((line) => `M${listOf(line)}`).join('')}${BALLAST}" fill="none" stroke="#000" ${pen} ${more}/>`,
    contours: lines.flatMap((line) => strokePieces(line, width, join, 24)).filter(isNear),
    rule: 'nonzero',
  };
}

function fill(points, rule) {
  const content = `<path d="M${listOf(points)}Z${BALLAST}" fill-rule="${rule}" clip-rule="${rule}"/>`;
  return { content, contours: [points], rule };
}

/** The stretches of a polyline that a pattern of one dash and one gap leaves. */
function dashesOf(points, dash, gap) {
  const dashes = [];
  let walked = 0;
  for (const [i, to] of points.slice(1).entries()) {
    const from = points[i];
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const at = (s) => ({ x: from.x + ((to.x - from.x) * s) / length, y: from.y + ((to.y - from.y) * s) / length });
    for (let n = Math.floor(walked / (dash + gap)); n * (dash + gap) < walked + length; n++) {
      const [start, end] = [n * (dash + gap) - walked, n * (dash + gap) + dash - walked];
      if (end > 0) dashes[n] = [...(dashes[n] ?? [at(start)]), at(Math.min(end, length))];
    }
    walked += length;
  }
  return dashes;
}

function walk(count) {
  const [across, down] = [noises(count), noises(count, 1)];
  const points = [{ x: 6, y: 6 }];
  for (let i = 0; i < count; i++) points.push({ x: points[i].x + 0.15 * across[i], y: points[i].y + 0.1 * down[i] });
  return points;
}

const hatching = (pitch, dx, dy) =>
  Array.from({ length: Math.ceil(40 / pitch) }, (_, i) => i * pitch - 14.03).flatMap((at) => [
    [-20, 20].map((s) => ({ x: 6 + s * dx - (at - 6) * dy, y: 6 + s * dy + (at - 6) * dx })),
    [-20, 20].map((s) => ({ x: 6 - s * dy + (at - 6) * dx, y: 6 + s * dx + (at - 6) * dy })),
  ]);

function hairs(count) {
  const [places, angles] = [randoms(count), randoms(count, 1).map((turn) => turn * 2 * Math.PI)];
  return angles.map((a, i) => {
    const [cos, sin, offset] = [Math.cos(a), Math.sin(a), places[i] * 10];
    return [-20, 20].map((s) => ({ x: 6 + s * cos - offset * sin, y: 6 + s * sin + offset * cos }));
  });
}

const below = [
  { x: SIZE + 2, y: 40 },
  { x: -2, y: 40 },
];
const onItsSide = (points) => points.map(({ x, y }) => ({ x: y, y: x }));
const PLOTS = {
  'the fringe of a series': () => stroke([series(80, 21, 6)], 1.5, 'round'),
  'a series with bevels': () => stroke([series(80, 21, 6)], 1.5, 'bevel'),
  'a series of hairlines': () => stroke([series(80, 6, 20)], 0.02, 'bevel'),
  'a dashed series': () => {
    const points = series(40, 30, 12);
    const { contours } = stroke(dashesOf(points, 5.55, 2.4), 1.5, 'bevel');
    return { ...stroke([points], 1.5, 'bevel', 'stroke-dasharray="5.55 2.4"'), contours };
  },
  'a filled series': () => fill([...series(80, 6, 8), ...below], 'nonzero'),
  'a band whose sides cross': () => fill([...series(40, 3, 4), ...series(41, 9, 4).reverse()], 'nonzero'),
  'that band under evenodd': () => fill([...series(40, 3, 4), ...series(41, 9, 4).reverse()], 'evenodd'),
  'a series on its side': () => stroke([onItsSide(series(80, 21, 6))], 1.5, 'bevel'),
  'hairlines on their side': () => stroke([onItsSide(series(80, 6, 20))], 0.02, 'bevel'),
  'thin lines on their side': () => stroke([onItsSide(series(20, 6, 20))], 0.1, 'bevel'),
  'a filled series on its side': () => fill(onItsSide([...series(80, 6, 8), ...below]), 'nonzero'),
  'that fill under evenodd': () => fill(onItsSide([...series(80, 6, 8), ...below]), 'evenodd'),
  'a band on its side': () => fill(onItsSide([...series(40, 3, 4), ...series(41, 9, 4).reverse()]), 'nonzero'),
  'very fine hairs': () => stroke(hairs(2000), 0.01, 'bevel'),
  'a random walk': () => stroke([walk(600)], 1.5, 'round'),
  'light cross-hatching': () => stroke(hatching(0.32, Math.SQRT1_2, Math.SQRT1_2), 0.05, 'bevel'),
  'heavy cross-hatching': () => stroke(hatching(Math.SQRT1_2 / 2, Math.SQRT1_2, Math.SQRT1_2), 0.18, 'bevel'),
  'level and upright hatching': () => stroke(hatching(0.21, 1, 0), 0.02, 'bevel'),
  'hairs in all directions': () => stroke(hairs(400), 0.05, 'bevel'),
};

describe.each(Object.keys(PLOTS))('%s', (name) => {
  const { content, contours, rule } = PLOTS[name]();

  test.each(['area', 'gupta-sproull'])('is within 16 of 255 in %s', async (antialias) => {
    const image = await draw(svg(content, SIZE), { antialias });
    const error = image.worstError(
      ruleCoverage(contours, rule, SIZE, antialias, /level|side|that fill/.test(name) ? 1024 : 128),
    );
    expect(error).toBeLessThan(16);
  });

  test.each([
    { antialias: 'area' },
    { antialias: 'gupta-sproull' },
    { antialias: 'supersample' },
    { antialias: 'none' },
    { antialias: 'supersample', sampling: 'box' },
    { antialias: 'supersample', sampling: 'jitter' },
  ])('has the same pixels in a region with %o', async (options) => {
    const region = { x: 3, y: 5, width: 6, height: 5 };
    const [whole, part] = [
      await draw(svg(content, SIZE), options),
      await draw(svg(content, SIZE), { ...options, region }),
    ];
    expect(part.worstError((x, y) => whole.alpha(x + region.x, y + region.y) / 255)).toBeLessThan(0.5);
  });
});

test('a dense clip lets through what the same path fills', async () => {
  const { content } = PLOTS['a band whose sides cross']();
  const clipped = `<clipPath id="c">${content}</clipPath><rect width="99" height="99" clip-path="url(#c)"/>`;
  expect(largestDifference(await draw(svg(clipped, SIZE)), await draw(svg(content, SIZE)))).toBe(0);
});

test('supersampling counts the samples of a dense path that are inside it', async () => {
  const { content, contours } = PLOTS['that band under evenodd']();
  const image = await draw(svg(content, SIZE), { antialias: 'supersample', samples: 2 });
  const isInside = (x, y) => windingAt(contours[0], x, y) % 2 !== 0;
  const share = (x, y) =>
    [0, 1, 2, 3].filter((i) => isInside(x + 0.25 + (i & 1) / 2, y + 0.25 + (i >> 1) / 2)).length / 4;
  const pixels = Array.from({ length: SIZE * SIZE }, (_, i) => [i % SIZE, Math.floor(i / SIZE)]);
  // A sample within rounding error of an edge may take either side.
  expect(pixels.filter(([x, y]) => Math.abs(image.alpha(x, y) - 255 * share(x, y)) > 1).length).toBeLessThan(4);
});

test.each(['area', 'gupta-sproull', 'supersample', 'none'])(
  'the middle of a series has no crack in %s',
  async (antialias) => {
    const image = await draw(svg(stroke([series(30, 6, 60)], 1.5, 'round').content, SIZE), { antialias });
    expect(image.worstError(() => 1)).toBe(0);
  },
);

test('triangles that tile the image leave no crack, whichever way each runs', async () => {
  const xs = [
    -1,
    ...randoms(300)
      .map((u) => u * SIZE)
      .sort((a, b) => a - b),
    SIZE + 1,
  ];
  const fan = xs.slice(1).map((x, i) => `M6 -30L${i % 2 ? `${x} 13 ${xs[i]} 13` : `${xs[i]} 13 ${x} 13`}Z`);
  const image = await draw(svg(`<path d="${fan.join('')}${BALLAST}" transform="translate(-6) scale(2 1)"/>`, SIZE));
  expect(image.worstError(() => 1)).toBeLessThan(1.5);
});

describe.each([
  ['area', undefined],
  ['area', { pattern: [5.55, 2.4], offset: 0 }],
  ['gupta-sproull', undefined],
  ['supersample', undefined],
  ['none', undefined],
])('the work in %s, with the dashes %o', (antialias, dashes) => {
  test('rises with the points, and ten times as many take at most about ten times as much', () => {
    const work = [1500, 5000, 15_000, 50_000, 150_000].map((count) => {
      const points = noises(count).flatMap((noise, i) => [(200 * i) / count, 100 + 20 * noise]);
      const budget = new Budget();
      drawNodes(
        [stroked({ kind: 'polyline', points }, { width: 1.5, join: 'round', dashes })],
        200,
        { antialias },
        budget,
      );
      return budget.spent;
    });
    for (let i = 2; i < work.length; i++) {
      expect(work[i] / work[i - 2]).toBeGreaterThan(1);
      expect(work[i] / work[i - 2]).toBeLessThan(12);
    }
    // The default limit then leaves room for a million points, or for as many dashes as their own limit allows.
    expect(work[4] / 150_000).toBeLessThan(dashes ? 25_000 : 5000);
  });
});
