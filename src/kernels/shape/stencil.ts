// A stencil is an outline that was built about the origin. Placing it only adds an offset, so every copy is the same shape.
import { addPoint, beginContour, endContour } from './outline';
import { plus, vector } from './vector';
import { inDevice } from './view';

/** Adds the contours between two addresses to the outline, moved to where the transform takes (x, y). */
export function placeStencil(start: usize, end: usize, x: f64, y: f64): void {
  const offset = inDevice(vector(x, y));
  for (let contour = start; contour < end; contour = load<usize>(contour)) {
    beginContour();
    for (let at = contour + 16, next = load<usize>(contour); at < next; at += 16) addPoint(plus(v128.load(at), offset));
    endContour();
  }
}
