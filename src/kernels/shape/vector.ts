// Points and vectors as two float64 lanes: x, then y.

// @inline
export function vector(x: f64, y: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}

// @inline
export function xOf(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

// @inline
export function yOf(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

// @inline
export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function times(a: v128, factor: f64): v128 {
  return f64x2.mul(a, f64x2.splat(factor));
}

// @inline
export function over(a: v128, divisor: f64): v128 {
  return f64x2.div(a, f64x2.splat(divisor));
}

// @inline
export function between(from: v128, to: v128, share: f64): v128 {
  return plus(from, times(minus(to, from), share));
}

// @inline
export function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

// @inline
export function dot(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, b);
  return xOf(plus(products, swapped(products)));
}

/** Positive where `b` is clockwise from `a`, with y down. */
// @inline
export function cross(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, swapped(b));
  return xOf(minus(products, swapped(products)));
}

// @inline
export function lengthOf(a: v128): f64 {
  return sqrt(dot(a, a));
}

/** A quarter turn anticlockwise, with y down. */
// @inline
export function leftOf(a: v128): v128 {
  return v128.xor(swapped(a), i64x2(0, i64.MIN_VALUE));
}

/** With `b` NaN, these give `a`. */
// @inline
export function lowest(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

// @inline
export function highest(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

/** Whether x or y of `a` is less than that of `b`. */
// @inline
export function anyBelow(a: v128, b: v128): bool {
  return v128.any_true(f64x2.lt(a, b));
}
