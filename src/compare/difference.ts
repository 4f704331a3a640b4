// Two correct renderers agree inside shapes and disagree along edges, where each mixes the colours of the two sides
// in its own proportion. So a pixel that differs is forgiven only if it looks like such a mixture in both images.
import type { RgbaImage } from '../base/image.js';

export interface Tolerance {
  /** A channel may be off by this much, out of 255, anywhere. */
  readonly threshold: number;
  readonly forgiveEdges: boolean;
}

export interface Difference {
  /** Pixels that differ by more than is forgiven, and those that only one image has. */
  readonly differingPixels: number;
  /** Their share of all pixels, from 0 to 1. */
  readonly ratio: number;
  /** The largest error of any premultiplied channel, from 0 to 255, whether or not it was forgiven. */
  readonly maxDelta: number;
  /** The mean, over all pixels, of each pixel's largest error. */
  readonly meanDelta: number;
  /** A faded copy of the picture, with differing pixels in red and forgiven ones in yellow. */
  readonly diff: RgbaImage;
}

/**
 * The share of the contrast across an edge by which two renderers may disagree. Sampling one point misjudges the
 * coverage of a straight edge by up to a half; a missing or moved feature is off by all of it.
 */
const COVERAGE_ERROR = 0.6;
/**
 * A thin line never reaches its full colour, so one image may peak above the other, by this share of the contrast:
 * by much if the other has the same ink spread over more pixels, and otherwise by little.
 */
const OVERSHOOT = { spread: 0.6, otherwise: 0.15 };
/** Two shapes that each cover half of a pixel, blended in turn, leave a quarter of it open. No seam is worse. */
const WORST_SEAM = 64;
const ALPHA = 3;

const DIFFERING = [224, 16, 64, 255];
const FORGIVEN = [255, 200, 48, 255];
const FADE = 0.2;

export function difference(actual: RgbaImage, reference: RgbaImage, tolerance: Tolerance): Difference {
  const width = Math.max(actual.width, reference.width);
  const height = Math.max(actual.height, reference.height);
  const a = premultiplied(actual);
  const b = premultiplied(reference);
  const diff = new Uint8ClampedArray(width * height * 4).fill(255);
  let differingPixels = 0;
  let maxDelta = 0;
  let totalDelta = 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const shared = x < a.width && x < b.width && y < a.height && y < b.height;
      const delta = shared ? deltaAt(a, b, x, y) : 255;
      totalDelta += delta;
      maxDelta = Math.max(maxDelta, delta);
      if (shared && delta <= tolerance.threshold) {
        diff[at] = diff[at + 1] = diff[at + 2] = fadedGrey(b, x, y);
      } else if (shared && tolerance.forgiveEdges && isEdgeNoise(a, b, x, y, tolerance.threshold)) {
        diff.set(FORGIVEN, at);
      } else {
        diff.set(DIFFERING, at);
        differingPixels++;
      }
    }
  }
  const pixels = width * height;
  const measures = { differingPixels, ratio: differingPixels / pixels, maxDelta, meanDelta: totalDelta / pixels };
  return { ...measures, diff: { width, height, data: diff } };
}

/** The colour of a nearly transparent pixel is mostly rounding error, and nobody sees it. */
function premultiplied({ width, height, data }: RgbaImage): RgbaImage {
  const scaled = Uint8ClampedArray.from(data);
  for (let at = 0; at < scaled.length; at += 4) {
    const alpha = scaled[at + 3] / 255;
    if (alpha === 1) continue;
    for (let channel = at; channel < at + 3; channel++) scaled[channel] *= alpha;
  }
  return { width, height, data: scaled };
}

function channelAt({ width, data }: RgbaImage, x: number, y: number, channel: number): number {
  return data[(y * width + x) * 4 + channel];
}

function deltaAt(a: RgbaImage, b: RgbaImage, x: number, y: number): number {
  let delta = 0;
  for (let channel = 0; channel < 4; channel++) {
    delta = Math.max(delta, Math.abs(channelAt(a, x, y, channel) - channelAt(b, x, y, channel)));
  }
  return delta;
}

function isEdgeNoise(a: RgbaImage, b: RgbaImage, x: number, y: number, threshold: number): boolean {
  if (isSeam(a, b, x, y, threshold) || isSeam(b, a, x, y, threshold)) return true;
  for (let channel = 0; channel < 4; channel++) {
    const inA = channelAt(a, x, y, channel);
    const inB = channelAt(b, x, y, channel);
    if (Math.abs(inA - inB) <= threshold) continue;
    const aroundA = around(a, x, y, channel);
    const aroundB = around(b, x, y, channel);
    const contrast = Math.max(aroundA.high - aroundA.low, aroundB.high - aroundB.low);
    if (Math.abs(inA - inB) > threshold + COVERAGE_ERROR * contrast) return false;
    const spread = Math.abs(aroundA.sum - aroundB.sum) < 2 * Math.abs(inA - inB);
    const overshoot = spread ? OVERSHOOT.spread : OVERSHOOT.otherwise;
    if (excess(inA, aroundB, overshoot) > threshold || excess(inB, aroundA, overshoot) > threshold) return false;
  }
  return true;
}

/** Whether `leaky` has a faint dip in alpha where `solid` is opaque, and no other difference. */
function isSeam(leaky: RgbaImage, solid: RgbaImage, x: number, y: number, threshold: number): boolean {
  const gap = 255 - channelAt(leaky, x, y, ALPHA);
  if (channelAt(solid, x, y, ALPHA) < 255 || gap > WORST_SEAM + threshold) return false;
  return deltaAt(leaky, solid, x, y) <= gap + threshold && 255 - around(leaky, x, y, ALPHA).high < gap / 2;
}

interface Neighbourhood {
  readonly low: number;
  readonly high: number;
  readonly sum: number;
}

/** Over the pixel and its eight neighbours. */
function around(image: RgbaImage, x: number, y: number, channel: number): Neighbourhood {
  let low = 255;
  let high = 0;
  let sum = 0;
  for (let row = Math.max(y - 1, 0); row < Math.min(y + 2, image.height); row++) {
    for (let column = Math.max(x - 1, 0); column < Math.min(x + 2, image.width); column++) {
      const value = channelAt(image, column, row, channel);
      low = Math.min(low, value);
      high = Math.max(high, value);
      sum += value;
    }
  }
  return { low, high, sum };
}

/** How far a value lies outside the range, once that is widened by a share of itself. */
function excess(value: number, { low, high }: Neighbourhood, share: number): number {
  return Math.max(low - value, value - high) - share * (high - low);
}

/** How dark the pixel is on white paper, much reduced. */
function fadedGrey(image: RgbaImage, x: number, y: number): number {
  const light = (channelAt(image, x, y, 0) + channelAt(image, x, y, 1) + channelAt(image, x, y, 2)) / 3;
  return 255 - FADE * (channelAt(image, x, y, ALPHA) - light);
}
