import { expect, test } from 'vitest';
import { entries, root, sceneOf } from '../support/read-scene.js';

const BOX = 'x="10" y="20" width="40" height="20"';

async function matrixOf(attributes) {
  return entries((await sceneOf(`<rect ${BOX} ${attributes}/>`)).shapes[0].matrix);
}

test.each([
  ['translate(5)', [1, 0, 0, 1, 5, 0]],
  ['scale(2) , translate (1,2)', [2, 0, 0, 2, 2, 4]],
  ['translate(1 2)scale(2 3)', [2, 0, 0, 3, 1, 2]],
  ['rotate(90 10 0)', [0, 1, -1, 0, 10, -10]],
  ['skewX(45)', [1, 0, 1, 1, 0, 0]],
  ['skewY(45)', [1, 1, 0, 1, 0, 0]],
  ['matrix(1 2 3 4 5 6)', [1, 2, 3, 4, 5, 6]],
  ['translate(5) rotate(1 2)', [1, 0, 0, 1, 0, 0]],
  ['rotate(90,)', [1, 0, 0, 1, 0, 0]],
  ['matrix(1 2 3 4 5 6 , )', [1, 0, 0, 1, 0, 0]],
  ['translate(5),', [1, 0, 0, 1, 0, 0]],
])('transform="%s"', async (list, expected) => expect(await matrixOf(`transform="${list}"`)).toEqual(expected));

test.each([
  ['transform: none', [1, 0, 0, 1, 0, 0]],
  ['transform: translate(1, 2)', [1, 0, 0, 1, 7, 0]],
  ['transform: translate(10%, 1em) scaleX(50%)', [0.5, 0, 0, 1, 10, 16]],
  ['transform: ROTATE(.25turn)', [0, 1, -1, 0, 0, 0]],
  ['transform: rotateY(60deg)', [0.5, 0, 0, 1, 0, 0]],
  ['transform: translate(50%, 50%); transform-box: fill-box', [1, 0, 0, 1, 20, 10]],
  ['transform: scale(2); transform-origin: center', [2, 0, 0, 2, -50, -50]],
  ['transform: scale(2); transform-origin: bottom left; transform-box: fill-box', [2, 0, 0, 2, -10, -40]],
  ['transform: scale(2); transform-box: stroke-box; stroke: red; stroke-width: 4', [2, 0, 0, 2, -8, -18]],
  ['transform: rotateX(60deg) translateZ(-2px) rotateX(-60deg)', [1, 0, 0, 1, 0, 1.732051]],
  ['transform: rotateY(60deg); transform-origin: 0 0 2px', [0.5, 0, 0, 1, -1.732051, 0]],
  ['rotate: y 90deg; transform: scaleZ(3) rotateY(-90deg)', [3, 0, 0, 1, 0, 0]],
  ['transform: perspective(9px) scale(2)', [2, 0, 0, 2, 0, 0]],
  ['transform: translate(1px, 2px, 3px)', [1, 0, 0, 1, 7, 0]],
  ['transform: scale(2); transform-box: stroke-box; stroke: #0000; stroke-width: 4', [2, 0, 0, 2, -8, -18]],
  ['scale: 2; rotate: 90deg; translate: 1px 2px', [0, 2, -2, 0, 1, 16]],
])('over transform="translate(7)", %s', async (css, expected) => {
  expect(await matrixOf(`transform="translate(7)" style="${css}"`)).toEqual(expected);
});

// The matrix takes the anchor, which is the origin unless one is given, to the point on the path.
test.each([
  ["offset-path: path('M5 6v10')", [0, 1, -1, 0, 5, 6]],
  ["offset: path('M5 6v10') 50% 0deg", [1, 0, 0, 1, 5, 11]],
  ["offset: path('M5 6h10') 99px reverse", [-1, 0, 0, -1, 15, 6]],
  ["offset: path('M0 0h10v10h-10z') -5px 0deg", [1, 0, 0, 1, 0, 5]],
  ["offset: path('M0 0h10') / center; transform-box: fill-box", [1, 0, 0, 1, -30, -30]],
  ["offset: path('M5 6v10'); translate: 1px; transform: scale(2, 3)", [0, 2, -3, 0, 6, 6]],
  ['offset: circle(20px) 50% 0deg', [1, 0, 0, 1, 30, 50]],
  ['offset: 10px 20px ray(90deg sides) 50%', [1, 0, 0, 1, 55, 20]],
  ['offset: ray(180deg farthest-side at 10px 20px) 100% 0deg', [1, 0, 0, 1, 10, 110]],
  ['offset: url(#none) 50%', [1, 0, 0, 1, 0, 0]],
  ['offset-distance: 50%; offset-rotate: 90deg', [1, 0, 0, 1, 0, 0]],
])('%s', async (css, expected) => expect(await matrixOf(`style="${css}"`)).toEqual(expected));

test('perspective warns only where browsers draw it', async () => {
  const style = 'style="transform: perspective(99px) rotateY(20deg)"';
  expect((await sceneOf(`<rect ${BOX} ${style}/>`)).codes).toEqual([]);
  expect((await sceneOf(root(`width="99" height="99" ${style}`, `<rect ${BOX}/>`))).codes).toEqual([
    'unsupported-feature',
  ]);
});

test('the root turns about its centre, outside its view box', async () => {
  const { shapes } = await sceneOf(
    root('width="100" height="100" viewBox="0 0 10 10" transform="scale(1 -1)"', `<rect ${BOX}/>`),
  );
  expect(entries(shapes[0].matrix)).toEqual([10, 0, 0, -10, 0, 100]);
});

test('a singular transform draws nothing', async () => {
  expect((await sceneOf(`<rect ${BOX} transform="scale(0 1)"/>`)).shapes).toEqual([]);
});
