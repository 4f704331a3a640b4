// Draws a frame band by band. A band stays in the processor's cache from its clearing to its copying out,
// and its pixels depend on nothing but the frame, so any thread can draw any band.
import type { Budget } from '../base/budget.js';
import type { RgbaImage } from '../base/image.js';
import { IDENTITY } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import { heap, kernels, withHeap } from '../raster/heap.js';
import { packColor } from '../raster/painter.js';
import { releaseSurface, type Surface } from '../raster/surface.js';
import { type Color, TRANSPARENT } from '../scene/paint.js';
import { splitForFilters } from './bands.js';
import type { Job } from './canvas.js';
import { filterReach } from './filters/reach.js';
import type { Frame } from './frame.js';
import { reduceToLevels } from './levels.js';
import { modeFor } from './mode.js';
import { drawNode } from './node.js';
import { drawOffscreen } from './offscreen.js';
import type { Quality } from './settings.js';
import { TextureCache } from './texture-cache.js';

export interface RenderSettings extends Quality {
  readonly background?: Color;
}

/** Receives a band of straight RGBA. The bytes are only lent. */
export type BandSink = (band: Rect, bytes: Uint8Array) => void;

const PIXELS_PER_BAND = 2 ** 20;

export function renderFrame(frame: Frame, settings: RenderSettings, budget: Budget): RgbaImage {
  const image = blankImage(frame);
  renderBands(frame, bandsOf(frame), settings, budget, (band, bytes) => placeBand(frame, image, band, bytes));
  return finishImage(frame, image, settings);
}

export function bandsOf(frame: Frame): Rect[] {
  return splitForFilters(frame.box, PIXELS_PER_BAND, () => filterReach([frame.root], IDENTITY));
}

export function renderBands(
  frame: Frame,
  bands: Iterable<Rect>,
  settings: RenderSettings,
  budget: Budget,
  sink: BandSink,
): void {
  const job: Job = { ...modeFor(settings), budget, textures: new TextureCache(), draw: drawNode };
  const { r, g, b, a } = settings.background ?? TRANSPARENT;
  withHeap(() => {
    for (const band of bands) {
      const surface = drawOffscreen(job, [frame.root], IDENTITY, band, packColor(r, g, b, a));
      sink(band, straightBytes(surface));
      releaseSurface(surface);
    }
  }, budget.limits);
}

export function blankImage({ width, height }: Frame): RgbaImage {
  return { width, height, data: new Uint8ClampedArray(width * height * 4) };
}

export function placeBand({ box }: Frame, { width, data }: RgbaImage, band: Rect, bytes: Uint8Array): void {
  const start = ((band.top - box.top) * width + band.left - box.left) * 4;
  const rowBytes = (band.right - band.left) * 4;
  // Between arrays of one type, `set` is a plain copy of memory.
  const target = new Uint8Array(data.buffer, data.byteOffset, data.length);
  if (rowBytes === width * 4) {
    target.set(bytes, start);
    return;
  }
  for (let row = 0; row * rowBytes < bytes.length; row++) {
    target.set(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), start + row * width * 4);
  }
}

/** The steps that need the whole image. */
export function finishImage({ box }: Frame, image: RgbaImage, { levels, dither = 'none' }: RenderSettings): RgbaImage {
  if (levels !== undefined) reduceToLevels(image, levels, dither, { x: box.left, y: box.top });
  return image;
}

function straightBytes({ address, width, height }: Surface): Uint8Array {
  for (let row = 0; row < height; row++) kernels.unpremultiplyPixels(address + row * width * 4, width);
  return heap.u8.subarray(address, address + width * height * 4);
}
