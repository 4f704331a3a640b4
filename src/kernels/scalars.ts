// Rounding without range checks: adding one and a half times the power of two at which floats are one apart leaves a
// number's nearest integer in the low bits of the sum. That is several times cheaper than a conversion.

const FLOAT64_ROUNDER: f64 = 1.5 * (((1 as i64) << 52) as f64);
export const FLOAT32_ROUNDER: f32 = 1.5 * ((1 << 23) as f32);

/** For numbers below 2⁵¹. */
// @inline
export function nearestLong(value: f64): i64 {
  return reinterpret<i64>(value + FLOAT64_ROUNDER) - reinterpret<i64>(FLOAT64_ROUNDER);
}

/** The low 32 bits of the nearest integer. */
// @inline
export function nearestInt(value: f64): i32 {
  return reinterpret<i64>(value + FLOAT64_ROUNDER) as i32;
}

// @inline
export function floorInt(value: f64): i32 {
  return nearestInt(floor(value));
}

// @inline
export function ceilInt(value: f64): i32 {
  return nearestInt(ceil(value));
}

/** Without the built-in's care for NaN, which costs branches. */
// @inline
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

// @inline
export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** The same for float32. With `b` NaN, these give `a`. */
// @inline
export function smaller(a: f32, b: f32): f32 {
  return f32x4.extract_lane(f32x4.pmin(f32x4.splat(a), f32x4.splat(b)), 0);
}

// @inline
export function larger(a: f32, b: f32): f32 {
  return f32x4.extract_lane(f32x4.pmax(f32x4.splat(a), f32x4.splat(b)), 0);
}

// @inline
export function clampInt(value: i32, least: i32, greatest: i32): i32 {
  return min(max(value, least), greatest);
}

/** Adds to the int32 at an address, and returns what it was. */
// @inline
export function increment(address: usize, amount: i32): i32 {
  const before = load<i32>(address);
  store<i32>(address, before + amount);
  return before;
}
