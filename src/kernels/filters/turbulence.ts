// Perlin noise as the Filter Effects specification defines it, with the four channels in the four lanes.

import { FLOATS_PER_GRADIENT, LATTICE_SIZE } from '../../base/kernel-contract';
import { nearestInt } from '../scalars';
import { mulAdd, toSamples } from './samples';

const GRADIENT_BYTES = FLOATS_PER_GRADIENT * 4;
const PERMUTATION = LATTICE_SIZE * GRADIENT_BYTES;

// @inline
function shuffled(lattice: usize, index: i32): i32 {
  return load<u8>(lattice + (index & (LATTICE_SIZE - 1)), PERMUTATION);
}

// @inline
function cell(coordinate: f64, wrapAt: f64, period: f64): i32 {
  return nearestInt(coordinate >= wrapAt ? coordinate - period : coordinate);
}

// @inline
function corner(lattice: usize, index: i32, dx: f32, dy: f32): v128 {
  const gradient = lattice + shuffled(lattice, index) * GRADIENT_BYTES;
  return mulAdd(v128.load(gradient), f32x4.splat(dx), f32x4.mul(v128.load(gradient, 16), f32x4.splat(dy)));
}

// @inline
function ease(from: v128, to: v128, t: f32): v128 {
  return mulAdd(f32x4.sub(to, from), f32x4.splat(t * t * (3 - 2 * t)), from);
}

/**
 * Adds one octave to `count` sums of four floats. Pixel i lies at ((first + i) · stepX + originX, y) on the lattice.
 * Cells from `wrapX` or `wrapY` on are those a period earlier.
 */
export function addOctave(
  sums: usize,
  count: i32,
  lattice: usize,
  first: f64,
  stepX: f64,
  originX: f64,
  y: f64,
  wrapX: f64,
  periodX: f64,
  wrapY: f64,
  periodY: f64,
  amplitude: f32,
  fractal: bool,
): void {
  const row = floor(y);
  const dy = <f32>(y - row);
  const upper = cell(row, wrapY, periodY);
  const lower = cell(row + 1, wrapY, periodY);
  for (let i = 0; i < count; i++, sums += 16) {
    const x = (first + <f64>i) * stepX + originX;
    const column = floor(x);
    const dx = <f32>(x - column);
    const left = shuffled(lattice, cell(column, wrapX, periodX));
    const right = shuffled(lattice, cell(column + 1, wrapX, periodX));
    const above = ease(corner(lattice, left + upper, dx, dy), corner(lattice, right + upper, dx - 1, dy), dx);
    const below = ease(corner(lattice, left + lower, dx, dy - 1), corner(lattice, right + lower, dx - 1, dy - 1), dx);
    const noise = ease(above, below, dy);
    v128.store(sums, mulAdd(fractal ? noise : f32x4.abs(noise), f32x4.splat(amplitude), v128.load(sums)));
  }
}

/** Writes the sums, plus `base`, as straight samples, and zeroes them for the next row. */
export function takeNoise(row: usize, lineBytes: usize, count: usize, sums: usize, base: f32): void {
  for (const end = row + count * 2; row < end; row += 2, sums += 16) {
    const samples = toSamples(f32x4.add(v128.load(sums), f32x4.splat(base)));
    v128.store(sums, f32x4.splat(0));
    v128.store16_lane(row + lineBytes, samples, 0);
    v128.store16_lane(row + lineBytes * 2, samples, 1);
    v128.store16_lane(row + lineBytes * 3, samples, 2);
    v128.store16_lane(row, samples, 3);
  }
}
