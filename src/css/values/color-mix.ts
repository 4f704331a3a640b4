import { type Triple, triple } from '../../base/colorimetry.js';
import { type ColorSpace, wrapHue } from './color-spaces.js';

/** A colour in the space that it was written in. A channel that is `none` is NaN. */
export interface SpacedColor {
  readonly space: ColorSpace;
  readonly channels: Triple;
  readonly alpha: number;
}

export function channelsIn(target: ColorSpace, { space, channels }: SpacedColor): Triple {
  return space === target ? channels : target.fromSrgb(space.toSrgb(triple((i) => channels[i] || 0)));
}

/** For each way round the hue circle, the turn to take when the rising way is `rise` degrees long. */
export const HUE_TURNS: ReadonlyMap<string, (rise: number) => number> = new Map([
  ['shorter', (rise: number) => (rise > 180 ? rise - 360 : rise)],
  ['longer', (rise: number) => (rise > 0 && rise < 180 ? rise - 360 : rise || 360)],
  ['increasing', (rise: number) => rise],
  ['decreasing', (rise: number) => rise && rise - 360],
]);

/** The colour that lies `share` of the way between two, with premultiplied alpha. A missing channel takes the other's. */
export function mixColors(
  space: ColorSpace,
  [first, second]: readonly SpacedColor[],
  share: number,
  turn: (rise: number) => number,
): SpacedColor {
  const from = channelsIn(space, first);
  const to = channelsIn(space, second);
  const alpha = first.alpha + (second.alpha - first.alpha) * share;
  const weight = alpha > 0 ? (second.alpha * share) / alpha : share;
  const channels = triple((i) => {
    if (Number.isNaN(from[i]) || Number.isNaN(to[i])) return Number.isNaN(from[i]) ? to[i] : from[i];
    if (i === space.hue) return from[i] + turn(wrapHue(to[i] - from[i])) * share;
    return from[i] + (to[i] - from[i]) * weight;
  });
  return { space, channels, alpha };
}
