// Reduces an image to a few evenly spaced greys, for e-paper, receipt printers and engravers.
import type { Point } from '../geometry/matrix.js';
import type { Dither } from './settings.js';

/** How far towards the next level a grey must be to become it, from 0 to 1. */
type Threshold = (x: number, y: number) => number;

const THRESHOLDS: Readonly<Record<Dither, Threshold>> = {
  none: () => 0.5,
  ordered: bayer,
  noise,
  'floyd-steinberg': () => 0.5,
};

/**
 * Gives a function that takes an image's rows from the top down, in any number of strips. It works in place, and
 * leaves them opaque: paper is white. `origin` anchors the pattern, so that tiles agree.
 */
export function levelReducer(
  width: number,
  levels: number,
  dither: Dither,
  origin: Point,
): (rows: Uint8Array | Uint8ClampedArray) => void {
  const threshold = THRESHOLDS[dither];
  const diffuses = dither === 'floyd-steinberg';
  const top = levels - 1;
  // The error that each pixel of this row and the next inherits, with a spare entry at either end.
  let inherited = new Float32Array(width + 2);
  let passedDown = new Float32Array(width + 2);
  let y = 0;
  return (data) => {
    for (let rowStart = 0; rowStart < data.length; rowStart += width * 4, y++) {
      // Error diffusion goes back and forth, which avoids diagonal streaks.
      const step = y % 2 === 0 ? 1 : -1;
      for (let x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
        const at = rowStart + x * 4;
        const wanted = greyOnWhite(data, at) * top + inherited[x + 1];
        const level = Math.min(Math.max(Math.floor(wanted + 1 - threshold(origin.x + x, origin.y + y)), 0), top);
        data[at] = data[at + 1] = data[at + 2] = Math.round((level * 255) / top);
        data[at + 3] = 255;
        if (!diffuses) continue;
        const error = (wanted - level) / 16;
        inherited[x + 1 + step] += 7 * error;
        passedDown[x + 1 - step] += 3 * error;
        passedDown[x + 1] += 5 * error;
        passedDown[x + 1 + step] += error;
      }
      [inherited, passedDown] = [passedDown, inherited.fill(0)];
    }
  };
}

/** Rec. 709 luma, from 0 to 1. */
function greyOnWhite(data: Uint8Array | Uint8ClampedArray, at: number): number {
  const luma = (2126 * data[at] + 7152 * data[at + 1] + 722 * data[at + 2]) / 2_550_000;
  return 1 - ((1 - luma) * data[at + 3]) / 255;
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
