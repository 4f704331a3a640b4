// From a file's colours to sRGB: to light through a table, across by a matrix, and back through a table. Colours outside
// sRGB are clipped, as in browsers.
import type { Budget } from '../../base/budget.js';
import { adapt, D50, D65, primaries, SRGB_CURVE, SRGB_PRIMARIES, solve } from '../../base/colorimetry.js';
import { COST } from '../../base/costs.js';
import type { ColorProfile } from './profile.js';

/** Steps of light. The darkest level of sRGB spans five. */
const STEPS = 2 ** 14;
/** Published sRGB profiles differ from each other by less than this, in light. */
const SAME_LIGHT = 0.002;

let levelOfLight: Uint8Array | undefined;

export function convertToSrgb(rgba: Uint8ClampedArray, { curves, colorants }: ColorProfile, budget: Budget): void {
  budget.spend(COST.colorProfile);
  const lights = curves.map((curve) => Float32Array.from({ length: 256 }, (_, level) => curve(level / 255)));
  const srgb = primaries(SRGB_PRIMARIES, D65);
  const columns = colorants.map((xyz) => solve(srgb, adapt(xyz, D50, D65)));
  const isSrgb =
    columns.every((column, channel) => column.every((share, i) => isSame(share, i === channel ? 1 : 0))) &&
    lights.every((table) => table.every((light, level) => isSame(light, SRGB_CURVE.decode(level / 255))));
  if (isSrgb) return;

  budget.spend((rgba.length / 4) * COST.convertedPixel);
  levelOfLight ??= Uint8Array.from({ length: STEPS + 1 }, (_, step) => 255 * SRGB_CURVE.encode(step / STEPS) + 0.5);
  const levels = levelOfLight;
  const levelOf = (light: number): number => (light > 0 ? (light < 1 ? levels[(light * STEPS + 0.5) | 0] : 255) : 0);
  const [reds, greens, blues] = lights;
  const [[rr, rg, rb], [gr, gg, gb], [br, bg, bb]] = columns;
  for (let i = 0; i < rgba.length; i += 4) {
    const r = reds[rgba[i]];
    const g = greens[rgba[i + 1]];
    const b = blues[rgba[i + 2]];
    rgba[i] = levelOf(rr * r + gr * g + br * b);
    rgba[i + 1] = levelOf(rg * r + gg * g + bg * b);
    rgba[i + 2] = levelOf(rb * r + gb * g + bb * b);
  }
}

function isSame(light: number, other: number): boolean {
  return Math.abs(light - other) < SAME_LIGHT;
}
