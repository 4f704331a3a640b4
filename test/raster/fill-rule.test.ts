// Paths that touch and cross themselves, against the fill rule applied along many lines.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { draw, svg } from '../support/draw.js';
import { largestDifference } from '../support/probe.js';
import { drawNodes, filled, polygon } from '../support/scene.js';
import { between, pointIn, ruleCoverage, strokePieces } from '../support/truth.js';

const SIZE = 12;
const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 30) };

const anyRule = fc.constantFrom('nonzero', 'evenodd');
/** Few places, so that corners coincide and edges are level, upright or on top of each other. */
const latticeLine = fc.integer({ min: -1, max: 5 }).map((step) => 0.25 + step * 2.625);
const latticePoint = fc.record({ x: latticeLine, y: latticeLine });
const contoursOf = (point) => fc.array(fc.array(point, { minLength: 3, maxLength: 9 }), { minLength: 1, maxLength: 4 });
const withCopies = fc
  .tuple(contoursOf(pointIn(-2, SIZE + 2)), fc.boolean())
  .map(([contours, isReversed]) => [...contours, isReversed ? contours[0].toReversed() : contours[0]]);
const anyContours = fc.oneof(contoursOf(pointIn(-2, SIZE + 2)), contoursOf(latticePoint), withCopies);
const anyPolyline = fc
  .oneof(
    ...[pointIn(0, SIZE), pointIn(4, 7), latticePoint].map((point) => fc.array(point, { minLength: 2, maxLength: 8 })),
  )
  .map((points) => points.filter(({ x, y }, i) => x !== points[i - 1]?.x || y !== points[i - 1]?.y))
  .filter((points) => points.length > 1);

const listOf = (points) => points.map(({ x, y }) => `${x},${y}`).join(' ');
const dataOf = (contours) => contours.map((points) => `M${listOf(points)}Z`).join('');
const pathOf = (contours, rule) => `<path d="${dataOf(contours)}" fill-rule="${rule}" clip-rule="${rule}"/>`;
const randomPoints = (count, size) => fc.sample(pointIn(0, size), { seed: RUNS.seed, numRuns: count });

describe.each(['area', 'gupta-sproull'])('in %s', (antialias) => {
  const errorOf = async (content, contours, rule, lines) =>
    (await draw(svg(content, SIZE), { antialias })).worstError(ruleCoverage(contours, rule, SIZE, antialias, lines));

  test.each([
    ['a fill', (path) => path],
    [
      'a copy',
      (path) => `<defs>${path.replace('<path', '<path id="p"')}</defs><use href="#p"/><use href="#p" x="99"/>`,
    ],
    ['a clip', (path) => `<clipPath id="c">${path}</clipPath><path d="M-9-9h40v40h-40z" clip-path="url(#c)"/>`],
  ])('%s covers just where its rule holds', (kind, wrap) => {
    // A rectangular clip is a scissor, whose edge is soft only where something is drawn up to it.
    const isScissor = (contours) => kind === 'a clip' && contours.length === 1 && contours[0].length <= 5;
    return fc.assert(
      fc.asyncProperty(anyContours, anyRule, async (contours, rule) => {
        fc.pre(!isScissor(contours));
        expect(await errorOf(wrap(pathOf(contours, rule)), contours, rule)).toBeLessThan(2);
      }),
      RUNS,
    );
  });

  test.each([
    ['bevel', 'butt', 2],
    ['round', 'round', 5],
  ])('a stroke with %s joins covers the union of its pieces', (join, cap, allowed) =>
    fc.assert(
      fc.asyncProperty(anyPolyline, between(0.2, 3), async (points, width) => {
        const pen = `stroke-width="${width}" stroke-linejoin="${join}" stroke-linecap="${cap}"`;
        const content = `<polyline points="${listOf(points)}" fill="none" stroke="#000" ${pen}/>`;
        expect(await errorOf(content, strokePieces(points, width, join), 'nonzero')).toBeLessThan(allowed);
      }),
      RUNS,
    ),
  );

  test('the pixels do not depend on where a band or a tile ends', () =>
    fc.assert(
      fc.asyncProperty(anyContours, anyRule, fc.integer({ min: 1, max: SIZE - 1 }), async (contours, rule, cut) => {
        const truth = ruleCoverage(contours, rule, SIZE, antialias);
        for (const region of [
          { x: 0, y: 0, width: SIZE, height: cut },
          { x: 0, y: cut, width: SIZE, height: SIZE - cut },
          { x: cut, y: cut, width: 1, height: 1 },
        ]) {
          const tile = await draw(svg(pathOf(contours, rule), SIZE), { antialias, region });
          expect(tile.worstError((x, y) => truth(x + region.x, y + region.y))).toBeLessThan(2);
        }
      }),
      RUNS,
    ));

  test('halves that run opposite ways leave no crack, in an image of many bands and passes', async () => {
    const [halves, whole] = await Promise.all(
      ['M.3 .1L9.6 9.9H.3Z M.3 .1L9.6 9.9V.1Z', 'M.3 .1H9.6V9.9H.3Z'].map((d) =>
        draw(svg(`<path d="${d}"/>`, 10), { antialias, width: 1503 }),
      ),
    );
    expect(largestDifference(halves, whole)).toBeLessThanOrEqual(1);
  });

  test('a line that is drawn twice has the ink of one', async () => {
    const stroke = (d) => draw(svg(`<path d="${d}" stroke="#000" stroke-width=".5"/>`, 20), { antialias });
    expect(largestDifference(await stroke('M0 5.5H20M20 5.5H0'), await stroke('M0 5.5H20'))).toBeLessThanOrEqual(1);
  });

  test('letters on top of each other have the ink of one', async () => {
    const text = (content, x) =>
      draw(`<text x="${x}" y="50.4" font-size="30">${content}</text>`, { antialias, fonts: { system: false } });
    expect(largestDifference(await text('ggg', '9.3 9.3 9.3'), await text('g', '9.3'))).toBeLessThanOrEqual(1);
  });

  test.each(['nonzero', 'evenodd'])('a tangle too dense to simplify is still close under %s', async (rule) => {
    // Each sliver is there twice, so that a sum of areas would be far off under either rule.
    const ends = randomPoints(900, SIZE);
    const slivers = ends.slice(1).map((to, i) => [ends[i], to, { x: to.x + 0.02, y: to.y + 0.02 }]);
    const contours = [...slivers, ...slivers.slice(300)];
    expect(await errorOf(pathOf(contours, rule), contours, rule, 128)).toBeLessThan(8);
  });
});

test('a tangle of very many edges is sampled as closely', async () => {
  // The tangle is there an even number of times, so just the triangle is left.
  const triangle = randomPoints(3, SIZE);
  const contours = [...Array(40).fill(randomPoints(500, SIZE).slice(3)), triangle];
  const image = await draw(svg(pathOf(contours, 'evenodd'), SIZE));
  expect(image.worstError(ruleCoverage([triangle], 'evenodd', SIZE, 'area'))).toBeLessThan(8);
});

test('the work grows with the edges of a tangle, and not with their crossings', () => {
  const workOf = (count) => {
    const budget = new Budget();
    drawNodes([filled(polygon(randomPoints(count, 3)), { rule: 'evenodd' })], 4, {}, budget);
    return budget.spent;
  };
  expect(workOf(40_000) / workOf(4000)).toBeLessThan(12);
  const tight = new Budget({ ...DEFAULT_LIMITS, work: 1e6 });
  expect(() => drawNodes([filled(polygon(randomPoints(4000, 3)))], 4, {}, tight)).toThrow(/work/);
});
