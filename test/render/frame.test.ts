import { expect, test } from 'vitest';
import { draw, svg } from '../support/draw.js';

const WIDE = svg(
  '<rect x="-50" y="-50" width="300" height="200"/><rect width="100" height="100" fill="red"/>',
  200,
  100,
);
const sizeOf = ({ width, height }) => [width, height];

test.each([
  [{}, [200, 100]],
  [{ width: 50 }, [50, 25]],
  [{ height: 50 }, [100, 50]],
  [{ zoom: 1.5 }, [300, 150]],
  [{ width: 50, zoom: 2 }, [100, 50]],
  [{ width: 1 }, [1, 1]],
  [{ width: 40, height: 40 }, [40, 40]],
  [{ width: 40, height: 40, fit: 'inside' }, [40, 20]],
])('200 x 100 with %j is %j', async (options, size) => {
  expect(sizeOf(await draw(WIDE, options))).toEqual(size);
});

test.each([
  ['contain', 800, 400],
  ['cover', 1600, 800],
  ['fill', 1600, 800],
])('fit %s paints %d pixels, %d of them red', async (fit, painted, red) => {
  const image = await draw(WIDE, { width: 40, height: 40, fit });
  expect([image.area(), image.data.filter((value, i) => i % 4 === 0 && value === 255).length]).toEqual([painted, red]);
});

test.each([
  ['viewBox="0 0 20 9.5"', { width: 20 }],
  ['viewBox="0 0 20 9.5"', { height: 7 }],
  ['viewBox="0 0 210 297" width="210mm" height="297mm"', { dpi: 30 }],
  ['width="20.4" height="9.5"', {}],
])('a full page of %s stays opaque when its size is rounded by %j', async (size, options) => {
  const image = await draw(
    `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect width="100%" height="100%"/></svg>`,
    options,
  );
  expect(image.area()).toBe(image.width * image.height);
});

test('trim and id frame the ink, strokes and transforms included', async () => {
  const content =
    '<g transform="scale(2)"><circle id="c" cx="20" cy="20" r="8" stroke="red" stroke-width="4"/></g><rect x="70" y="30" width="5" height="5"/>';
  expect(sizeOf(await draw(content, { trim: true }))).toEqual([55, 40]);
  const alone = await draw(content, { id: 'c', width: 80 });
  expect(sizeOf(alone)).toEqual([80, 80]);
  expect(alone.area() / (Math.PI * 40 ** 2)).toBeCloseTo(1, 2);
});

test.each([
  [{ id: 'missing' }, 'id-not-found'],
  [{ trim: true }, 'invalid-size'],
  [{ region: { x: 90, y: 0, width: 20, height: 20 } }, 'invalid-option'],
  [{ width: 1e6 }, 'limit-exceeded'],
])('%j on an empty drawing is the error %s', async (options, code) => {
  await expect(draw('<g/>', options)).rejects.toMatchObject({ code });
});

test('a tile of an output too large to make whole is drawn', async () => {
  const image = await draw('<path d="M0 0 100 100H0z"/>', {
    width: 1e7,
    region: { x: 5e6, y: 5e6, width: 10, height: 10 },
  });
  expect(image.area()).toBeCloseTo(50, 1);
});
