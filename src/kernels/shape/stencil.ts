// A stencil is an outline that was built about the origin. Placing it only adds an offset, so every copy is the same shape.
// It is the corners of its bounds, a slot with the address of its end, and then its contours.
import { POINT_BYTES } from '../../base/kernel-contract';
import { addPoint, beginContour, endContour, outlineEnd, outlineHigh, outlineLow, outlineStart } from './outline';
import { anyBelow, highest, lowest, plus, vector } from './vector';
import { inDevice } from './view';
import { firstFree, setWorkspace, workspaceEnd } from './workspace';

const LOW = 0;
const HIGH = POINT_BYTES;
const END = 2 * POINT_BYTES;
const CONTOURS = 3 * POINT_BYTES;

/** The bounds of the stencils in the outline. */
let placedLow = f64x2(0, 0);
let placedHigh = f64x2(0, 0);

/** Makes the clipped outline a stencil at `stencil`. Returns its end, or zero if it would reach `limit`. */
export function saveStencil(stencil: usize, limit: usize): usize {
  v128.store(stencil, outlineLow, LOW);
  v128.store(stencil, outlineHigh, HIGH);
  setWorkspace(stencil + CONTOURS, limit);
  copyContours(outlineStart, outlineEnd, f64x2(0, 0));
  store<usize>(stencil, firstFree, END);
  return workspaceEnd();
}

/**
 * Adds a stencil to the outline, moved to where the transform takes (x, y). Returns whether it is clear of those that
 * came before it.
 */
export function placeStencil(stencil: usize, x: f64, y: f64): bool {
  const offset = inDevice(vector(x, y));
  const low = plus(v128.load(stencil, LOW), offset);
  const high = plus(v128.load(stencil, HIGH), offset);
  const isFirst = firstFree === outlineStart;
  const isClear = isFirst || anyBelow(high, placedLow) || anyBelow(placedHigh, low);
  placedLow = isFirst ? low : lowest(placedLow, low);
  placedHigh = isFirst ? high : highest(placedHigh, high);
  copyContours(stencil + CONTOURS, load<usize>(stencil, END), offset);
  return isClear;
}

// @inline
function copyContours(start: usize, end: usize, offset: v128): void {
  for (let contour = start; contour < end; contour = load<usize>(contour)) {
    beginContour();
    for (let at = contour + POINT_BYTES, next = load<usize>(contour); at < next; at += POINT_BYTES) {
      addPoint(plus(v128.load(at), offset));
    }
    endContour();
  }
}
