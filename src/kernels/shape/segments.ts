// A line one pixel wide has no outline, only segments. Each is two points in device space, and a dot is one point twice.
import { GUARD_BAND_PIXELS, Role } from '../../base/kernel-contract';
import { greater, lesser } from '../scalars';
import { addPoint, beginOutline, endOutline, setOutlineBounds } from './outline';
import { POINT, ROLE, VERTEX_BYTES } from './spine';
import { anyBelow, between, highest, lowest, minus, xOf, yOf } from './vector';
import { inDevice, isUnseen, viewHigh, viewLow } from './view';

/** Puts the segments of the spine between two addresses in the outline's place. Returns about how many pixels they cross. */
export function outlineSegments(start: usize, end: usize): f64 {
  let least = f64x2.splat(Infinity);
  let greatest = f64x2.splat(-Infinity);
  let pixels: f64 = 0;
  let startsRun = true;
  beginOutline();
  for (let vertex = start; vertex < end; vertex += VERTEX_BYTES) {
    const endsRun = load<f64>(vertex, ROLE) >= Role.OpenEnd;
    const isDot = startsRun && endsRun;
    startsRun = endsRun;
    if (endsRun && !isDot) continue;
    const one = inDevice(v128.load(vertex, POINT));
    const other = isDot ? one : inDevice(v128.load(vertex + VERTEX_BYTES, POINT));
    const extent = f64x2.abs(minus(other, one));
    if (isUnseen(lowest(one, other), highest(one, other)) || !(xOf(extent) + yOf(extent) < Infinity)) continue;
    const from = withinGuardBand(one, other);
    const to = withinGuardBand(other, from);
    addPoint(from);
    addPoint(to);
    least = lowest(least, lowest(from, to));
    greatest = highest(greatest, highest(from, to));
    const seen = lowest(extent, minus(viewHigh, viewLow));
    pixels += greater(xOf(seen), yOf(seen)) + 1;
  }
  endOutline();
  setOutlineBounds(least, greatest);
  return pixels;
}

/** Moves a point along the line towards `other` until it is in the guard band. One that misses it stays out of sight. */
// @inline
function withinGuardBand(point: v128, other: v128): v128 {
  const band = f64x2.splat(GUARD_BAND_PIXELS);
  if (!anyBelow(band, f64x2.abs(point))) return point;
  // Measured from the other end, which is precise when that is near. An axis that is within the band allows all the way.
  const clamped = lowest(highest(point, f64x2.neg(band)), band);
  const shares = f64x2.div(minus(clamped, other), minus(point, other));
  const allowed = highest(lowest(f64x2.splat(1), shares), f64x2.splat(0));
  return lowest(highest(between(other, point, lesser(xOf(allowed), yOf(allowed))), f64x2.neg(band)), band);
}
