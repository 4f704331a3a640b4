import { type Basis, createMedia, DEFAULT_FONT_SIZE } from '../../css/values/basis.js';
import { parseColor } from '../../css/values/color.js';
import { levelsOf } from '../../encode/formats.js';
import type { Palette } from '../../render/palette.js';
import { BLACK, type Color } from '../../scene/paint.js';
import type { Options } from './options.js';

/** The `color` option, in which `light-dark()` follows `colorScheme`. */
export function currentColorOf(options: Options): Color | undefined {
  return options.color === undefined ? undefined : parseColor(options.color, basisOf(options));
}

/** The `background` option, which may also use `currentColor`. */
export function backgroundOf(options: Options): Color | undefined {
  if (options.background === undefined) return undefined;
  return parseColor(options.background, basisOf(options, currentColorOf(options)));
}

function basisOf({ colorScheme }: Options, color: Color = BLACK): Basis {
  return { fontSize: DEFAULT_FONT_SIZE, color, colorScheme: 'either', media: createMedia(colorScheme) };
}

/** An opaque CSS colour as 0xRRGGBB. */
export function inkOf(text: string): number | undefined {
  const { r = 0, g = 0, b = 0, a } = parseColor(text) ?? {};
  return a === 1
    ? [r, g, b].reduce((sum, part) => sum * 256 + Math.round(Math.min(Math.max(part, 0), 1) * 255), 0)
    : undefined;
}

/** The colours that the options, or else the format, reduce an image to. */
export function reductionOf({ inks, format, levels = levelsOf(format) }: Options): Palette {
  return inks ? { inks: inks.map((ink) => inkOf(ink) ?? 0) } : { levels };
}
