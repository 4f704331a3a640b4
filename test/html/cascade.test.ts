import { expect, test } from 'vitest';
import { drawHtml, RED_IMAGE, redBox } from '../support/html.js';
import { sceneOf } from '../support/read-scene.js';
import { boundsOfColor, RED } from '../support/text.js';

// Each box is red from the left edge to this place in Chromium.
test.each([
  ['--c:red;width:50px;width:var(--c)', 100],
  ['width:50px;width:var(--missing)', 100],
  ['width:50px;width:calc(100%-20px)', 50],
  ['width:50px;width:calc(20)', 50],
  ['--a:10px;width:50px;width:calc(var(--a)+var(--a))', 100],
  ['width:50px;padding-left:20px;padding:1px 2', 70],
  ['width:50px;border-right:3px solid red;border:9px solid 9px', 53],
])('in %s the last declaration is invalid as a whole', async (css, right) => {
  const image = await drawHtml(redBox(`height:9px;${css}`));
  expect(boundsOfColor(image, RED)).toEqual([0, 0, right, 9]);
  expect(image.warnings).toMatchObject([{ code: 'invalid-value' }]);
});

test.each([
  ['@layer a{rect{fill:lime}} rect{fill:red} rect{fill:revert-layer}', '#00ff00'],
  ['rect{fill:red} rect{fill:revert-layer}', '#0000ff'],
  ['@layer a{rect{fill:red}} rect{fill:revert}', '#000000'],
])('%s undoes a whole layer, or all that the document says', async (css, fill) => {
  expect((await sceneOf(`<style>${css}</style><rect fill="blue" width="1" height="1"/>`)).fills).toEqual([fill]);
});

test('a pseudo-element can have an image for its background', async () => {
  const css = `p{margin:0}p::after{content:"";display:block;height:10px;background:url(${RED_IMAGE}) no-repeat}`;
  const image = await drawHtml(`<style>${css}</style><p/>`);
  expect([boundsOfColor(image, RED), image.warnings]).toEqual([[0, 0, 20, 10], []]);
});
