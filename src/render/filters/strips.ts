import { heightOf, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { release } from '../../raster/heap.js';
import { allocateSurface, type Surface } from '../../raster/surface.js';
import type { EffectContext } from './effect.js';
import { allocateSamples, type Encoding, type Samples, writeRows } from './samples.js';

/** Two strips of this size stay in the processor's nearest caches. */
const STRIP_PIXELS = 4096;

/** The work of a few calls into the kernels, in pixels. */
const ROW_OVERHEAD = 16;

/**
 * Makes an effect's surface a few rows at a time. `fill` writes all of `strip`, and may use `spare`,
 * which has the same layout. `work` is what one sample costs.
 */
export function computeInStrips(
  { box, channels, budget }: Pick<EffectContext, 'box' | 'channels' | 'budget'>,
  encoding: Encoding,
  work: number,
  fill: (strip: Samples, spare: Samples) => void,
): Surface {
  const surface = allocateSurface(box, channels);
  const rows = Math.min(Math.ceil(STRIP_PIXELS / widthOf(box)), heightOf(box));
  const stripAt = (top: number): Rect => rect(box.left, top, box.right, Math.min(top + rows, box.bottom));
  const first = allocateSamples(stripAt(box.top), channels, budget);
  const second = allocateSamples(first.box, channels, budget);
  const { lineBytes, rowBytes } = first;
  for (let top = box.top; top < box.bottom; top += rows) {
    budget.spend(work * channels * rows * (surface.width + ROW_OVERHEAD));
    const strip = { address: first.address, box: stripAt(top), channels, lineBytes, rowBytes };
    fill(strip, { address: second.address, box: strip.box, channels, lineBytes, rowBytes });
    writeRows(surface, strip, encoding);
  }
  release(second.address);
  release(first.address);
  return surface;
}

/** Calls `visit` with the address of each row, the number of pixels in it, and its y. */
export function forEachRow(samples: Samples, visit: (row: number, width: number, y: number) => void): void {
  const { address, box, rowBytes } = samples;
  const width = widthOf(box);
  for (let y = box.top, row = address; y < box.bottom; y++, row += rowBytes) visit(row, width, y);
}
