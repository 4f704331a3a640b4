// Phong lighting of a height map, four pixels at a time.
import { Lit } from '../../base/kernel-contract';
import { roundLanes } from '../lanes';
import { clampUnit, loadUnit, mulAdd, storeUnit } from './samples';

/** A spot light fades out over this much of the cosine, so that the edge of its cone is antialiased. */
const CONE_FADE: f32 = 0.016;

// @inline
function parameter(block: usize, place: i32): v128 {
  return v128.load32_splat(block + place * 4);
}

// @inline
function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return mulAdd(ax, bx, mulAdd(ay, by, f32x4.mul(az, bz)));
}

// @inline
function lengthOf(x: v128, y: v128, z: v128): v128 {
  return f32x4.sqrt(dot(x, y, z, x, y, z));
}

/** With x = m · 2ᵉ and m between √½ and √2, by the series for artanh. */
// @inline
function log2(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, f32x4.splat(Mathf.SQRT1_2)), 23);
  const m = i32x4.sub(x, i32x4.shl(exponent, 23));
  const z = f32x4.div(f32x4.sub(m, f32x4.splat(1)), f32x4.add(m, f32x4.splat(1)));
  const square = f32x4.mul(z, z);
  const series = mulAdd(mulAdd(f32x4.splat(0.2), square, f32x4.splat(1 / 3)), square, f32x4.splat(1));
  return mulAdd(f32x4.mul(z, series), f32x4.splat(2 * Mathf.LOG2E), f32x4.convert_i32x4_s(exponent));
}

/** 0 where the base is not positive. */
// @inline
function power(base: v128, exponent: v128): v128 {
  const x = f32x4.pmin(f32x4.splat(32), f32x4.pmax(f32x4.splat(-32), f32x4.mul(log2(base), exponent)));
  const whole = roundLanes(x);
  const rest = f32x4.sub(x, f32x4.convert_i32x4_s(whole));
  const high = mulAdd(mulAdd(f32x4.splat(0.009685711), rest, f32x4.splat(0.05592203)), rest, f32x4.splat(0.2402187));
  const ofRest = mulAdd(mulAdd(high, rest, f32x4.splat(0.693121)), rest, f32x4.splat(1));
  return v128.and(i32x4.add(ofRest, i32x4.shl(whole, 23)), f32x4.gt(base, f32x4.splat(0)));
}

/**
 * One component of the Sobel gradient. `along` is the byte step of the difference, and `across` that of the
 * smoothing. The masks tell which neighbours are on the surface: at an edge the difference is one-sided
 * and the missing weight is dropped, which gives all nine kernels of the specification.
 */
// @inline
function slope(at: usize, along: usize, across: usize, back: v128, forth: v128, before: v128, after: v128): v128 {
  const one = f32x4.splat(1);
  const middle = difference(at, along, back, forth);
  const first = v128.and(difference(at - across, along, back, forth), before);
  const last = v128.and(difference(at + across, along, back, forth), after);
  const weight = f32x4.add(f32x4.add(v128.and(one, before), v128.and(one, after)), f32x4.splat(2));
  const distance = v128.bitselect(f32x4.splat(2), one, v128.and(back, forth));
  return f32x4.div(f32x4.add(f32x4.add(first, last), f32x4.add(middle, middle)), f32x4.mul(weight, distance));
}

// @inline
function difference(at: usize, step: usize, back: v128, forth: v128): v128 {
  const here = loadUnit(at);
  return f32x4.sub(v128.bitselect(loadUnit(at + step), here, forth), v128.bitselect(loadUnit(at - step), here, back));
}

/** The share of a spot light that goes against the unit vector (x, y, z). */
// @inline
function spotShare(block: usize, x: v128, y: v128, z: v128): v128 {
  const cosine = f32x4.neg(
    dot(
      x,
      y,
      z,
      parameter(block, Lit.SpotAxis),
      parameter(block, Lit.SpotAxis + 1),
      parameter(block, Lit.SpotAxis + 2),
    ),
  );
  const inCone = clampUnit(f32x4.mul(f32x4.sub(cosine, parameter(block, Lit.SpotCutoff)), f32x4.splat(1 / CONE_FADE)));
  return f32x4.mul(power(cosine, parameter(block, Lit.SpotExponent)), inCone);
}

/**
 * Writes premultiplied samples for the row that starts at pixel (left, top). `heights` is that pixel's alpha;
 * its neighbours are `spacingX` and `spacingY` pixels away, in rows `rowBytes` apart.
 */
export function lightRow(
  row: usize,
  lineBytes: usize,
  count: i32,
  heights: usize,
  rowBytes: usize,
  left: f32,
  top: f32,
  spacingX: i32,
  spacingY: i32,
  block: usize,
): void {
  const stepX = <usize>spacingX * 2;
  const stepY = <usize>spacingY * rowBytes;
  const one = f32x4.splat(1);
  const y = f32x4.splat(top);
  const hasAbove = f32x4.ge(f32x4.splat(top - <f32>spacingY), parameter(block, Lit.Edges + 1));
  const hasBelow = f32x4.le(f32x4.splat(top + <f32>spacingY), parameter(block, Lit.Edges + 3));
  const isSpecular = load<f32>(block, Lit.Shininess * 4) > 0;
  const isSpot = load<f32>(block, Lit.SpotCutoff * 4) >= 0;
  for (let i = 0; i < count; i += 4, row += 8, heights += 8) {
    const x = f32x4.add(f32x4.splat(left + <f32>i), f32x4(0, 1, 2, 3));
    const hasLeft = f32x4.ge(f32x4.sub(x, f32x4.splat(<f32>spacingX)), parameter(block, Lit.Edges));
    const hasRight = f32x4.le(f32x4.add(x, f32x4.splat(<f32>spacingX)), parameter(block, Lit.Edges + 2));
    const nx = f32x4.mul(
      slope(heights, stepX, stepY, hasLeft, hasRight, hasAbove, hasBelow),
      parameter(block, Lit.Tilt),
    );
    const ny = f32x4.mul(
      slope(heights, stepY, stepX, hasAbove, hasBelow, hasLeft, hasRight),
      parameter(block, Lit.Tilt + 1),
    );

    let lx = f32x4.sub(parameter(block, Lit.Light), f32x4.mul(x, parameter(block, Lit.SurfaceUnits)));
    let ly = f32x4.sub(parameter(block, Lit.Light + 1), f32x4.mul(y, parameter(block, Lit.SurfaceUnits + 1)));
    let lz = f32x4.sub(
      parameter(block, Lit.Light + 2),
      f32x4.mul(loadUnit(heights), parameter(block, Lit.SurfaceUnits + 2)),
    );
    const toUnit = f32x4.div(one, lengthOf(lx, ly, lz));
    lx = f32x4.mul(lx, toUnit);
    ly = f32x4.mul(ly, toUnit);
    lz = f32x4.mul(lz, toUnit);

    let light = parameter(block, Lit.Reflectance);
    if (isSpot) light = f32x4.mul(light, spotShare(block, lx, ly, lz));
    // A highlight is measured against the vector halfway to the eye, which is straight above.
    if (isSpecular) lz = f32x4.add(lz, one);
    const cosine = f32x4.div(dot(nx, ny, one, lx, ly, lz), f32x4.mul(lengthOf(nx, ny, one), lengthOf(lx, ly, lz)));
    light = f32x4.mul(light, isSpecular ? power(cosine, parameter(block, Lit.Shininess)) : cosine);

    const r = f32x4.mul(light, parameter(block, Lit.Color));
    const g = f32x4.mul(light, parameter(block, Lit.Color + 1));
    const b = f32x4.mul(light, parameter(block, Lit.Color + 2));
    storeUnit(row, isSpecular ? f32x4.pmax(r, f32x4.pmax(g, b)) : one);
    storeUnit(row + lineBytes, r);
    storeUnit(row + lineBytes * 2, g);
    storeUnit(row + lineBytes * 3, b);
  }
}
