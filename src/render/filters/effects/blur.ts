// A Gaussian pyramid: halve the image until the deviation is small, convolve there, and double it back.
// Each level costs half the one before, so the total does not grow with the deviation.
import { inflate } from '../../../geometry/rect.js';
import type { Blur } from '../../../scene/filter.js';
import { DEVIATIONS_REACHED } from '../../../scene/filter-bounds.js';
import { type Effect, type Placement, passOn } from '../effect.js';
import { untinted } from '../image.js';
import { inPixels } from '../parameters.js';
import { type Axis, type Pass, RESAMPLING_VARIANCE, reachOf, resampling, runPasses } from '../pyramid.js';

/** From this variance on, what halving would alias is blurred away anyhow. */
const HALVING_VARIANCE = 2.5 ** 2;

/** Below this variance a neighbour's weight is less than half an 8-bit level. */
const LEAST_VARIANCE = 0.08;

const TOTAL_WEIGHT = 2 ** 15;

export function blur({ deviation }: Blur, { matrix, inputs, linear }: Placement): Effect {
  const { x, y } = inPixels(deviation, matrix);
  const passes = gaussianPasses(x * x, y * y);
  if (passes.length === 0) return passOn(inputs);
  const reach = { x: Math.ceil(x * DEVIATIONS_REACHED), y: Math.ceil(y * DEVIATIONS_REACHED) };
  return {
    extent: inflate(inputs[0].extent, reach.x, reach.y),
    tint: inputs[0].tint,
    needs: (box) => reachOf(passes, box),
    coarseReach: reach,
    apply: (context) => runPasses(passes, untinted(context.inputs[0]), linear, context),
  };
}

function gaussianPasses(varianceX: number, varianceY: number): Pass[] {
  if (Math.max(varianceX, varianceY) < HALVING_VARIANCE)
    return [...smoothing('y', varianceY), ...smoothing('x', varianceX)];
  const axis = varianceY >= varianceX ? 'y' : 'x';
  const rest = (Math.max(varianceX, varianceY) - 2 * RESAMPLING_VARIANCE) / 4;
  const inner = axis === 'y' ? gaussianPasses(varianceX, rest) : gaussianPasses(rest, varianceY);
  return [resampling('halve', axis), ...inner, resampling('double', axis)];
}

function smoothing(axis: Axis, variance: number): Pass[] {
  if (variance < LEAST_VARIANCE) return [];
  const count = 2 * Math.ceil((Math.sqrt(variance) * DEVIATIONS_REACHED + 0.5) / 2);
  const weights = [1];
  let sum = 1;
  for (let distance = 1; distance < count; distance++) {
    weights.push(2 * Math.exp((-distance * distance) / (2 * variance)));
    sum += weights[distance];
  }
  // The centre takes up the rounding errors, so that a flat area keeps its value.
  weights[0] = TOTAL_WEIGHT;
  for (let distance = 1; distance < count; distance++) {
    weights[distance] = Math.round((weights[distance] / sum) * TOTAL_WEIGHT);
    weights[0] -= weights[distance];
  }
  return [{ kind: 'smooth', axis, weights }];
}
