import { outlineStart } from './outline';
import { firstFree, isFull } from './workspace';

/** An edge this near a pixel boundary would only add a faint halo to the next row. */
const FARTHEST_MOVE: f64 = 0.125;

/** The slightest hinting for text: level edges of the outline that all but lie on a pixel boundary are put on it. */
export function fitLevelEdges(): void {
  if (isFull()) return;
  for (let contour = outlineStart; contour < firstFree; contour = load<usize>(contour)) {
    const end = load<usize>(contour);
    let previous = end - 16;
    let previousY = load<f64>(previous, 8);
    for (let at = contour + 16; at < end; previous = at, at += 16) {
      const y = load<f64>(at, 8);
      if (y === previousY && abs(y - nearest(y)) < FARTHEST_MOVE && load<f64>(at) !== load<f64>(previous)) {
        store<f64>(previous, nearest(y), 8);
        store<f64>(at, nearest(y), 8);
      }
      previousY = y;
    }
  }
}
