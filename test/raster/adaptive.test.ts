// Whole scenes, against the colour of thousands of points in each pixel.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { draw, svg } from '../support/draw.js';
import { largestDifference } from '../support/probe.js';
import { between, lineCorners, pointIn, sceneGrey } from '../support/truth.js';

const SIZE = 10;
const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 3) };
const ADAPTIVE = { antialias: 'supersample', background: 'white', fonts: { system: false } };

const grey = fc.noBias(fc.integer({ min: 0, max: 255 }));
const triangle = fc.array(pointIn(-2, SIZE + 2), { minLength: 3, maxLength: 3 });
const box = (x, y, width, height) => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];
const exactly = (count, arbitrary) => fc.array(arbitrary, { minLength: count, maxLength: count });
const listOf = (points) => points.map(({ x, y }) => `${x},${y}`).join(' ');
const rgb = (level) => `rgb(${level},${level},${level})`;
const polygon = ({ points, level, opacity = 1 }) =>
  `<polygon points="${listOf(points)}" fill="${rgb(level)}" fill-opacity="${opacity}"/>`;

/** Triangles that tile the image. */
const mesh = exactly(25, pointIn(0, 1.5)).map((moves) => {
  const corner = (i) => ({ x: (i % 5) * 3.5 - 2 + moves[i].x, y: Math.floor(i / 5) * 3.5 - 2 + moves[i].y });
  const firsts = Array.from({ length: 16 }, (_, i) => i + Math.floor(i / 4));
  return firsts.flatMap((i) => [1, 5].map((step) => [corner(i), corner(i + step), corner(i + 6)]));
});
const cells = (side) => {
  const count = Math.ceil(SIZE / side);
  return Array.from({ length: count ** 2 }, (_, i) =>
    box((i % count) * side, Math.floor(i / count) * side, side, side),
  );
};
const inBlack = (polygons) => polygons.map((points) => ({ points, level: 0 }));
const inGreys = (polygons, more = {}) =>
  fc
    .tuple(polygons, exactly(64, grey))
    .map(([all, levels]) => all.map((points, i) => ({ points, level: levels[i % 64], ...more })));

async function errorOf(content, shapes, options) {
  const image = await draw(svg(content, SIZE), { ...ADAPTIVE, ...options });
  let worst = 0;
  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++) {
      worst = Math.max(worst, Math.abs(image.at(x, y)[0] - sceneGrey(shapes, x, y, options?.linearLight)));
    }
  }
  return worst;
}

const holds = (scenes, bound, check) =>
  fc.assert(
    fc.asyncProperty(scenes, async (scene) => {
      expect(await check(scene)).toBeLessThan(bound);
    }),
    { ...RUNS, endOnFailure: true },
  );

test.each([
  ['a lone edge', 2, triangle.map((points) => inBlack([points]))],
  [
    'level hairlines',
    2,
    exactly(3, between(0, 1)).map((ys) => inBlack(ys.map((y, i) => box(0, 3 * i + y, SIZE, 0.1)))),
  ],
  ['a mesh in one colour', 2, mesh.map(inBlack)],
  ['cells in one colour', 2, between(0.6, 3).map(cells).map(inBlack)],
  ['a shape under its twin', 2, triangle.map((points) => [0, 255].map((level) => ({ points, level })))],
  ['a mesh in many colours', 16, inGreys(mesh)],
  ['cells in many colours', 16, inGreys(between(0.6, 3).map(cells))],
  ['shapes that overlap', 16, inGreys(exactly(20, triangle))],
  ['translucent shapes that overlap', 16, inGreys(exactly(20, triangle), { opacity: 0.6 })],
])('%s: within %d of 255', (_, bound, scenes) =>
  holds(scenes, bound, (shapes) => errorOf(shapes.map(polygon).join(''), shapes)),
);

test('a mesh in many colours is as close in linear light', () =>
  holds(inGreys(mesh), 16, (shapes) => errorOf(shapes.map(polygon).join(''), shapes, { linearLight: true })));

describe('neighbours leave no seam', () => {
  const DEFINITIONS = `
    <linearGradient id="g"><stop/><stop offset="1" stop-color="#001"/></linearGradient>
    <pattern id="p" width="3" height="3" patternUnits="userSpaceOnUse"><path d="M0 0H3V3Z"/><path d="M0 0V3H3Z"/></pattern>`;
  const page = 'x="-5" y="-5" width="20" height="20"';
  const half = { opacity: 0.5 };
  test.each([
    ['in a gradient', {}, (points) => `<polygon points="${points}" fill="url(#g)"/>`],
    ['in a pattern', {}, (points) => `<polygon points="${points}" fill="url(#p)"/>`],
    ['when each is translucent', half, (points) => `<polygon points="${points}" opacity=".5"/>`],
    ['when each has a layer', half, (points) => `<g opacity=".5">${`<polygon points="${points}"/>`.repeat(2)}</g>`],
    ['when each blends', {}, (points) => `<polygon points="${points}" style="mix-blend-mode:multiply"/>`],
    [
      'as clips',
      {},
      (points, i) =>
        `<clipPath id="c${i}"><polygon points="${points}"/></clipPath><rect ${page} clip-path="url(#c${i})"/>`,
    ],
    [
      'as masks',
      half,
      (points, i) =>
        `<mask id="m${i}"><polygon points="${points}" fill="#808080"/></mask><rect ${page} mask="url(#m${i})"/>`,
    ],
    [
      'as clips within clips',
      {},
      (points, i) =>
        `<clipPath id="c${i}"><polygon points="${points}"/></clipPath><g clip-path="url(#c${i})"><polygon points="${points}" clip-path="url(#c${i})"/></g>`,
    ],
  ])('%s', (_, paint, markup) =>
    holds(mesh, 3, (triangles) => {
      const content = DEFINITIONS + triangles.map((points, i) => markup(listOf(points), i)).join('');
      return errorOf(content, [{ points: box(-5, -5, 20, 20), level: 0, ...paint }]);
    }),
  );

  test.each(['area', 'gupta-sproull', 'supersample'])('as the children of one clip, in %s', (antialias) =>
    holds(mesh, 2, (triangles) => {
      const content = `<clipPath id="c">${inBlack(triangles).map(polygon).join('')}</clipPath><rect ${page} clip-path="url(#c)"/>`;
      return errorOf(content, inBlack([box(-5, -5, 20, 20)]), { antialias });
    }),
  );
});

test('strokes meet the shapes under them', () =>
  holds(fc.tuple(inGreys(mesh), exactly(8, pointIn(0, SIZE)), between(0.1, 2)), 16, ([shapes, ends, width]) => {
    const lines = [0, 2, 4, 6].map((i) => ends.slice(i, i + 2));
    const strokes = lines.map((line) => `<polyline points="${listOf(line)}" stroke="#000" stroke-width="${width}"/>`);
    const covered = inBlack(lines.map(([from, to]) => lineCorners(from, to, width)));
    return errorOf([...shapes.map(polygon), ...strokes].join(''), [...shapes, ...covered]);
  }));

test('text under its twin leaves no fringe', async () => {
  const text = (fill) => `<text x="3.3" y="40.6" font-size="31" fill="${fill}">Wag 8</text>`;
  const blank = await draw('', ADAPTIVE);
  expect(largestDifference(await draw(text('#000') + text('#fff'), ADAPTIVE), blank)).toBeLessThanOrEqual(2);
  expect(largestDifference(await draw(text('#000'), ADAPTIVE), blank)).toBe(255);
});

test('thousands of fragments in one pixel leave no seam, and have their mean colour', async () => {
  const squares = cells(0.2).map((points, i) => ({ points, level: i % 3 ? 0 : 150 }));
  const { at } = await draw(svg(squares.map(polygon).join(''), SIZE), { ...ADAPTIVE, width: 1 });
  expect(Math.abs(at(0, 0)[0] - 50)).toBeLessThan(16);
});

test('an image of many bands has no seam', async () => {
  const [triangles] = fc.sample(mesh, RUNS);
  const image = await draw(svg(inBlack(triangles).map(polygon).join(''), SIZE), {
    antialias: 'supersample',
    width: 1100,
  });
  expect(image.worstError(() => 1)).toBeLessThanOrEqual(2);
});

test('samples or a sampling ask for the grid', async () => {
  const content = svg('<rect width="10" height="4.1"/>', SIZE);
  const shade = async (options) => (await draw(content, { antialias: 'supersample', ...options })).alpha(5, 4);
  expect([await shade({}), await shade({ samples: 4 }), await shade({ sampling: 'box' })]).toEqual([25, 0, 0]);
});

describe.each([
  { antialias: 'area' },
  { antialias: 'gupta-sproull' },
  { antialias: 'supersample' },
  { antialias: 'supersample', samples: 4 },
])('linear light with %j', (mode) => {
  const options = { ...mode, linearLight: true, background: 'white' };
  const HALF = '<rect x="-5" y="-5" width="10.5" height="20"/>';
  const CLIP = '<clipPath id="c"><path d="M-5-5H5.5V15H-5L-4 5Z"/></clipPath>';

  test.each([
    ['a shape', HALF],
    ['a layer', `<g style="isolation:isolate"><g style="mix-blend-mode:darken">${HALF}</g></g>`],
    ['a clip', `${CLIP}<rect x="-5" y="-5" width="20" height="20" clip-path="url(#c)"/>`],
  ])('half a black pixel of %s has half the light', async (_, content) => {
    const image = await draw(svg(content, SIZE), options);
    expect([image.at(2, 5)[0], image.at(8, 5)[0]]).toEqual([0, 255]);
    expect(Math.abs(image.at(5, 5)[0] - 187.5)).toBeLessThan(1.6);
  });

  test('opacity, masks, gradients and alpha do not change', async () => {
    const content = `<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".3"/></linearGradient>
      <mask id="m"><rect x="-5" y="-5" width="110" height="110" fill="#777"/></mask>
      <g mask="url(#m)" opacity=".8"><rect x="-5" y="-5" width="110" height="110" fill="url(#g)"/><rect x="-5" y="-5" width="110" height="110" opacity=".4"/></g>`;
    const [plain, linear] = [await draw(content, { ...options, linearLight: false }), await draw(content, options)];
    expect(largestDifference(plain, linear)).toBeLessThanOrEqual(1);
    const disc = '<circle cx="50" cy="50" r="30.3" fill="#c40"/>';
    const { alpha } = await draw(disc, mode);
    expect((await draw(disc, { ...mode, linearLight: true })).worstError((x, y) => alpha(x, y) / 255)).toBeLessThan(
      1.1,
    );
  });
});

test('a wide blur under several layers fits the default limits', async () => {
  const dots = '<circle cx="20" cy="20" r="15"/><circle cx="80" cy="80" r="15"/>';
  const content = `${`<g opacity=".9">${dots}`.repeat(5)}<circle cx="50" cy="50" r="9" style="filter:blur(8px)"/>${'</g>'.repeat(5)}`;
  const options = { width: 2048, region: { x: 0, y: 0, width: 2048, height: 1800 } };
  const [adaptive, area] = [
    await draw(content, { ...options, antialias: 'supersample' }),
    await draw(content, options),
  ];
  expect(adaptive.at(1024, 1024)).toEqual(area.at(1024, 1024));
});
