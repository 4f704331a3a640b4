import { depositArea } from './area';
import { prepareCone } from './cone';
import { depositCone } from './cone-fill';
import { depositJittered, depositPoints } from './points';

/** In the order of the raster layer's `SAMPLERS`. */
enum Sampler {
  Area,
  Points,
  Jitter,
  Cone,
}

/** Deposits closed contours. `points` holds x and y in turn; `ends` holds the index past each contour. All are float64. */
export function depositOutline(points: usize, ends: usize, contourCount: i32, sampler: i32): void {
  if (sampler === Sampler.Cone) prepareCone();
  let start = points;
  for (let contour = 0; contour < contourCount; contour++) {
    const end = points + ((load<f64>(ends + (contour << 3)) as i32) << 3);
    depositContour(start, end, sampler);
    start = end;
  }
}

function depositContour(start: usize, end: usize, sampler: i32): void {
  for (let from = end - 16, to = start; to < end; from = to, to += 16) {
    const isDown = load<f64>(from, 8) <= load<f64>(to, 8);
    const upper = select(from, to, isDown);
    const lower = select(to, from, isDown);
    const winding = select(1, -1, isDown);
    const x0 = load<f64>(upper);
    const y0 = load<f64>(upper, 8);
    const x1 = load<f64>(lower);
    const y1 = load<f64>(lower, 8);
    if (sampler === Sampler.Area) depositArea(x0, y0, x1, y1, winding);
    else if (sampler === Sampler.Points) depositPoints(x0, y0, x1, y1, winding, 0.5, 0.5);
    else if (sampler === Sampler.Jitter) depositJittered(x0, y0, x1, y1, winding);
    else depositCone(x0, y0, x1, y1, winding);
  }
}
