import { areaOf, heightOf, type Rect, rect, widthOf } from '../geometry/rect.js';
import type { Mode } from './mode.js';

/** Shapes are flattened again for each band that they cross, so a very wide image is cut into columns too. */
const FEWEST_ROWS = 8;

const USUAL_PIXELS = 2 ** 20;
/** Each band reads all of a path that it touches. With this many pixels for each verb, that is not most of its work. */
const PIXELS_PER_VERB = 16;
const MOST_PIXELS = 2 ** 23;
/** Bands that lie side by side are held until the last of them is drawn. */
const MOST_PIXELS_SIDE_BY_SIDE = 2 ** 24;

export function pixelsPerBand({ keepsFragments }: Mode, mostVerbs: number): number {
  // Fragments can take seventeen times the memory of their pixels.
  const [usual, most] = keepsFragments ? [USUAL_PIXELS / 4, MOST_PIXELS / 8] : [USUAL_PIXELS, MOST_PIXELS];
  return Math.max(usual, Math.min(mostVerbs * PIXELS_PER_VERB, most));
}

/** The bands of an output whose filters read `reach` pixels around each. */
export function splitImage(box: Rect, pixels: number, reach: number): Rect[] {
  const mostRows = Math.ceil(MOST_PIXELS_SIDE_BY_SIDE / widthOf(box));
  return splitForFilters(box, pixels, () => reach, mostRows);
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

/** With sides this long, the margin that filters read around a piece adds at most half to each. */
const SIDE_PER_REACH = 4;

/** Pieces grow to at most this many times their usual size. */
const MOST_GROWTH = 16;

/** The same where filters read `reach` pixels around each piece. Pieces become taller, and if need be larger. */
export function splitForFilters(box: Rect, pixels: number, reach: () => number, mostRows = Infinity): Rect[] {
  if (areaOf(box) <= pixels) return [box];
  const side = Math.max(Math.min(reach() * SIDE_PER_REACH, Math.sqrt(pixels * MOST_GROWTH)), FEWEST_ROWS);
  return splitIntoBands(box, Math.max(pixels, side * side), side, mostRows);
}

function evenShare(length: number, most: number): number {
  return Math.ceil(length / Math.ceil(length / Math.max(most, 1)));
}
