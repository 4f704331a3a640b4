// Seed fills by spans: fill the run that holds a seed, then seed each run that touches it in the rows above
// and below. The seeds wait on a stack of their own, so a large region cannot overflow the call stack.
import { ScanvertError } from '../../base/errors.js';
import type { RgbaImage } from '../../base/image.js';
import type { Point } from '../../geometry/matrix.js';
import { requireWhole } from './plot.js';

/** Red, green, blue and alpha, each from 0 to 255. */
export type Rgba = readonly [number, number, number, number];

/** Whether a region goes on across the sides of pixels only, or across their corners too. */
export type Connectivity = 4 | 8;

/** Repaints the region of the seed's colour round the seed, and returns its number of pixels. */
export function floodFill(image: RgbaImage, seed: Point, color: Rgba, connectivity: Connectivity = 4): number {
  const at = (seed.y * image.width + seed.x) * 4;
  const old = image.data.slice(at, at + 4);
  return seedFill(image, seed, color, connectivity, (pixel) => hasColor(image, pixel, old));
}

/** Repaints all round the seed up to pixels of the boundary's colour, and returns the number of pixels. */
export function boundaryFill(
  image: RgbaImage,
  seed: Point,
  color: Rgba,
  boundary: Rgba,
  connectivity: Connectivity = 4,
): number {
  return seedFill(image, seed, color, connectivity, (pixel) => !hasColor(image, pixel, boundary));
}

function hasColor({ data }: RgbaImage, pixel: number, color: ArrayLike<number>): boolean {
  const at = pixel * 4;
  return data[at] === color[0] && data[at + 1] === color[1] && data[at + 2] === color[2] && data[at + 3] === color[3];
}

function seedFill(
  image: RgbaImage,
  seed: Point,
  color: Rgba,
  connectivity: Connectivity,
  belongs: (pixel: number) => boolean,
): number {
  const { width, height, data } = image;
  requireWhole(seed.x, seed.y);
  if (connectivity !== 4 && connectivity !== 8) {
    throw new ScanvertError('invalid-option', `expected a connectivity of 4 or 8 but received ${connectivity}`);
  }
  if (seed.x < 0 || seed.x >= width || seed.y < 0 || seed.y >= height) return 0;
  // The new colour may already be in the region, so it cannot tell what is done.
  const done = new Uint8Array(width * height);
  const isOpen = (pixel: number): boolean => done[pixel] === 0 && belongs(pixel);
  const overhang = connectivity === 8 ? 1 : 0;
  const seeds = [seed.y * width + seed.x];
  let count = 0;
  for (let pixel = seeds.pop(); pixel !== undefined; pixel = seeds.pop()) {
    if (!isOpen(pixel)) continue;
    const row = pixel - (pixel % width);
    let first = pixel;
    let end = pixel + 1;
    while (first > row && isOpen(first - 1)) first--;
    while (end < row + width && isOpen(end)) end++;
    done.fill(1, first, end);
    for (let filled = first; filled < end; filled++) data.set(color, filled * 4);
    count += end - first;

    for (const step of [-width, width]) {
      if (row + step < 0 || row + step >= done.length) continue;
      const from = Math.max(first - overhang, row) + step;
      const to = Math.min(end + overhang, row + width) + step;
      for (let next = from; next < to; next++) {
        if (isOpen(next) && (next === from || !isOpen(next - 1))) seeds.push(next);
      }
    }
  }
  return count;
}
