// Files that hold one picture at several sizes.
import type { RgbaImage } from '../../base/image.js';
import { layOut } from '../../render/layout.js';
import { checkFits, type Encoding, iconSizesOf } from '../formats.js';
import type { Bytes, Host } from '../host.js';
import type { Options } from '../options/options.js';
import { optionError } from '../options/rules.js';
import { icnsOf } from './icns.js';
import { icoOf } from './ico.js';

/** The options for each image, smallest first. An image is square, unless one width and a height are given. */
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

export async function encodeIcon<File extends Bytes>(
  images: readonly RgbaImage[],
  { format = 'ico', compression, encoder }: Encoding,
  host: Host<File>,
): Promise<File> {
  for (const image of images) checkFits(format, image);
  const toPng = (image: RgbaImage): Promise<Uint8Array> =>
    host.encode(image, { compression, encoder, keepsAlpha: true });
  return host.fileOf(await (format === 'ico' ? icoOf : icnsOf)(images, toPng));
}
