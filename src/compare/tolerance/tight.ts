// Two correct renderers agree inside shapes and disagree along edges, where each mixes the colours of the two sides
// in its own proportion. So a pixel that differs is forgiven only if it looks like such a mixture in both images.
import type { RgbaImage } from '../../base/image.js';
import { ALPHA, channelAt, deltaAt, type Excuse } from './pixels.js';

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

export function tightExcuse(a: RgbaImage, b: RgbaImage, threshold: number): Excuse {
  return (x, y) => isEdgeNoise(a, b, x, y, threshold);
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
