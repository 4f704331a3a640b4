import type { Basis } from '../../css/values/basis.js';
import { parseColor } from '../../css/values/color.js';
import { clampToUnit } from '../../css/values/quantity.js';
import type { Color } from '../../scene/paint.js';
import { single, type ValuePair } from './pair.js';

const MODERN_COLOR = /^(?:color|color-mix|lab|lch|oklab|oklch)\(/i;

/** As CSS Color has it: with premultiplied alpha, in sRGB for the old notations and in Oklab for the others. */
export function pairColors(from: string, to: string, basis: Basis): ValuePair | undefined {
  const [start, end] = [parseColor(from, basis), parseColor(to, basis)];
  if (!start || !end) return undefined;
  if (MODERN_COLOR.test(from) || MODERN_COLOR.test(to)) {
    return single(0, 1, (share) => `color-mix(in oklab, ${from}, ${to} ${clampToUnit(share) * 100}%)`);
  }
  const premultiplied = ({ r, g, b, a }: Color): number[] => [a, r * a, g * a, b * a];
  return {
    from: premultiplied(start),
    to: premultiplied(end),
    write(next) {
      const a = clampToUnit(next());
      const straight = (): number => next() / (a || 1);
      return colorText({ a, r: straight(), g: straight(), b: straight() });
    },
  };
}

/** As SMIL has it: each channel of sRGB by itself. */
export function pairChannels(from: string, to: string, basis: Basis): ValuePair | undefined {
  const [start, end] = [parseColor(from, basis), parseColor(to, basis)];
  if (!start || !end) return undefined;
  const channels = ({ r, g, b, a }: Color): number[] => [r, g, b, a];
  const write = (next: () => number): string => colorText({ r: next(), g: next(), b: next(), a: next() });
  return { from: channels(start), to: channels(end), write };
}

export function colorText({ r, g, b, a }: Color): string {
  return `rgb(${r * 255} ${g * 255} ${b * 255} / ${a})`;
}
