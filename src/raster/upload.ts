import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import type { RgbaImage } from '../base/image.js';
import { rect } from '../geometry/rect.js';
import { allocate, allocateZeroed, heap, kernels, release } from './heap.js';
import { addressOf, allocateSurface, type Surface } from './surface.js';

/** An image as a premultiplied surface of the given size, which is at most its own. Only the result is held whole. */
export function uploadImage(image: RgbaImage, width: number, height: number, budget: Budget): Surface {
  const surface = allocateSurface(rect(0, 0, width, height));
  if (width === image.width && height === image.height) {
    budget.spend(width * height * COST.uploadedPixel);
    uploadRows(image, 0, height, surface.address);
    return surface;
  }
  const sourceRow = allocate(image.width * 4);
  const sums = allocateZeroed(image.width * 16);
  const radius = image.height / height;
  for (let y = 0; y < height; y++) {
    budget.spend(radius * image.width * COST.shrunkPixel);
    const centre = (y + 0.5) * radius - 0.5;
    let totalWeight = 0;
    for (let row = Math.max(Math.floor(centre - radius) + 1, 0); row < Math.min(centre + radius, image.height); row++) {
      const weight = radius - Math.abs(row - centre);
      uploadRows(image, row, 1, sourceRow);
      kernels.accumulateRow(sums, sourceRow, image.width, weight);
      totalWeight += weight;
    }
    kernels.narrowRow(addressOf(surface, 0, y), width, sums, image.width, totalWeight);
  }
  release(sums);
  release(sourceRow);
  return surface;
}

function uploadRows({ data, width }: RgbaImage, first: number, count: number, address: number): void {
  heap.u8.set(data.subarray(first * width * 4, (first + count) * width * 4), address);
  kernels.premultiplyPixels(address, count * width);
}
