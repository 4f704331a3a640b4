// The Gupta–Sproull line algorithm. A midpoint walk follows the longer axis, and its decision variable, divided
// by the line's length, is the perpendicular distance that indexes the cone's table. Cells hold coverage itself
// here, not its change. The lines of one stroke must not overlap: then their volumes add up exactly.
import { POINT_BYTES } from '../../base/kernel-contract';
import { floorInt, greater, lesser, nearestInt } from '../scalars';
import { addToCell, cellsOfRow, FULL, markCell, marksOfRow, passBottom, passLeft, passTop, passWidth } from './cells';
import { prepareCone, quadrant, slab } from './cone';

/** A segment is two points. */
const SEGMENT_BYTES = 2 * POINT_BYTES;

export function depositLines(segments: usize, count: i32, halfWidth: f64): void {
  prepareCone();
  for (let i = 0; i < count; i++) depositLine(segments + i * SEGMENT_BYTES, halfWidth);
}

function depositLine(segment: usize, halfWidth: f64): void {
  const isSteep =
    abs(load<f64>(segment, 24) - load<f64>(segment, 8)) > abs(load<f64>(segment, 16) - load<f64>(segment));
  // Mirror the other octants into one: u is the longer axis and grows, v is the shorter.
  const uAt = segment + (isSteep ? 8 : 0);
  const vAt = segment + (isSteep ? 0 : 8);
  const start = load<f64>(uAt, 16) < load<f64>(uAt) ? 16 : 0;
  const u0 = load<f64>(uAt + start) - 0.5;
  const v0 = load<f64>(vAt + start) - 0.5;
  const du = load<f64>(uAt + 16 - start) - 0.5 - u0;
  const dv = load<f64>(vAt + 16 - start) - 0.5 - v0;
  const length = sqrt(du * du + dv * dv);
  if (length < 1e-9) return;
  const cos = du / length;
  const sin = dv / length;
  const reach = halfWidth + 1;
  const vFirst = isSteep ? passLeft : passTop;
  const vLast = (isSteep ? passLeft + passWidth : passBottom) - 1;

  // Walk only where the line is near the pass.
  const enter = ((vFirst as f64) - 2 * reach - v0) * (du / dv);
  const leave = ((vLast as f64) + 2 * reach - v0) * (du / dv);
  const from = greater(greater(-reach, lesser(enter, leave)) + u0, isSteep ? passTop : passLeft);
  const to = lesser(lesser(du + reach, greater(enter, leave)) + u0, (isSteep ? passBottom : passLeft + passWidth) - 1);
  if (!(from <= to)) return;
  let u = -floorInt(-from);
  let v = nearestInt(v0 + (((u as f64) - u0) * dv) / du);
  let decision = ((v as f64) - v0) * du - ((u as f64) - u0) * dv;
  const spread = floorInt(reach / cos + 0.5);
  const perLength = 1 / length;
  for (const uLast = floorInt(to); u <= uLast; u++) {
    for (let side = max(v - spread, vFirst), sideLast = min(v + spread, vLast); side <= sideLast; side++) {
      const across = decision * perLength + ((side - v) as f64) * cos;
      if (abs(across) >= reach) continue;
      const along = ((u as f64) - u0) * cos + ((side as f64) - v0) * sin;
      const coverage = nearestInt(intensity(across, along, length - along, halfWidth) * FULL);
      const row = isSteep ? u : side;
      const column = (isSteep ? side : u) - passLeft;
      addToCell(cellsOfRow(row), column, coverage);
      markCell(marksOfRow(row), column);
    }
    decision -= dv;
    if (abs(decision) * 2 > du) {
      v += decision < 0 ? 1 : -1;
      decision -= copysign(du, decision);
    }
  }
}

/** Near an end, the cone is cut short. */
// @inline
function intensity(distance: f64, behind: f64, ahead: f64, halfWidth: f64): f64 {
  const near = halfWidth - distance;
  const far = halfWidth + distance;
  if (behind >= 1 && ahead >= 1) return slab(near) + slab(far);
  return quadrant(near, behind) + quadrant(far, behind) + quadrant(near, ahead) + quadrant(far, ahead);
}
