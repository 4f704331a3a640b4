// Different renderers disagree by more than edges: one draws hairlines lighter, one moves text onto a pixel row, and in
// dense detail each leaves stray pixels. All of that only mixes the colours of a place anew, and mostly cancels out
// between neighbours. So each pixel gives evidence of a real change as far as the smoothed difference lies outside the
// spread of the colours around it, and a pixel differs only where enough evidence gathers.
// The constants were chosen on the tuning part of bench/verdict.
import type { RgbaImage } from '../../base/image.js';
import { deltaAt, type Excuse } from './pixels.js';
import { tightExcuse } from './tight.js';

/** The share of the colours' standard deviation by which the smoothed images may differ. */
const REMIXING = 0.4;
/** A pixel's evidence grows with the square of its own error, and is counted once at this error. */
const PLAIN_ERROR = 32;
/** The least evidence of a pixel with no edge near it, so that a slight change of colour counts over an area. */
const FLAT_EVIDENCE = 0.6;
/** Evidence is summed over this many pixels in each direction. */
const REACH = 4;
const ENOUGH_EVIDENCE = 7.5;

/** Forgives all that the tight tolerance does, and more. The images are of one size. */
export function looseExcuse(a: RgbaImage, b: RgbaImage, threshold: number): Excuse {
  const { width, height } = a;
  const isEdgeNoise = tightExcuse(a, b, threshold);
  /** Worked out when first asked for. NaN until then. */
  let evidence: Float32Array | undefined;
  return (x, y) => {
    if (isEdgeNoise(x, y)) return true;
    evidence ??= new Float32Array(width * height).fill(Number.NaN);
    let sum = 0;
    for (let row = Math.max(y - REACH, 0); row <= Math.min(y + REACH, height - 1); row++) {
      for (let column = Math.max(x - REACH, 0); column <= Math.min(x + REACH, width - 1); column++) {
        const at = row * width + column;
        if (Number.isNaN(evidence[at])) evidence[at] = evidenceAt(a, b, column, row, threshold);
        sum += evidence[at];
        if (sum > ENOUGH_EVIDENCE) return false;
      }
    }
    return true;
  };
}

/** A binomial kernel, in the order of `offsets`. */
const SMOOTHING = [1, 2, 1, 2, 4, 2, 1, 2, 1].map((weight) => weight / 16);
const NEIGHBOURS = SMOOTHING.length;

// Scratch space: where the 3 x 3 pixels start; an RGBA vector; and the lower triangle of a 4 x 4 matrix, by rows.
const offsets = new Uint32Array(NEIGHBOURS);
const error = new Float64Array(4);
const spread = new Float64Array(16);

function evidenceAt(a: RgbaImage, b: RgbaImage, x: number, y: number, threshold: number): number {
  const delta = deltaAt(a, b, x, y);
  if (delta <= threshold) return 0;
  findNeighbours(a, x, y);
  error.fill(0);
  for (let i = 0; i < NEIGHBOURS; i++) {
    for (let c = 0; c < 4; c++) error[c] += SMOOTHING[i] * (a.data[offsets[i] + c] - b.data[offsets[i] + c]);
  }
  spread.fill(0);
  // Any colour may be off by the threshold. That also keeps the matrix positive definite.
  for (let c = 0; c < 4; c++) spread[c * 5] = Math.max(threshold, 1) ** 2;
  addCovariance(a, REMIXING ** 2);
  addCovariance(b, REMIXING ** 2);
  const least = isFlat(a, threshold) && isFlat(b, threshold) ? FLAT_EVIDENCE : 0;
  return Math.max((mahalanobis(error, spread) - 1) * (delta / PLAIN_ERROR) ** 2, least);
}

/** At the border, the nearest pixel stands in. */
function findNeighbours({ width, height }: RgbaImage, x: number, y: number): void {
  for (let i = 0; i < NEIGHBOURS; i++) {
    const column = Math.min(Math.max(x + (i % 3) - 1, 0), width - 1);
    const row = Math.min(Math.max(y + Math.floor(i / 3) - 1, 0), height - 1);
    offsets[i] = (row * width + column) * 4;
  }
}

function addCovariance({ data }: RgbaImage, weight: number): void {
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column <= row; column++) {
      let rowSum = 0;
      let columnSum = 0;
      let products = 0;
      for (const at of offsets) {
        rowSum += data[at + row];
        columnSum += data[at + column];
        products += data[at + row] * data[at + column];
      }
      spread[row * 4 + column] += (weight * (products - (rowSum * columnSum) / NEIGHBOURS)) / NEIGHBOURS;
    }
  }
}

function isFlat({ data }: RgbaImage, threshold: number): boolean {
  for (let channel = 0; channel < 4; channel++) {
    let low = 255;
    let high = 0;
    for (const at of offsets) {
      low = Math.min(low, data[at + channel]);
      high = Math.max(high, data[at + channel]);
    }
    if (high - low > threshold) return false;
  }
  return true;
}

/** A vector's length in standard deviations: that of L⁻¹v, where L is the Cholesky factor. Overwrites both. */
function mahalanobis(vector: Float64Array, covariance: Float64Array): number {
  let squares = 0;
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column <= row; column++) {
      let value = covariance[row * 4 + column];
      for (let k = 0; k < column; k++) value -= covariance[row * 4 + k] * covariance[column * 4 + k];
      covariance[row * 4 + column] = column === row ? Math.sqrt(value) : value / covariance[column * 5];
    }
    for (let k = 0; k < row; k++) vector[row] -= covariance[row * 4 + k] * vector[k];
    vector[row] /= covariance[row * 5];
    squares += vector[row] ** 2;
  }
  return Math.sqrt(squares);
}
