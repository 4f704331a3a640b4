import { expect, test } from 'vitest';
import { draw } from '../../support/draw.js';
import { root, sceneOf } from '../../support/read-scene.js';

test.each([
  ['<rect width="10" height="40" rx="8"/>', { kind: 'rect', x: 0, rx: 5, ry: 8 }],
  ['<rect width="10" height="10" rx="-1" ry="2"/>', { rx: 2, ry: 2 }],
  ['<rect width="10" height="10" rx="0" ry="2"/>', { rx: 0, ry: 0 }],
  ['<rect x="1" width="1" height="1" style="x:5px;width:50%"/>', { x: 5, width: 50 }],
  ['<ellipse cx="3" rx="auto" ry="4"/>', { kind: 'ellipse', cx: 3, rx: 4, ry: 4 }],
  ['<line x2="1in" y1="5"/>', { kind: 'line', x1: 0, y1: 5, x2: 96, y2: 0 }],
  ['<polygon points="1,2 3-4 5"/>', { kind: 'polygon', points: [1, 2, 3, -4] }],
  ['<polyline points="1 2 3 4 x 5 6"/>', { kind: 'polyline', points: [1, 2, 3, 4] }],
  [`<path d="M0 0H1" style="d:path('M1 2H3')"/>`, { path: { coords: Float64Array.of(1, 2, 3, 2) } }],
])('%s', async (markup, primitive) => expect((await sceneOf(markup)).shapes[0].primitive).toMatchObject(primitive));

test.each([
  '<rect width="0" height="1"/>',
  '<rect width="-1" height="1"/>',
  '<circle/>',
  '<ellipse rx="0" ry="1"/>',
  '<path d=""/>',
])('%s is not drawn', async (markup) => expect((await sceneOf(markup)).shapes).toEqual([]));

test('percentages refer to the width, the height or the normalised diagonal', async () => {
  const { shapes } = await sceneOf(root('viewBox="0 0 70 10"', '<circle cx="10%" cy="10%" r="10%"/>'));
  expect(shapes[0].primitive).toMatchObject({ cx: 7, cy: 1, rx: 5 });
});

test.each([
  ['stroke-dasharray="1,2 3" stroke-dashoffset="5%"', { pattern: [1, 2, 3, 1, 2, 3], offset: 5 }],
  ['stroke-dasharray="0 0"', undefined],
  ['stroke-dasharray="1 -1"', undefined],
  ['stroke-dasharray="1 2" stroke-dashoffset="1" pathLength="10"', { pattern: [5, 10], offset: 5 }],
])('the dashes of %s', async (attributes, dashes) => {
  const { shapes } = await sceneOf(`<line x2="30" y2="40" stroke="red" ${attributes}/>`);
  expect(shapes[0].stroke.pen.dashes).toEqual(dashes);
});

test('a non-scaling stroke is measured in output pixels', async () => {
  const line =
    '<path d="M5 0V100" transform="scale(10 1)" stroke="red" stroke-width="4" vector-effect="non-scaling-stroke"/>';
  expect((await draw(line)).area()).toBeCloseTo(4 * 100, 0);
  expect((await draw(line, { width: 200 })).area()).toBeCloseTo(4 * 200, 0);
});

test('a hidden shape paints nothing, but its children may', async () => {
  const { fills } = await sceneOf(
    '<g visibility="hidden"><circle r="1"/><circle r="1" visibility="visible"/></g><circle r="1" display="none"/>',
  );
  expect(fills).toEqual([undefined, '#000000']);
});
