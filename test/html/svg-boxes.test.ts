import { describe, expect, test } from 'vitest';
import { draw } from '../support/draw.js';
import { RED_IMAGE } from '../support/html.js';
import { BLUE, boundsOfColor, RED } from '../support/text.js';

describe('in SVG itself', () => {
  const root = (style, content = '') =>
    draw(`<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100" style="${style}">${content}</svg>`);
  const FULL = '<rect width="100" height="100" fill="red"/>';

  test('the root has layers of background', async () => {
    const image = await root(`background:url(${RED_IMAGE}) center no-repeat blue`);
    expect([boundsOfColor(image, RED), image.at(0, 0), image.warnings]).toEqual([[40, 45, 60, 55], BLUE, []]);
  });

  test("its radius cuts the picture, and not the background, which is the page's", async () => {
    const image = await root('border-radius:50%;background:blue', FULL);
    expect([image.at(13, 13), image.at(16, 16)]).toEqual([BLUE, RED]);
  });

  test('its border and padding move the picture', async () => {
    const image = await root('border:5px solid blue;padding:10px', FULL);
    expect([boundsOfColor(image, RED), image.at(2, 50)]).toEqual([[15, 15, 100, 100], BLUE]);
  });

  test.each([
    ['<rect x="20" width="40" height="9" style="mask-image:linear-gradient(90deg,#000,#0000)"/>'],
    [
      '<style>g{-webkit-mask:linear-gradient(90deg,#fff,#000) luminance}</style><g><rect x="20" width="40" height="9"/></g>',
    ],
  ])('a gradient masks the bounding box: %s', async (content) => {
    expect(Math.abs((await draw(content)).at(29, 4)[3] - 255 * (1 - 9.5 / 40))).toBeLessThan(2);
  });
});

test.each([
  ['viewBox="0 0 9 9" style="border-image:linear-gradient(red,blue) 1"', 'border-image'],
  ['style="border:1px solid"', 'no size'],
])('a root with %s warns', async (attributes, what) => {
  const { warnings } = await draw(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}><circle r="9"/></svg>`);
  expect(warnings).toMatchObject([{ code: 'unsupported-feature', message: expect.stringContaining(what) }]);
});
