import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boundaryFill, floodFill, guptaSproullLine } from '../../src/api/raster-entry.js';

const RED = [255, 0, 0, 255];
const WALL = [0, 0, 0, 255];

function imageOf(walls, width) {
  return {
    width,
    height: walls.length / width,
    data: Uint8ClampedArray.from(walls.flatMap((isWall) => (isWall ? WALL : [0, 0, 0, 0]))),
  };
}

/** The region by its definition: grow it a neighbour at a time. */
function regionOf(walls, width, seed, connectivity) {
  const region = new Set([seed]);
  for (const pixel of region) {
    walls.forEach((isWall, other) => {
      const [dx, dy] = [
        Math.abs((other % width) - (pixel % width)),
        Math.abs(Math.floor(other / width) - Math.floor(pixel / width)),
      ];
      if (!isWall && (connectivity === 4 ? dx + dy : Math.max(dx, dy)) === 1) region.add(other);
    });
  }
  return region;
}

describe.each([4, 8])('%d-connected', (connectivity) => {
  test.each([
    ['flood', (image, seed) => floodFill(image, seed, RED, connectivity)],
    ['boundary', (image, seed) => boundaryFill(image, seed, RED, WALL, connectivity)],
  ])('%s fill paints the region of its seed', (_, fill) => {
    fc.assert(
      fc.property(fc.array(fc.boolean(), { minLength: 99, maxLength: 99 }), fc.nat(98), (walls, seed) => {
        fc.pre(!walls[seed]);
        const image = imageOf(walls, 11);
        const region = regionOf(walls, 11, seed, connectivity);
        expect(fill(image, { x: seed % 11, y: Math.floor(seed / 11) })).toBe(region.size);
        expect(walls.map((_, pixel) => image.data[pixel * 4] === 255)).toEqual(
          walls.map((_, pixel) => region.has(pixel)),
        );
      }),
    );
  });
});

test('a boundary fill goes through pixels that already have its colour', () => {
  const image = { width: 3, height: 1, data: Uint8ClampedArray.from([0, 0, 0, 0, ...RED, 0, 0, 0, 0]) };
  expect(boundaryFill(image, { x: 0, y: 0 }, RED, WALL)).toBe(3);
});

test('a fill of a million pixels with their own colour ends', () => {
  const image = { width: 1000, height: 1000, data: new Uint8ClampedArray(4e6) };
  expect(floodFill(image, { x: 500, y: 500 }, [0, 0, 0, 0])).toBe(1e6);
});

test('a level Gupta–Sproull line has the published intensities, 0.780 and 0.110', () => {
  const column = [];
  guptaSproullLine({ x: 0, y: 5 }, { x: 10, y: 5 }, (x, y, intensity) => x === 5 && column.push([y, intensity]));
  expect(column).toEqual([
    [4, expect.closeTo(0.11, 2)],
    [5, expect.closeTo(0.78, 2)],
    [6, expect.closeTo(0.11, 2)],
  ]);
});
