// Options that are each valid, and cannot go together. One object may serve several calls, so an option that a call
// has no use for, such as JPEG's for a PNG, is no conflict.
import { reductionOf } from './colors.js';
import type { Options } from './options.js';
import { optionError } from './rules.js';

const ROUNDING = 1e-6;

/** For the options of one image, with its format and its id settled. */
export function refuseConflicts(options: Options): void {
  const { format, cutoff, palette, keepPage, id, trim, position, fit, zoom = 1 } = options;
  const { levels, inks } = reductionOf(options);
  const refuse = (isConflict: unknown, message: string): void => {
    if (isConflict) throw optionError(message);
  };
  refuse(inks && options.levels, 'levels and inks each choose the colours: give one of them');
  refuse(inks && palette, 'inks are the palette: leave out palette');
  refuse(
    inks && (format === 'pbm' || format === 'pgm'),
    `${format} holds only greys. For inks, write png, bmp or packed`,
  );
  refuse(format === 'pbm' && levels !== 2, `pbm holds two levels, not ${levels}. For more, write pgm`);
  refuse(cutoff && (inks?.length ?? levels) !== 2, 'cutoff parts two levels: give levels of 2, two inks, or write pbm');
  refuse(keepPage && trim, 'to keep the page and to trim it are opposites: give one of them');
  refuse(keepPage && id === undefined, 'to keep the page, say what to draw on it with id or ids');
  refuse(position && (fit === 'fill' || fit === 'inside'), `position is for a fit of contain or cover, not ${fit}`);
  for (const name of ['width', 'height'] as const) {
    const side = options[name];
    if (typeof side !== 'number' || Number.isInteger(side)) continue;
    const atZoom = zoom === 1 ? '' : `, which is ${side * zoom} at a zoom of ${zoom}`;
    refuse(
      Math.abs(side * zoom - Math.round(side * zoom)) > ROUNDING,
      `expected whole pixels for ${name} but received ${side}${atZoom}`,
    );
  }
}
