import { checkFits, iconSizesOf } from '../encode/formats.js';
import { layOut } from '../render/layout.js';
import type { Options } from './options/options.js';
import { optionError } from './options/rules.js';

/** The options for each image of an icon file, smallest first. An image is square, unless one width and a height are given. */
export function iconFramings(options: Options): Options[] {
  const { format = 'ico', width, height, sizes, region } = options;
  if (region) throw optionError('an icon cannot be drawn in tiles: leave out the region');
  const side = width ?? height;
  if (sizes && side !== undefined) {
    throw optionError('an icon of several sizes takes no other width or height: its images are square');
  }
  const sides = side === undefined ? [...new Set(sizes ?? iconSizesOf(format)?.usual)].sort((a, b) => a - b) : [side];
  const fit = options.fit === 'inside' ? 'contain' : options.fit;
  const framings = sides.map((each) => ({ ...options, width: each, height: height ?? each, fit }));
  for (const framing of framings) {
    const { right, bottom } = layOut(1, 1, framing).canvas;
    checkFits(format, { width: right, height: bottom });
  }
  return framings;
}
