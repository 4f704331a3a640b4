import { expect, test } from 'vitest';
import { entries, root, sceneOf } from '../support/read-scene.js';

const RECT = '<rect x="10" y="20" width="30" height="40"/>';

test.each([
  ['width="1in" height="36pt"', 96, 48],
  ['viewBox="5 5 40 20"', 40, 20],
  ['width="100%" height="100vh" viewBox="0 0 40 20"', 40, 20],
  ['width="80" viewBox="0 0 40 20"', 80, 40],
  ['height="2em" font-size="5" viewBox="0 0 40 20"', 20, 10],
  ['width="9" height="9" style="width: 50px"', 50, 9],
  ['width="-5" height="auto" viewBox="0 0 40 20"', 40, 20],
  ['', 30, 40],
  ['width="70"', 70, 40],
])('<svg %s> is %d x %d', async (attributes, width, height) => {
  expect(await sceneOf(root(attributes, RECT))).toMatchObject({ width, height });
});

test('without a size the page is the drawing’s bounds, stroke included', async () => {
  const { width, height, shapes } = await sceneOf(root('stroke="red" stroke-width="4"', RECT));
  expect([width, height, ...entries(shapes[0].matrix)]).toEqual([34, 44, 1, 0, 0, 1, -8, -18]);
});

test('dpi scales a document in physical units, and no other', async () => {
  const physical = await sceneOf(root('width="1in" height="2in"', RECT), { dpi: 192 });
  expect([physical.width, physical.height, physical.shapes[0].matrix.a]).toEqual([192, 384, 2]);
  expect((await sceneOf(root('width="96px" height="96"', RECT), { dpi: 192 })).width).toBe(96);
});

test.each([
  ['', [5, 0, 0, 5, 20, 0]],
  ['xMaxYMax', [5, 0, 0, 5, 45, 0]],
  ['xMinYMid slice', [10, 0, 0, 10, -10, -25]],
  ['none', [10, 0, 0, 5, -10, 0]],
])('preserveAspectRatio="%s"', async (aspect, expected) => {
  const { shapes } = await sceneOf(
    root(`width="100" height="50" viewBox="1 0 10 10" preserveAspectRatio="${aspect}"`, RECT),
  );
  expect(entries(shapes[0].matrix)).toEqual(expected);
});

test('the root’s background is the scene’s', async () => {
  const { background } = await sceneOf(root('viewBox="0 0 1 1" style="background: #00f no-repeat"'));
  expect(background).toEqual({ r: 0, g: 0, b: 1, a: 1 });
});
