import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

const CONTENT = '<g mask="url(#m)"><rect width="100" height="100"/><rect width="100" height="100" fill="red"/></g>';
const mask = (attributes, own = '') => `<mask id="m" ${own}><circle cx="50" cy="50" r="30" ${attributes}/></mask>`;

// A mask of one opaque white shape is drawn as a clip. Those that differ from it in one respect must not be.
test.each([
  ['white', mask('fill="white"'), 255],
  ['grey', mask('fill="#808080"'), 128],
  ['yellow', mask('fill="yellow"'), 237],
  ['translucent', mask('fill="white" fill-opacity=".4"'), 102],
  ['in a translucent group', mask('fill="white" opacity=".4"'), 102],
  ['black', mask(''), 0],
  ['black, by its alpha', mask('', 'mask-type="alpha"'), 255],
  ['covered by its stroke', mask('fill="white" stroke="black" stroke-width="70"'), 0],
])('a mask of one shape that is %s', async (_, definition, alpha) => {
  const image = await draw(definition + CONTENT);
  expect([image.alpha(50, 50), image.alpha(22, 22)]).toEqual([alpha, 0]);
});
