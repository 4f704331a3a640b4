// librsvg, as sharp ships it.
import { CSS_DPI } from '../../css/values/length.js';
import { loadSharp, pixelsOf, reasonOf } from '../../node/sharp.js';
import type { Start } from './protocol.js';

/** sharp has one setting for the length of an inch and for the scale, which is 1 at a density of 72. */
export const LIBRSVG_PIXELS_PER_UNIT = CSS_DPI / 72;

/** What sharp, libvips and GLib put before librsvg's own words. */
const PREAMBLE = /^Input buffer has corrupt header: (?:glib: )?|Error domain \d+ code \d+ /g;

export const startLibrsvg: Start = async () => {
  const sharp = await loadSharp();
  sharp.cache(false);
  return {
    draw: ({ markup }) =>
      pixelsOf(sharp(Buffer.from(markup), { density: CSS_DPI, unlimited: true, limitInputPixels: false })).catch(
        (error) => {
          throw new Error(reasonOf(error).replace(PREAMBLE, ''));
        },
      ),
  };
};
