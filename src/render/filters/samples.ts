// Steps compute on 16-bit samples, and only their results are rounded to 8 bits, always in sRGB.
// Linear light therefore never passes through 8 bits, where the thirteen darkest levels would become two.

import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { hasArea, heightOf, intersect, type Rect, widthOf } from '../../geometry/rect.js';
import { allocate, kernels, release } from '../../raster/heap.js';
import { addressOf, allocateSurface, type Surface } from '../../raster/surface.js';
import type { Color } from '../../scene/paint.js';
import type { FilterImage } from './image.js';
import { toWorkingSpace } from './tint.js';

/** The sample for 1. */
export const ONE = 255 << 7;

/** Rows of lines, one line for each channel: alpha, then perhaps red, green and blue. */
export interface Samples {
  readonly address: number;
  readonly box: Rect;
  readonly channels: 1 | 4;
  readonly lineBytes: number;
  readonly rowBytes: number;
}

export interface Encoding {
  readonly linear: boolean;
  /** Whether colours are not premultiplied. */
  readonly straight: boolean;
}

/** Kernels may write this many samples past the end of a line, and this many rows past the last. */
const SPARE_COLUMNS = 16;
const SPARE_ROWS = 3;

/** Spends the work of one simple pass over the samples. Their values are unknown. */
export function allocateSamples(box: Rect, channels: 1 | 4, budget: Budget): Samples {
  const lineBytes = Math.ceil((widthOf(box) + SPARE_COLUMNS) / 8) * 16;
  const rowBytes = lineBytes * channels;
  const bytes = rowBytes * (heightOf(box) + SPARE_ROWS);
  budget.spend(bytes * COST.sampleByte);
  return { address: allocate(bytes), box, channels, lineBytes, rowBytes };
}

/** The address of the alpha at (x, y). */
export function sampleAt({ address, box, rowBytes }: Samples, x: number, y: number): number {
  return address + (y - box.top) * rowBytes + (x - box.left) * 2;
}

/** Zeroes all but `kept`, which is inside the box or has no area. */
export function clearOutside(samples: Samples, kept: Rect): void {
  const { left, top, right, bottom } = samples.box;
  if (!hasArea(kept)) {
    clear(samples, left, top, right, bottom);
    return;
  }
  clear(samples, left, top, right, kept.top);
  clear(samples, left, kept.top, kept.left, kept.bottom);
  clear(samples, kept.right, kept.top, right, kept.bottom);
  clear(samples, left, kept.bottom, right, bottom);
}

function clear(samples: Samples, left: number, top: number, right: number, bottom: number): void {
  if (left === right || top === bottom) return;
  const lines = (bottom - top) * samples.channels;
  kernels.clearLines(sampleAt(samples, left, top), samples.lineBytes, lines, (right - left) * 2);
}

/** Fills all of `samples` from an image. */
export function readImage(samples: Samples, image: FilterImage, { linear, straight }: Encoding): void {
  const box = intersect(samples.box, image.box);
  if (hasArea(box)) {
    const { channels, lineBytes, rowBytes } = samples;
    const { surface, tint } = image;
    const width = widthOf(box);
    const color = tint && channels === 4 ? toWorkingSpace(tint, linear) : undefined;
    const linearize = linear && !tint;
    for (let y = box.top, row = sampleAt(samples, box.left, y); y < box.bottom; y++, row += rowBytes) {
      if (!surface) kernels.fillLine(row, width, 1);
      else if (tint || channels === 1)
        kernels.splitAlpha(row, addressOf(surface, box.left, y), surface.channels, width);
      else kernels.splitPixels(row, lineBytes, addressOf(surface, box.left, y), width);
      if (tint && tint.a < 1) kernels.scaleLine(row, row, width, tint.a);
      if (color) tintRow(row, lineBytes, width, color);
      if (channels === 4 && (linearize || straight)) kernels.decodeRow(row, lineBytes, width, linearize, straight);
    }
  }
  clearOutside(samples, box);
}

function tintRow(row: number, lineBytes: number, width: number, { r, g, b }: Color): void {
  kernels.scaleLine(row + lineBytes, row, width, r);
  kernels.scaleLine(row + lineBytes * 2, row, width, g);
  kernels.scaleLine(row + lineBytes * 3, row, width, b);
}

/** Rounds samples, which it spoils, into whole rows of a surface. Rows below them may be overwritten. */
export function writeRows(surface: Surface, samples: Samples, { linear, straight }: Encoding): void {
  const { box, channels, lineBytes, rowBytes } = samples;
  const { width } = surface;
  for (let y = box.top, row = samples.address; y < box.bottom; y++, row += rowBytes) {
    const pixels = addressOf(surface, box.left, y);
    if (channels === 1) {
      kernels.joinAlpha(pixels, row, width);
      continue;
    }
    if (linear || straight) kernels.encodeRow(row, lineBytes, width, linear, straight);
    kernels.joinPixels(pixels, row, lineBytes, width);
  }
}

/** Exchanges samples for a surface. */
export function intoSurface(samples: Samples, encoding: Encoding): Surface {
  const surface = allocateSurface(samples.box, samples.channels);
  writeRows(surface, samples, encoding);
  release(samples.address);
  return surface;
}
