// Weighted area sampling of an outline. A pixel's coverage is the winding number at its centre, corrected for
// each edge within one pixel by the part of the cone that lies in that edge's shadow.

import { LANE_NUMBERS, roundLanes } from '../lanes';
import { ceilInt, floorInt, greater, lesser } from '../scalars';
import { vector } from '../shape/vector';
import {
  addChanges,
  addToCell,
  CELLS,
  cellsOfRow,
  FULL,
  markCells,
  marksOfRow,
  passBottom,
  passLeft,
  passTop,
  passWidth,
} from './cells';
import { areNearCentre, exactShadow, shadows, tails } from './cone';
import { depositPoints } from './points';

// Drawings love to pass exactly through pixel centres, where the winding number and the shadow could each
// take a different side. Nothing passes through these.
const CENTRE_X: f64 = 0.5 + 1.2345678e-5;
const CENTRE_Y: f64 = 0.5 + 0.7654321e-5 * Math.SQRT2;

const VOLUMES = memory.data(16, 16);

/** The edge runs downwards or is horizontal. */
export function depositCone(x0: f64, y0: f64, x1: f64, y1: f64, winding: i32): void {
  const firstRow = max(ceilInt(y0 - CENTRE_Y - 1), passTop);
  const endRow = min(floorInt(y1 - CENTRE_Y) + 2, passBottom);
  const length = sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  if (firstRow >= endRow || length < 1e-9) return;
  depositPoints(x0, y0, x1, y1, winding, CENTRE_X, CENTRE_Y);
  const unitX = (x1 - x0) / length;
  const unitY = (y1 - y0) / length;
  const columnsPerDistance = 1 / greater(unitY, 1e-12);
  const startX = x0 - CENTRE_X - passLeft;
  const leftmost = greater(startX + lesser(x1 - x0, 0) - 1, 0);
  const rightmost = lesser(startX + greater(x1 - x0, 0) + 1, passWidth - 1);
  if (leftmost > rightmost) return;
  const unit = f32x4.splat((-FULL * winding) as f32);
  for (let row = firstRow; row < endRow; row++) {
    const dy = (row as f64) + CENTRE_Y - y0;
    const from = greater(startX + (dy * unitX - 1) * columnsPerDistance, leftmost);
    const to = lesser(startX + (dy * unitX + 1) * columnsPerDistance, rightmost);
    if (from > to) continue;
    const first = ceilInt(from);
    const end = floorInt(to) + 1;
    const dx = (first as f64) - startX;
    let across = dx * unitY - dy * unitX;
    let along = dx * unitX + dy * unitY;
    let cells = cellsOfRow(row) + (first << 2);
    let previous = i32x4.splat(0);
    for (let count = end - first; count > 0; count -= 4, cells += 16) {
      const hidden = hiddenFromFour(across, along, length - along, unitX, unitY);
      const isWanted = i32x4.gt_s(i32x4.splat(count), v128.load(LANE_NUMBERS));
      const corrections = v128.and(roundLanes(f32x4.mul(hidden, unit)), isWanted);
      addChanges(cells - CELLS, previous, corrections);
      previous = corrections;
      across += 4 * unitY;
      along += 4 * unitX;
    }
    // Lanes past the end have taken the last correction back, unless the row ended with a lane.
    addToCell(cells, 0, -i32x4.extract_lane(previous, 3));
    markCells(marksOfRow(row), first, end);
  }
}

/** The volume that the edge hides from each of four pixels in a row, with the sign of the side that it is on. */
// @inline
function hiddenFromFour(across: f64, fromStart: f64, toEnd: f64, unitX: f64, unitY: f64): v128 {
  // The side must agree with the winding number, so it is found in float64.
  const low = vector(across, across + unitY);
  const high = f64x2.add(low, f64x2.splat(2 * unitY));
  const sides = v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
  const distances = f32x4.abs(sides);
  const steps = f32x4.mul(f32x4.convert_i32x4_s(v128.load(LANE_NUMBERS)), f32x4.splat(unitX as f32));
  const behind = f32x4.add(f32x4.splat(fromStart as f32), steps);
  const ahead = f32x4.sub(f32x4.splat(toEnd as f32), steps);
  const signs = v128.xor(sides, distances);
  if (!v128.any_true(f32x4.lt(f32x4.pmin(behind, ahead), f32x4.splat(1)))) return v128.xor(tails(distances), signs);
  let volumes = f32x4.add(shadows(distances, behind), shadows(distances, ahead));
  const nearAnEnd = i32x4.bitmask(v128.or(areNearCentre(distances, behind), areNearCentre(distances, ahead)));
  if (nearAnEnd !== 0) {
    v128.store(VOLUMES, volumes);
    for (let lanes = nearAnEnd; lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const distance = abs(across + (lane as f64) * unitY);
      const step = (lane as f64) * unitX;
      store<f32>(
        VOLUMES + (lane << 2),
        (signedShadow(distance, fromStart + step) + signedShadow(distance, toEnd - step)) as f32,
      );
    }
    volumes = v128.load(VOLUMES);
  }
  return v128.xor(f32x4.abs(volumes), signs);
}

function signedShadow(distance: f64, along: f64): f64 {
  return copysign(exactShadow(distance, abs(along)), along);
}
