import { type Basis, createMedia, DEFAULT_FONT_SIZE } from '../../css/values/basis.js';
import { parseColor } from '../../css/values/color.js';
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
