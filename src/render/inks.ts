// Reduces an image to a fixed palette. Each colour is first made a mix: the share of each ink in the blend that comes
// nearest to it. Dithering then hands out those shares. So a colour that the inks cannot reach leaves no error to
// bleed into its neighbours, and a grey gets no red.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import type { Point } from '../geometry/matrix.js';
import { ErrorRows, levelScale, lightOf, onWhite, type Reducer, THRESHOLDS, type Toning } from './levels.js';
import type { Dither } from './settings.js';

/** A colour between two inks needs one step, and any other is within a level or two after these. */
const MIXING_STEPS = 24;

/** `inks` are 0xRRGGBB. Paper is white. */
export function inkReducer(
  width: number,
  inks: readonly number[],
  dither: Dither,
  origin: Point,
  toning: Toning,
  budget: Budget,
): Reducer {
  const colors = inks.map((ink) => [ink >> 16, (ink >> 8) & 255, ink & 255, 255]);
  const shares = new Float64Array(inks.length);
  const mix =
    toning.cutoff !== undefined && inks.length === 2
      ? mixerByGrey(colors, shares, toning)
      : mixer(colors, shares, dither === 'none' ? 0 : MIXING_STEPS, toning, budget);
  const errors = new ErrorRows(width, inks.length);

  function byThreshold(threshold: number): number {
    let ink = 0;
    for (let sum = shares[0]; sum < threshold && ink < inks.length - 1; ) sum += shares[++ink];
    return ink;
  }

  /** Of the inks in the mix, the one that is owed most. */
  function byDiffusion(x: number): number {
    let [chosen, most] = [0, -Infinity];
    for (let ink = 0; ink < inks.length; ink++) {
      const owed = shares[ink] + errors.inherited(x, ink);
      if (shares[ink] === 0 || owed <= most) continue;
      chosen = ink;
      most = owed;
    }
    for (let ink = 0; ink < inks.length; ink++) {
      if (shares[ink] > 0) errors.spread(x, ink, shares[ink] + errors.inherited(x, ink) - Number(ink === chosen));
    }
    return chosen;
  }

  let y = 0;
  let mixed: number | undefined;
  return (data) => {
    for (let rowStart = 0; rowStart < data.length; rowStart += width * 4, y++) {
      for (let x = errors.firstX; x >= 0 && x < width; x += errors.step) {
        const at = rowStart + x * 4;
        const pixel = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
        if (pixel !== mixed) mix(data, at);
        mixed = pixel;
        const ink =
          dither === 'floyd-steinberg' ? byDiffusion(x) : byThreshold(THRESHOLDS[dither](origin.x + x, origin.y + y));
        for (let channel = 0; channel < 4; channel++) data[at + channel] = colors[ink][channel];
      }
      errors.nextRow();
    }
  };
}

/** Sets the shares for one pixel. */
type Mixer = (data: ArrayLike<number>, at: number) => void;

/** With a cutoff, two inks stand for black and white. */
function mixerByGrey(colors: readonly number[][], shares: Float64Array, toning: Toning): Mixer {
  const greyAt = levelScale(2, toning);
  const lighter = Number(greyAt(colors[1], 0) > greyAt(colors[0], 0));
  return (data, at) => {
    shares[lighter] = greyAt(data, at);
    shares[1 - lighter] = 1 - shares[lighter];
  };
}

/**
 * Gilbert's algorithm for the nearest point of a convex hull: start at the nearest ink, and then again and again move
 * towards whichever ink brings the blend closest. Distances are in luma and two colour differences.
 */
function mixer(
  colors: readonly number[][],
  shares: Float64Array,
  steps: number,
  { linearLight }: Toning,
  budget: Budget,
): Mixer {
  const amountOf = linearLight ? lightOf : (value: number): number => value / 255;
  function pointOf(data: ArrayLike<number>, at: number): [number, number, number] {
    const [red, green, blue] = [
      amountOf(onWhite(data, at, 0)),
      amountOf(onWhite(data, at, 1)),
      amountOf(onWhite(data, at, 2)),
    ];
    const luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    return [luma, red - luma, blue - luma];
  }
  const points = colors.map((color) => pointOf(color, 0));
  return (data, at) => {
    const [l, u, v] = pointOf(data, at);
    const distances = points.map((ink) => (ink[0] - l) ** 2 + (ink[1] - u) ** 2 + (ink[2] - v) ** 2);
    const nearest = distances.indexOf(Math.min(...distances));
    const blend = [...points[nearest]];
    shares.fill(0)[nearest] = 1;
    for (let step = 0; step < steps; step++) {
      budget.spend(points.length * COST.inkTrial);
      let [best, bestShare, bestGain] = [-1, 0, 1e-7];
      for (let ink = 0; ink < points.length; ink++) {
        const dl = points[ink][0] - blend[0];
        const du = points[ink][1] - blend[1];
        const dv = points[ink][2] - blend[2];
        const along = (l - blend[0]) * dl + (u - blend[1]) * du + (v - blend[2]) * dv;
        const lengthSquared = dl * dl + du * du + dv * dv;
        const share = Math.min(along / lengthSquared, 1);
        const gain = share * (2 * along - share * lengthSquared);
        if (along > 0 && gain > bestGain) [best, bestShare, bestGain] = [ink, share, gain];
      }
      if (best < 0) return;
      for (let ink = 0; ink < points.length; ink++) shares[ink] += bestShare * (Number(ink === best) - shares[ink]);
      for (let axis = 0; axis < 3; axis++) blend[axis] += bestShare * (points[best][axis] - blend[axis]);
    }
  };
}
