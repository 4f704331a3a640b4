import { COST } from '../../../base/costs.js';
import { EVERYWHERE } from '../../../geometry/rect.js';
import { kernels } from '../../../raster/heap.js';
import type { Surface } from '../../../raster/surface.js';
import type { ColorMatrix } from '../../../scene/filter.js';
import type { Color } from '../../../scene/paint.js';
import { type Effect, type EffectContext, type Placement, passOn } from '../effect.js';
import { withFloats } from '../parameters.js';
import { readImage } from '../samples.js';
import { computeInStrips, forEachRow } from '../strips.js';
import { fromWorkingSpace, isBlack, toWorkingSpace } from '../tint.js';

const ALPHA_ROW = 15;
const ALPHA_FACTOR = 3;
const CONSTANT = 4;

export function colorMatrix({ values }: ColorMatrix, { inputs, linear }: Placement): Effect {
  const input = inputs[0];
  const slope = values[ALPHA_ROW + ALPHA_FACTOR];
  const intercept = values[ALPHA_ROW + CONSTANT];
  const extent = intercept > 0 ? EVERYWHERE : input.extent;
  // Transparent pixels are black whatever the tint, which matters if they are given an alpha.
  const color = input.tint && (intercept <= 0 || isBlack(input.tint)) ? toWorkingSpace(input.tint, linear) : undefined;
  const constant = constantColor(values, color);
  if (!constant) return { extent, readsColor: () => true, apply: (context) => mapPixels(values, linear, context) };
  const tint = fromWorkingSpace(constant, linear);
  const onlyFades = intercept === 0 && slope >= 0 && slope <= 1;
  if (onlyFades) return passOn(inputs, 0, { ...tint, a: slope * (input.tint?.a ?? 1) });
  return { extent, tint, apply: (context) => mapAlpha(slope, intercept, context) };
}

/** The one colour of the result, if it has one and its alpha follows from alpha alone. `color` is the input's, if known. */
function constantColor(values: readonly number[], color: Color | undefined): Color | undefined {
  const term = (factor: number, value = Number.NaN): number => (factor === 0 ? 0 : factor * value);
  const fromColor = (row: number): number =>
    term(values[row], color?.r) + term(values[row + 1], color?.g) + term(values[row + 2], color?.b);
  const channel = (row: number): number =>
    Math.max(0, Math.min(fromColor(row) + term(values[row + ALPHA_FACTOR]) + values[row + CONSTANT], 1));
  const result = { r: channel(0), g: channel(5), b: channel(10), a: 1 };
  return fromColor(ALPHA_ROW) === 0 && !Number.isNaN(result.r + result.g + result.b) ? result : undefined;
}

function mapAlpha(slope: number, intercept: number, context: EffectContext): Surface {
  const encoding = { linear: false, straight: false };
  return computeInStrips(context, encoding, COST.colorMatrixSample, (strip) => {
    readImage(strip, context.inputs[0], encoding);
    forEachRow(strip, (row, width) => kernels.mapLineLinearly(row, width, slope, intercept));
  });
}

function mapPixels(values: readonly number[], linear: boolean, context: EffectContext): Surface {
  const encoding = { linear, straight: true };
  return withFloats(values, (matrix) =>
    computeInStrips({ ...context, channels: 4 }, encoding, COST.colorMatrixSample, (strip) => {
      readImage(strip, context.inputs[0], encoding);
      forEachRow(strip, (row, width) => kernels.applyColorMatrix(row, strip.lineBytes, width, matrix));
    }),
  );
}
