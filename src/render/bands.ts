// How an image is cut into bands. Small ones stay in the processor's cache and share well among threads. But each band
// reads every shape that it touches, and filters read a margin round it, so bands grow with what the scene holds.
import { areaOf, heightOf, type Rect, rect, widthOf } from '../geometry/rect.js';
import type { Mode } from './mode.js';

/** In device pixels. Fragments can take seventeen times the memory of their pixels. */
const SIZES = {
  plain: { least: 2 ** 18, usual: 2 ** 20, most: 2 ** 23 },
  withFragments: { least: 2 ** 16, usual: 2 ** 18, most: 2 ** 20 },
};
/** An image gets bands below the usual size only to have this many. */
const ENOUGH_BANDS = 16;
/** With this many pixels for each verb of a long path, reading the path is not most of a band's work. */
const PIXELS_PER_VERB = 16;
/** A very wide image is cut into columns too, which are held until the last of them is drawn. */
const FEWEST_ROWS = 8;
const MOST_PIXELS_SIDE_BY_SIDE = 2 ** 24;
/** With sides this long, the margin that filters read around a piece adds at most half to each. */
const SIDE_PER_REACH = 4;
/** For filters, pieces grow to at most this many times their usual size. */
const MOST_GROWTH = 16;

export function pixelsPerBand(mode: Mode, mostVerbs: number, wanted = Infinity): number {
  const { least, usual, most } = mode.keepsFragments ? SIZES.withFragments : SIZES.plain;
  return Math.max(least, Math.min(wanted, usual), Math.min(mostVerbs * PIXELS_PER_VERB * mode.samples ** 2, most));
}

/** The bands of an output whose filters read `reach` pixels around each. */
export function splitImage(box: Rect, mode: Mode, mostVerbs: number, reach: number): Rect[] {
  const pixels = pixelsPerBand(mode, mostVerbs, reach > 0 ? Infinity : areaOf(box) / ENOUGH_BANDS);
  return splitForFilters(box, mode, pixels, () => reach, Math.ceil(MOST_PIXELS_SIDE_BY_SIDE / widthOf(box)));
}

/** Cuts a box into pieces of about equal size and at most about `pixels` each, in reading order. */
export function splitIntoBands(box: Rect, pixels: number, fewestRows: number, mostRows = Infinity): Rect[] {
  const columns = evenShare(widthOf(box), pixels / Math.min(fewestRows, mostRows, heightOf(box)));
  const rows = evenShare(heightOf(box), Math.min(pixels / columns, mostRows));
  const bands: Rect[] = [];
  for (let top = box.top; top < box.bottom; top += rows) {
    for (let left = box.left; left < box.right; left += columns) {
      bands.push(rect(left, top, Math.min(left + columns, box.right), Math.min(top + rows, box.bottom)));
    }
  }
  return bands;
}

/** The same where filters read `reach` pixels around each piece. Pieces become taller, and if need be larger. */
export function splitForFilters(
  box: Rect,
  mode: Mode,
  pixels: number,
  reach: () => number,
  mostRows = Infinity,
): Rect[] {
  if (areaOf(box) <= pixels) return [box];
  const most = mode.keepsFragments
    ? SIZES.withFragments.most
    : Math.min(pixels * MOST_GROWTH, MOST_PIXELS_SIDE_BY_SIDE);
  const side = Math.max(Math.min(reach() * SIDE_PER_REACH, Math.sqrt(most)), FEWEST_ROWS);
  return splitIntoBands(box, Math.max(pixels, side * side), side, mostRows);
}

function evenShare(length: number, most: number): number {
  return Math.ceil(length / Math.ceil(length / Math.max(most, 1)));
}
