// Closed polygons in device space: the input of every fill. Each contour is one slot of sixteen bytes that holds
// the address of the next contour, and then its points. An edge joins the last point to the first.
import { claim, firstFree, giveBack } from './workspace';

export let outlineStart: usize = 0;
let contour: usize = 0;

/** The outline is all that the workspace gets from here on. */
export function beginOutline(): void {
  outlineStart = firstFree;
}

export function firstContour(): usize {
  return outlineStart;
}

// @inline
export function beginContour(): void {
  contour = claim(16);
}

// @inline
export function addPoint(point: v128): void {
  v128.store(claim(16), point);
}

/** A contour that encloses nothing is dropped. */
// @inline
export function endContour(): void {
  if (firstFree - contour < 64) giveBack(contour);
  else store<usize>(contour, firstFree);
}
