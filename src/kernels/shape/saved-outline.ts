// An outline that was built about the origin and saved. Placing it only adds an offset, so every copy is the same shape.
// `SavedOutline` in the contract has the layout.
import { POINT_BYTES, SavedOutline } from '../../base/kernel-contract';
import { addPoint, beginContour, endContour, outlineEnd, outlineHigh, outlineLow, outlineStart } from './outline';
import { anyBelow, highest, lowest, plus, vector } from './vector';
import { inDevice } from './view';
import { firstFree, setWorkspace, workspaceEnd } from './workspace';

/** The bounds of what has been placed. */
let placedLow = f64x2(0, 0);
let placedHigh = f64x2(0, 0);

/** Saves the clipped outline at an address. Returns its end, or zero if it would reach `limit`. */
export function saveOutline(saved: usize, limit: usize): usize {
  v128.store(saved, outlineLow, SavedOutline.Low);
  v128.store(saved, outlineHigh, SavedOutline.High);
  setWorkspace(saved + SavedOutline.Contours, limit);
  copyContours(outlineStart, outlineEnd, 0, f64x2(0, 0));
  store<usize>(saved, saved, SavedOutline.Home);
  store<usize>(saved, firstFree, SavedOutline.End);
  return workspaceEnd();
}

/**
 * Adds a saved outline to the current one, moved to where the transform takes (x, y). Returns whether it is clear of those that
 * came before it.
 */
export function placeOutline(saved: usize, x: f64, y: f64): bool {
  const offset = inDevice(vector(x, y));
  const low = plus(v128.load(saved, SavedOutline.Low), offset);
  const high = plus(v128.load(saved, SavedOutline.High), offset);
  const isFirst = firstFree === outlineStart;
  const isClear = isFirst || anyBelow(high, placedLow) || anyBelow(placedHigh, low);
  placedLow = isFirst ? low : lowest(placedLow, low);
  placedHigh = isFirst ? high : highest(placedHigh, high);
  const shift = saved - load<usize>(saved, SavedOutline.Home);
  copyContours(saved + SavedOutline.Contours, load<usize>(saved, SavedOutline.End) + shift, shift, offset);
  return isClear;
}

/** The contours lie `shift` bytes from where their links say. */
// @inline
function copyContours(start: usize, end: usize, shift: usize, offset: v128): void {
  for (let contour = start; contour < end; contour = load<usize>(contour) + shift) {
    beginContour();
    for (let at = contour + POINT_BYTES, next = load<usize>(contour) + shift; at < next; at += POINT_BYTES) {
      addPoint(plus(v128.load(at), offset));
    }
    endContour();
  }
}
