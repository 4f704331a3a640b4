import { expect, test } from 'vitest';
import { draw } from '../support/draw.js';

test.each([
  ['strokeWidth', 36],
  ['userSpaceOnUse', 400],
])('a marker in %s units on a non-scaling stroke covers %d pixels', async (units, area) => {
  const image = await draw(`<marker id="m" markerUnits="${units}"><rect width="2" height="2"/></marker>
    <path d="M1 1H5" transform="scale(10)" stroke-width="3" vector-effect="non-scaling-stroke" marker-end="url(#m)"/>`);
  expect([image.area(), image.alpha(50, 10)]).toEqual([area, 255]);
});
