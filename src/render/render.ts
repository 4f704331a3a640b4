// Draws a frame band by band. A band stays in the processor's cache from its clearing to its copying out,
// and its pixels depend on nothing but the frame, so any thread can draw any band.
import type { Budget } from '../base/budget.js';
import type { RgbaImage } from '../base/image.js';
import { IDENTITY } from '../geometry/matrix.js';
import type { Rect } from '../geometry/rect.js';
import { heap, holdsHeap, kernels, leaveHeap, withHeap } from '../raster/heap.js';
import { packColor } from '../raster/painter.js';
import { Stencils } from '../raster/stencils.js';
import { releaseSurface, type Surface } from '../raster/surface.js';
import { type Color, TRANSPARENT } from '../scene/paint.js';
import { splitForFilters } from './bands.js';
import type { Job } from './canvas.js';
import { filterReach } from './filters/reach.js';
import type { Frame } from './frame.js';
import { levelReducer } from './levels.js';
import { modeFor } from './mode.js';
import { drawNode } from './node.js';
import { drawOffscreen } from './offscreen.js';
import type { Quality } from './settings.js';
import { TextureCache } from './texture-cache.js';

export interface RenderSettings extends Quality {
  readonly background?: Color;
}

/** A finished band. */
export interface Band {
  readonly box: Rect;
  /** Straight RGBA. It is only lent. */
  readonly bytes: Uint8Array;
  /** Starts and ends of the runs of `bytes` outside which all is transparent. */
  readonly painted: readonly number[];
}

const PIXELS_PER_BAND = 2 ** 20;
/** Half a page of memory. A page of the output that is never written costs nothing, and one that is costs much. */
const PIXELS_PER_RUN = 512;

export function bandsOf(frame: Frame): Rect[] {
  return splitForFilters(frame.box, PIXELS_PER_BAND, () => filterReach([frame.root], IDENTITY));
}

/** A frame, ready for any thread to draw any band of it. It is plain data. */
export interface Recording {
  /** In reading order. */
  readonly bands: readonly Rect[];
  readonly frame: Frame;
  readonly settings: RenderSettings;
}

export function record(frame: Frame, settings: RenderSettings, _budget: Budget): Recording {
  return { bands: bandsOf(frame), frame, settings };
}

/** Draws the bands of one recording. It keeps outlines and textures from band to band, unless another player comes between. */
export class Player {
  readonly #recording: Recording;
  readonly #budget: Budget;
  #job: Job | undefined;

  constructor(recording: Recording, budget: Budget) {
    this.#recording = recording;
    this.#budget = budget;
  }

  /** The bytes are lent: use or copy them before the next draw of any player, and before any `await`. */
  draw(index: number): Band {
    const { frame, settings, bands } = this.#recording;
    const budget = this.#budget;
    if (!this.#job || !holdsHeap(this)) {
      const mode = modeFor(settings);
      const [textures, stencils] = [new TextureCache(), new Stencils()];
      this.#job = { mode, budget, textures, stencils, draw: drawNode, aimedAt: undefined };
    }
    const job = this.#job;
    const { r, g, b, a } = settings.background ?? TRANSPARENT;
    const drawBand = (): Band => {
      const surface = drawOffscreen(job, [frame.root], IDENTITY, bands[index], packColor(r, g, b, a));
      releaseSurface(surface);
      return straighten(surface);
    };
    return withHeap(drawBand, budget.limits, this);
  }

  close(): void {
    leaveHeap(this);
  }
}

export function renderBands(
  frame: Frame,
  bands: Iterable<Rect>,
  settings: RenderSettings,
  budget: Budget,
  sink: (band: Band) => void,
): void {
  const taken: Rect[] = [];
  const player = new Player({ bands: taken, frame, settings }, budget);
  for (const band of bands) sink(player.draw(taken.push(band) - 1));
  player.close();
}

export function blankImage({ width, height }: Frame): RgbaImage {
  return { width, height, data: new Uint8ClampedArray(width * height * 4) };
}

export function placeBand({ box }: Frame, { width, data }: RgbaImage, { box: band, bytes, painted }: Band): void {
  const start = ((band.top - box.top) * width + band.left - box.left) * 4;
  const rowBytes = (band.right - band.left) * 4;
  // Between arrays of one type, `set` is a plain copy of memory.
  const target = new Uint8Array(data.buffer, data.byteOffset, data.length);
  if (rowBytes === width * 4) {
    for (let i = 0; i < painted.length; i += 2)
      target.set(bytes.subarray(painted[i], painted[i + 1]), start + painted[i]);
    return;
  }
  for (let row = 0; row * rowBytes < bytes.length; row++) {
    target.set(bytes.subarray(row * rowBytes, (row + 1) * rowBytes), start + row * width * 4);
  }
}

/** The steps that need the whole image. */
export function finishImage({ box }: Frame, image: RgbaImage, { levels, dither = 'none' }: RenderSettings): RgbaImage {
  if (levels !== undefined) levelReducer(image.width, levels, dither, { x: box.left, y: box.top })(image.data);
  return image;
}

function straighten({ address, box, width, height }: Surface): Band {
  const count = width * height;
  const painted: number[] = [];
  for (let start = 0; start < count; start += PIXELS_PER_RUN) {
    const end = Math.min(start + PIXELS_PER_RUN, count);
    if (!kernels.unpremultiplyPixels(address + start * 4, end - start)) continue;
    if (painted.length > 0 && painted[painted.length - 1] === start * 4) painted[painted.length - 1] = end * 4;
    else painted.push(start * 4, end * 4);
  }
  return { box, bytes: heap.u8.subarray(address, address + count * 4), painted };
}
