import { heightOf, type Rect, rect, widthOf } from '../geometry/rect.js';

/** Shapes are flattened again for each band that they cross, so a very wide image is cut into columns too. */
const FEWEST_ROWS = 8;

/** Cuts a box into pieces of about equal size and at most about `pixels` each, in reading order. */
export function splitIntoBands(box: Rect, pixels: number): Rect[] {
  const columns = evenShare(widthOf(box), pixels / Math.min(FEWEST_ROWS, heightOf(box)));
  const rows = evenShare(heightOf(box), pixels / columns);
  const bands: Rect[] = [];
  for (let top = box.top; top < box.bottom; top += rows) {
    for (let left = box.left; left < box.right; left += columns) {
      bands.push(rect(left, top, Math.min(left + columns, box.right), Math.min(top + rows, box.bottom)));
    }
  }
  return bands;
}

function evenShare(length: number, most: number): number {
  return Math.ceil(length / Math.ceil(length / Math.max(most, 1)));
}
