// Volumes under the Gupta–Sproull filter: a cone of radius 1 and volume 1, of height 3/π · (1 − r).
// All of them follow from one closed form, which is computed once into tables.
import { FLOAT32_ROUNDER, nearestInt } from '../scalars';

const GRID = 64;
/** One more than the grid on each side, and one spare so that interpolation at 1 stays inside. */
const GRID_PITCH = (GRID + 2) * 4;
const SHADOWS = memory.data(GRID_PITCH * (GRID + 2), 16);
const QUADRANTS = memory.data(GRID_PITCH * (GRID + 2), 16);
const TAIL_STEPS = 2048;
const TAILS = memory.data((TAIL_STEPS + 1) * 4, 16);

/** Loaded, since V8 would build them anew each time. */
const CONSTANTS = memory.data<f32>([GRID as f32, FLOAT32_ROUNDER, (GRID + 2) as f32, 0.01, TAIL_STEPS as f32]);

let isPrepared = false;

/**
 * The volume hidden from the centre by a segment that runs square to the radius at `distance`, from its foot
 * to `along`. In polar coordinates it is the integral of (1 − 3ρ² + 2ρ³) / 2π, with ρ = distance / cos θ.
 */
export function exactShadow(distance: f64, along: f64): f64 {
  if (distance >= 1 || along === 0) return 0;
  if (distance === 0) return 0.25;
  const reach = min(along, sqrt(1 - distance * distance));
  const radius = sqrt(distance * distance + reach * reach);
  const logarithm = distance * distance * distance * Math.log((radius + reach) / distance);
  return (Math.atan2(reach, distance) + distance * reach * (radius - 3) + logarithm) / (2 * Math.PI);
}

export function prepareCone(): void {
  if (isPrepared) return;
  isPrepared = true;
  for (let i = 0; i <= GRID; i++) {
    for (let j = 0; j <= GRID; j++) {
      const a = (i as f64) / GRID;
      const b = (j as f64) / GRID;
      const shadow = exactShadow(a, b);
      store<f32>(SHADOWS + i * GRID_PITCH + j * 4, shadow as f32);
      store<f32>(QUADRANTS + i * GRID_PITCH + j * 4, (i * j === 0 ? 0 : 0.25 - shadow - exactShadow(b, a)) as f32);
    }
  }
  for (let i = 0; i <= TAIL_STEPS; i++) store<f32>(TAILS + i * 4, (2 * exactShadow((i as f64) / TAIL_STEPS, 1)) as f32);
}

/** Bilinear look-up at the magnitudes of `a` and `b`, which count as 1 where they are more. */
// @inline
function lookUpQuadrant(a: f64, b: f64): f64 {
  const pair = f32x4.demote_f64x2_zero(f64x2.replace_lane(f64x2.splat(a), 1, b));
  const place = f32x4.mul(f32x4.pmin(f32x4.splat(1), f32x4.abs(pair)), f32x4.splat(GRID as f32));
  const whole = f32x4.floor(place);
  const part = f32x4.sub(place, whole);
  const index = f32x4.add(whole, f32x4.splat(FLOAT32_ROUNDER));
  const at = QUADRANTS + i16x8.extract_lane_u(index, 0) * GRID_PITCH + (i16x8.extract_lane_u(index, 2) << 2);
  const near = v128.load64_zero(at);
  const far = v128.load64_zero(at, GRID_PITCH);
  const mixed = f32x4.add(near, f32x4.mul(f32x4.sub(far, near), f32x4.splat(f32x4.extract_lane(part, 0))));
  const first = f32x4.extract_lane(mixed, 0);
  return first + (f32x4.extract_lane(mixed, 1) - first) * f32x4.extract_lane(part, 1);
}

/** The volume beyond a whole line at `distance`, which is not negative. */
// @inline
function tail(distance: f64): f64 {
  return load<f32>(TAILS + (min(nearestInt(distance * TAIL_STEPS), TAIL_STEPS) << 2));
}

/** `tail` for four pixels. */
// @inline
export function tails(distances: v128): v128 {
  const steps = v128.load32_splat(CONSTANTS, 16);
  const offsets = i32x4.shl(
    f32x4.add(f32x4.pmin(steps, f32x4.mul(distances, steps)), v128.load32_splat(CONSTANTS, 4)),
    2,
  );
  let volumes = v128.load32_zero(TAILS + i16x8.extract_lane_u(offsets, 0));
  volumes = v128.load32_lane(TAILS + i16x8.extract_lane_u(offsets, 2), volumes, 1);
  volumes = v128.load32_lane(TAILS + i16x8.extract_lane_u(offsets, 4), volumes, 2);
  return v128.load32_lane(TAILS + i16x8.extract_lane_u(offsets, 6), volumes, 3);
}

/** `exactShadow` for four pixels, with the signs of `along`. See `areNearCentre`. */
// @inline
export function shadows(distance: v128, along: v128): v128 {
  const grid = v128.load32_splat(CONSTANTS);
  const rounder = v128.load32_splat(CONSTANTS, 4);
  const rows = f32x4.pmin(grid, f32x4.mul(distance, grid));
  const columns = f32x4.pmin(grid, f32x4.mul(f32x4.abs(along), grid));
  const row = f32x4.floor(rows);
  const column = f32x4.floor(columns);
  const cell = f32x4.add(f32x4.mul(row, v128.load32_splat(CONSTANTS, 8)), column);
  const offsets = i32x4.shl(f32x4.add(cell, rounder), 2);
  const share = f32x4.sub(columns, column);
  const near = mixPairs(offsets, SHADOWS, share);
  const far = mixPairs(offsets, SHADOWS + GRID_PITCH, share);
  const volumes = f32x4.add(near, f32x4.mul(f32x4.sub(far, near), f32x4.sub(rows, row)));
  return v128.xor(volumes, v128.xor(along, f32x4.abs(along)));
}

/** Between the entries at the byte offsets in the low halves of four lanes, and those after them. */
// @inline
function mixPairs(offsets: v128, table: usize, share: v128): v128 {
  const first = v128.load64_zero(table + i16x8.extract_lane_u(offsets, 0));
  const third = v128.load64_zero(table + i16x8.extract_lane_u(offsets, 4));
  const low = v128.load64_lane(table + i16x8.extract_lane_u(offsets, 2), first, 1);
  const high = v128.load64_lane(table + i16x8.extract_lane_u(offsets, 6), third, 1);
  const entries = v128.shuffle<f32>(low, high, 0, 2, 4, 6);
  return f32x4.add(entries, f32x4.mul(f32x4.sub(v128.shuffle<f32>(low, high, 1, 3, 5, 7), entries), share));
}

/** Marks the lanes where a shadow changes too fast for the table, so that it takes `exactShadow`. */
// @inline
export function areNearCentre(distance: v128, along: v128): v128 {
  return f32x4.lt(f32x4.add(f32x4.mul(distance, distance), f32x4.mul(along, along)), v128.load32_splat(CONSTANTS, 12));
}

/** The volume between the centre and a whole line at `distance`, with its sign. */
// @inline
export function slab(distance: f64): f64 {
  return copysign(0.5 - tail(abs(distance)), distance);
}

/** The volume over the rectangle from the centre to (a, b), with the sign of its area. */
export function quadrant(a: f64, b: f64): f64 {
  return copysign(lookUpQuadrant(a, b), a * b);
}
