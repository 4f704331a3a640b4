// Closed polygons in device space: the input of every fill. Each contour is one slot of sixteen bytes that holds
// the address of the next contour, and then its points. An edge joins the last point to the first.
import { POINT_BYTES } from '../../base/kernel-contract';
import { cross } from './vector';
import { claim, firstFree, freeFrom, giveBack } from './workspace';

export let outlineStart: usize = 0;
export let outlineEnd: usize = 0;
/** The corners of its bounds, once it has been clipped. */
export let outlineLow = f64x2(0, 0);
export let outlineHigh = f64x2(0, 0);
let contour: usize = 0;

// @inline
export function heightOf(point: usize): f64 {
  return load<f64>(point, 8);
}

/** The outline is all that the workspace gets from here on. */
export function beginOutline(): void {
  outlineStart = firstFree;
}

// @inline
export function endOutline(): void {
  outlineEnd = firstFree;
}

/** Goes back to an earlier outline, and frees all that came after it. */
export function restoreOutline(start: usize, end: usize): void {
  outlineStart = start;
  outlineEnd = end;
  freeFrom(end);
}

// @inline
export function setOutlineBounds(low: v128, high: v128): void {
  outlineLow = low;
  outlineHigh = high;
}

export function firstContour(): usize {
  return outlineStart;
}

// @inline
export function beginContour(): void {
  contour = claim(POINT_BYTES);
}

// @inline
export function addPoint(point: v128): void {
  v128.store(claim(POINT_BYTES), point);
}

/** A contour that encloses nothing is dropped. */
// @inline
export function endContour(): void {
  if (firstFree - contour < 4 * POINT_BYTES) giveBack(contour);
  else store<usize>(contour, firstFree);
}

/** Twice the integral of the winding number. */
export function signedArea(): f64 {
  let area: f64 = 0;
  for (let contour = outlineStart; contour < outlineEnd; contour = load<usize>(contour)) {
    const end = load<usize>(contour);
    for (let from = end - POINT_BYTES, to = contour + POINT_BYTES; to < end; from = to, to += POINT_BYTES) {
      area += cross(v128.load(to), v128.load(from));
    }
  }
  return area;
}
