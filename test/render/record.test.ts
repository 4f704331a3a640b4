// Commands are a second way to draw a shape of one colour, so they are held to the first: walking the scene.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/base/budget.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { IDENTITY } from '../../src/geometry/matrix.js';
import { NODE_HOST } from '../../src/node/host.js';
import { frameScene } from '../../src/render/frame.js';
import { record, shareRecording } from '../../src/render/record.js';
import { draw, svg } from '../support/draw.js';
import { largestDifference } from '../support/probe.js';
import { sceneOf } from '../support/read-scene.js';
import { playAll } from '../support/scene.js';

const FIXTURES = new URL('../../fixtures/', import.meta.url);
const fixtures = readdirSync(FIXTURES, { recursive: true })
  .filter((name) => name.endsWith('.svg'))
  .map((name) => [name, readFileSync(new URL(name, FIXTURES), 'utf8')]);

const zigzag = (count, step) => Array.from({ length: count }, (_, i) => `${i * step},${i % 2 ? 400 : 0}`).join(' ');
/** The kernels hand these back. */
const declined = [
  [
    'a long stroke',
    svg(
      `<polyline points="${zigzag(700, 0.6)}" fill="none" stroke="red" stroke-width=".2" stroke-linecap="square"/>`,
      400,
    ),
  ],
  ['a long fill', svg(`<polygon points="${zigzag(700, 0.6)}" fill-rule="evenodd"/>`, 400)],
  [
    'letters on one spot',
    svg(`<text y="30" font-size="30" dx="0 ${'-21.6 '.repeat(300)}">${'G'.repeat(300)}</text>`, 40),
  ],
];

async function frameOf(markup) {
  return frameScene(await sceneOf(markup, { fonts: NODE_HOST.fonts({ system: false }) }), {}, DEFAULT_LIMITS);
}

describe.each([{ antialias: 'area' }, { antialias: 'supersample' }])('with %j', (settings) => {
  test.each([...fixtures, ...declined])('%s is played as it is walked', async (_, markup) => {
    const frame = await frameOf(markup);
    const recording = record(frame, settings, new Budget());
    const walk = { kind: 'node', node: frame.root, parentMatrix: IDENTITY, opacity: 1, bounds: frame.box };
    const played = playAll(frame, structuredClone(shareRecording(recording)));
    expect(played.area()).toBeGreaterThan(0);
    expect(largestDifference(played, playAll(frame, { ...recording, steps: [walk] }))).toBe(0);
  });
});

const DOTS = svg(
  Array.from(
    { length: 3000 },
    (_, i) => `<g><circle cx="${i % 97}" cy="${i % 89}" r="1" fill="#${100 + (i % 900)}"/></g>`,
  ).join(''),
);

test('shapes of one colour in plain groups are one run, which holds nothing of the scene', async () => {
  const { steps } = record(await frameOf(DOTS), {}, new Budget());
  expect(steps).toEqual([{ kind: 'run', start: 0, end: 3000 * 128 }]);
});

test('what the recording has no room for is drawn from the scene', async () => {
  const frame = await frameOf(DOTS);
  const tight = record(frame, {}, new Budget({ ...DEFAULT_LIMITS, layerBytes: 2 ** 21 }));
  expect(tight.steps.map(({ kind }) => kind)).toEqual(['run', 'node']);
  expect(largestDifference(playAll(frame, tight), playAll(frame, record(frame, {}, new Budget())))).toBe(0);
});

test.each(['', 'transform="scale(1 .25)"'])('minStroke widens a thinner stroke, and no other %s', async (transform) => {
  const lines = (width) => `<path d="M0 40H100" stroke="#000" stroke-width="${width}" ${transform}/>`;
  expect((await draw(lines(0.05), { minStroke: 2 })).area()).toBeCloseTo(200, 0);
  expect(largestDifference(await draw(lines(12), { minStroke: 2 }), await draw(lines(12)))).toBe(0);
});

test("a stroke hides its shape's fill up to the edge of a mask", async () => {
  const content = `<mask id="m"><circle cx="50" cy="50" r="30.3" fill="#fff"/></mask>
    <rect x="30" y="30" width="40" height="40" fill="red" stroke="blue" stroke-width="80" mask="url(#m)"/>`;
  expect((await draw(content)).data.filter((value, i) => i % 4 === 0 && value > 0)).toHaveLength(0);
});
