// librsvg, as sharp ships it.
import { CSS_DPI } from '../../css/values/length.js';
import { loadSharp, pixelsOf } from '../../node/sharp.js';
import type { Start } from './protocol.js';

/** sharp has one setting for the length of an inch and for the scale, which is 1 at a density of 72. */
export const LIBRSVG_PIXELS_PER_UNIT = CSS_DPI / 72;

export const startLibrsvg: Start = async () => {
  const sharp = loadSharp();
  sharp.cache(false);
  return {
    draw: ({ markup }) =>
      pixelsOf(sharp(Buffer.from(markup), { density: CSS_DPI, unlimited: true, limitInputPixels: false })),
  };
};
