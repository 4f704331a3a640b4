// Reduces an image to a few evenly spaced greys, for e-paper, receipt printers and engravers.
import type { Point } from '../geometry/matrix.js';
import { srgbToLinear } from '../scene/paint.js';
import { greysOf } from './palette.js';
import type { Dither, Quality } from './settings.js';

/** Takes an image's rows from the top down, in any number of strips. It works in place, and leaves them opaque. */
export type Reducer = (rows: Uint8Array | Uint8ClampedArray) => void;

export type Toning = Pick<Quality, 'cutoff' | 'linearLight'>;

/** How far towards the next level a grey must be to become it, from 0 to 1. */
export const THRESHOLDS: Readonly<Record<Dither, (x: number, y: number) => number>> = {
  none: () => 0.5,
  ordered: bayer,
  noise,
  'floyd-steinberg': () => 0.5,
};

/** Paper is white. `origin` anchors the pattern, so that tiles agree. */
export function levelReducer(
  width: number,
  levels: number,
  dither: Dither,
  origin: Point,
  toning: Toning = {},
): Reducer {
  const threshold = THRESHOLDS[dither];
  const errors = new ErrorRows(width, 1);
  const levelAt = levelScale(levels, toning);
  const top = levels - 1;
  let y = 0;
  return (data) => {
    for (let rowStart = 0; rowStart < data.length; rowStart += width * 4, y++) {
      for (let x = errors.firstX; x >= 0 && x < width; x += errors.step) {
        const at = rowStart + x * 4;
        const wanted = levelAt(data, at) + errors.inherited(x, 0);
        const level = Math.min(Math.max(Math.floor(wanted + 1 - threshold(origin.x + x, origin.y + y)), 0), top);
        data[at] = data[at + 1] = data[at + 2] = Math.round((level * 255) / top);
        data[at + 3] = 255;
        if (dither === 'floyd-steinberg') errors.spread(x, 0, wanted - level);
      }
      errors.nextRow();
    }
  };
}

/** Gives a pixel's place among the levels. Its fraction is the share of the next level in a mix that looks like it. */
export function levelScale(
  levels: number,
  { cutoff, linearLight }: Toning,
): (data: ArrayLike<number>, at: number) => number {
  const top = levels - 1;
  const lights = linearLight ? greysOf(levels).map((grey) => lightOf(grey & 255)) : [];
  const placeOf = (data: ArrayLike<number>, at: number): number => {
    if (!linearLight) return greyOnWhite(data, at) * top;
    const light = lightOnWhite(data, at);
    let below = 0;
    for (let stride = 128; stride > 0; stride >>= 1) {
      if (below + stride < top && lights[below + stride] <= light) below += stride;
    }
    return below + (light - lights[below]) / (lights[below + 1] - lights[below]);
  };
  if (cutoff === undefined || levels !== 2) return placeOf;
  // The cutoff becomes the middle, and black and white stay where they are.
  const middle = placeOf([cutoff - 0.5, cutoff - 0.5, cutoff - 0.5, 255], 0);
  return (data, at) => {
    const place = placeOf(data, at);
    return place < middle ? place / (2 * middle) : 1 - (1 - place) / (2 * (1 - middle));
  };
}

/** Floyd and Steinberg's error diffusion. It goes back and forth, which avoids diagonal streaks. */
export class ErrorRows {
  step = 1;
  readonly #width: number;
  readonly #channels: number;
  /** What each pixel of this row and the next inherits, with a spare pixel at either end. */
  #here: Float32Array;
  #below: Float32Array;

  constructor(width: number, channels: number) {
    this.#width = width;
    this.#channels = channels;
    this.#here = new Float32Array((width + 2) * channels);
    this.#below = this.#here.slice();
  }

  get firstX(): number {
    return this.step > 0 ? 0 : this.#width - 1;
  }

  inherited(x: number, channel: number): number {
    return this.#here[(x + 1) * this.#channels + channel];
  }

  spread(x: number, channel: number, error: number): void {
    const at = (x + 1) * this.#channels + channel;
    const ahead = this.step * this.#channels;
    const sixteenth = error / 16;
    this.#here[at + ahead] += 7 * sixteenth;
    this.#below[at - ahead] += 3 * sixteenth;
    this.#below[at] += 5 * sixteenth;
    this.#below[at + ahead] += sixteenth;
  }

  nextRow(): void {
    [this.#here, this.#below] = [this.#below, this.#here.fill(0)];
    this.step = -this.step;
  }
}

/** Rec. 709 luma, from 0 to 1. */
function greyOnWhite(data: ArrayLike<number>, at: number): number {
  const luma = (2126 * data[at] + 7152 * data[at + 1] + 722 * data[at + 2]) / 2_550_000;
  return 1 - ((1 - luma) * data[at + 3]) / 255;
}

/** Luminance, from 0 to 1. */
function lightOnWhite(data: ArrayLike<number>, at: number): number {
  const [red, green, blue] = [onWhite(data, at, 0), onWhite(data, at, 1), onWhite(data, at, 2)];
  return (2126 * lightOf(red) + 7152 * lightOf(green) + 722 * lightOf(blue)) / 10_000;
}

/** From 0 to 255. */
export function onWhite(data: ArrayLike<number>, at: number, channel: number): number {
  return 255 - ((255 - data[at + channel]) * data[at + 3]) / 255;
}

let lightOfByte: Float64Array | undefined;

/** From an sRGB value of 0 to 255, to 0 to 1. */
export function lightOf(value: number): number {
  lightOfByte ??= Float64Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
  return Number.isInteger(value) ? lightOfByte[value] : srgbToLinear(value / 255);
}

/** The 8 x 8 Bayer matrix: the bits of x ^ y and of y, interleaved and reversed. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return (rank + 0.5) / 64;
}

/** White noise that is the same on every run. */
function noise(x: number, y: number): number {
  let hash = Math.imul(x, 0x27d4eb2f) ^ Math.imul(y + 1, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash >>> 20) + 0.5) / 4096;
}
