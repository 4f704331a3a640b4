import type { RgbaImage } from '../base/image.js';
import { intersect, type Rect, rect } from '../geometry/rect.js';
import type { Region } from '../render/settings.js';
import type { PixelMask } from './patches.js';
import { looseExcuse } from './tolerance/loose.js';
import { ALPHA, channelAt, deltaAt, premultiplied } from './tolerance/pixels.js';
import { tightExcuse } from './tolerance/tight.js';

const EXCUSES = { tight: tightExcuse, loose: looseExcuse };

export type Tolerance = keyof typeof EXCUSES;

export interface Difference {
  /** Pixels that differ by more than is forgiven, and those that only one image has. */
  readonly differingPixels: number;
  /** Their share of all pixels, from 0 to 1. */
  readonly ratio: number;
  /** The rectangle around them, if there are any. */
  readonly bounds?: Region;
  /** The largest error of any premultiplied channel, from 0 to 255, whether or not it was forgiven. */
  readonly maxDelta: number;
  /** The mean, over all pixels, of each pixel's largest error. */
  readonly meanDelta: number;
  /** A faded copy of the picture, with differing pixels in red, forgiven ones in yellow and ignored ones in blue. */
  readonly diff: RgbaImage;
}

const DIFFERING = [224, 16, 64, 255];
const FORGIVEN = [255, 200, 48, 255];
const IGNORED = [200, 222, 255, 255];
const FADE = 0.2;

export interface Leniency {
  /** A channel may be off by this much anywhere. */
  readonly threshold: number;
  /** Without one, nothing more is forgiven. */
  readonly tolerance: Tolerance | undefined;
  /** Whole pixels that count as equal. */
  readonly ignored: readonly Rect[];
}

export function difference(
  actual: RgbaImage,
  reference: RgbaImage,
  { threshold, tolerance, ignored }: Leniency,
): Difference & { readonly mask: PixelMask } {
  const width = Math.max(actual.width, reference.width);
  const height = Math.max(actual.height, reference.height);
  const a = premultiplied(actual);
  const b = premultiplied(reference);
  // Images of different sizes fail anyway.
  const isExcused =
    tolerance && EXCUSES[a.width === b.width && a.height === b.height ? tolerance : 'tight'](a, b, threshold);
  const diff = new Uint8ClampedArray(width * height * 4).fill(255);
  const isIgnored = maskOf(ignored, width, height);
  const differs = new Uint8Array(width * height);
  let [differingPixels, maxDelta, totalDelta] = [0, 0, 0];
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const shared = x < a.width && x < b.width && y < a.height && y < b.height;
      if (shared && isIgnored[y * width + x]) {
        diff.set(IGNORED, at);
        continue;
      }
      const delta = shared ? deltaAt(a, b, x, y) : 255;
      totalDelta += delta;
      maxDelta = Math.max(maxDelta, delta);
      if (shared && delta <= threshold) {
        diff[at] = diff[at + 1] = diff[at + 2] = fadedGrey(b, x, y);
      } else if (shared && isExcused?.(x, y)) {
        diff.set(FORGIVEN, at);
      } else {
        diff.set(DIFFERING, at);
        differs[y * width + x] = 1;
        differingPixels++;
        left = Math.min(left, x);
        top = Math.min(top, y);
        right = Math.max(right, x + 1);
        bottom = y + 1;
      }
    }
  }
  const pixels = width * height;
  return {
    differingPixels,
    ratio: differingPixels / pixels,
    ...(differingPixels > 0 && { bounds: { x: left, y: top, width: right - left, height: bottom - top } }),
    maxDelta,
    meanDelta: totalDelta / pixels,
    diff: { width, height, data: diff },
    mask: { width, height, data: differs },
  };
}

function maskOf(areas: readonly Rect[], width: number, height: number): Uint8Array {
  const mask = new Uint8Array(width * height);
  for (const area of areas) {
    const { left, top, right, bottom } = intersect(area, rect(0, 0, width, height));
    for (let y = top; y < bottom && left < right; y++) mask.fill(1, y * width + left, y * width + right);
  }
  return mask;
}

/** How dark the pixel is on white paper, much reduced. */
function fadedGrey(image: RgbaImage, x: number, y: number): number {
  const light = (channelAt(image, x, y, 0) + channelAt(image, x, y, 1) + channelAt(image, x, y, 2)) / 3;
  return 255 - FADE * (channelAt(image, x, y, ALPHA) - light);
}
