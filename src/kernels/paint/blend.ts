// The blend modes of CSS Compositing and Blending, four pixels at a time with one vector for each channel.
import { Blend } from '../../base/kernel-contract';
import { channelOf, packChannels, sourceOver, storeFirst } from '../lanes';

/** Composites `count` pixels of `source` onto `target`. */
export function blendPixels(target: usize, source: usize, count: i32, mode: Blend): void {
  let done = 0;
  for (; mode === Blend.Normal && done + 8 <= count; done += 8) coverEight(target + (done << 2), source + (done << 2));
  for (; done < count; done += 4) {
    const at = target + (done << 2);
    const top = v128.load(source + (done << 2));
    if (mode === Blend.Normal) storeFirst(at, sourceOver(top, v128.load(at)), count - done);
    else if (mode === Blend.PlusLighter) storeFirst(at, i8x16.add_sat_u(top, v128.load(at)), count - done);
    else if (v128.any_true(top)) storeFirst(at, blend(v128.load(at), top, mode), count - done);
  }
}

/** Source-over. Most runs are wholly opaque or wholly transparent, and need no arithmetic. */
// @inline
function coverEight(target: usize, source: usize): void {
  const first = v128.load(source);
  const second = v128.load(source, 16);
  if ((i8x16.bitmask(i8x16.eq(v128.and(first, second), i8x16.splat(-1))) & 0x8888) === 0x8888) {
    v128.store(target, first);
    v128.store(target, second, 16);
  } else if (v128.any_true(v128.or(first, second))) {
    v128.store(target, sourceOver(first, v128.load(target)));
    v128.store(target, sourceOver(second, v128.load(target, 16)), 16);
  }
}

// The colour that the mode mixes, straight and from 0 to 1.
let red = f32x4.splat(0);
let green = f32x4.splat(0);
let blue = f32x4.splat(0);

function blend(backdrop: v128, source: v128, mode: Blend): v128 {
  const backdropAlpha = channelOf(backdrop, 24);
  const sourceAlpha = channelOf(source, 24);
  const backdropGain = f32x4.div(one(), f32x4.pmax(backdropAlpha, one()));
  const sourceGain = f32x4.div(one(), f32x4.pmax(sourceAlpha, one()));
  const br = f32x4.mul(channelOf(backdrop, 0), backdropGain);
  const bg = f32x4.mul(channelOf(backdrop, 8), backdropGain);
  const bb = f32x4.mul(channelOf(backdrop, 16), backdropGain);
  const sr = f32x4.mul(channelOf(source, 0), sourceGain);
  const sg = f32x4.mul(channelOf(source, 8), sourceGain);
  const sb = f32x4.mul(channelOf(source, 16), sourceGain);
  if (mode < Blend.Hue) {
    red = mixChannel(br, sr, mode);
    green = mixChannel(bg, sg, mode);
    blue = mixChannel(bb, sb, mode);
  } else {
    const hueOfSource = mode === Blend.Hue || mode === Blend.Color;
    red = hueOfSource ? sr : br;
    green = hueOfSource ? sg : bg;
    blue = hueOfSource ? sb : bb;
    if (mode === Blend.Hue) setSaturation(saturation(br, bg, bb));
    if (mode === Blend.Saturation) setSaturation(saturation(sr, sg, sb));
    setLuminosity(mode === Blend.Luminosity ? luminosity(sr, sg, sb) : luminosity(br, bg, bb));
  }
  // A pixel has three parts: where both cover it, the source alone, and the backdrop alone.
  const both = f32x4.mul(f32x4.mul(sourceAlpha, backdropAlpha), f32x4.splat(1.0 / 255));
  const sourceAlone = f32x4.sub(sourceAlpha, both);
  const backdropAlone = f32x4.sub(backdropAlpha, both);
  return packChannels(
    dot3(red, both, sr, sourceAlone, br, backdropAlone),
    dot3(green, both, sg, sourceAlone, bg, backdropAlone),
    dot3(blue, both, sb, sourceAlone, bb, backdropAlone),
    f32x4.add(sourceAlpha, backdropAlone),
  );
}

// @inline
function one(): v128 {
  return f32x4.splat(1);
}

// @inline
function dot3(a: v128, weightA: v128, b: v128, weightB: v128, c: v128, weightC: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(a, weightA), f32x4.mul(b, weightB)), f32x4.mul(c, weightC));
}

function mixChannel(backdrop: v128, source: v128, mode: Blend): v128 {
  switch (mode) {
    case Blend.Multiply:
      return f32x4.mul(backdrop, source);
    case Blend.Screen:
      return screen(backdrop, source);
    case Blend.Overlay:
      return hardLight(source, backdrop);
    case Blend.Darken:
      return f32x4.pmin(backdrop, source);
    case Blend.Lighten:
      return f32x4.pmax(backdrop, source);
    case Blend.ColorDodge:
      return dodge(backdrop, f32x4.sub(one(), source));
    case Blend.ColorBurn:
      return f32x4.sub(one(), dodge(f32x4.sub(one(), backdrop), source));
    case Blend.HardLight:
      return hardLight(backdrop, source);
    case Blend.SoftLight:
      return softLight(backdrop, source);
    case Blend.Difference:
      return f32x4.abs(f32x4.sub(backdrop, source));
    default:
      return f32x4.sub(screen(backdrop, source), f32x4.mul(backdrop, source));
  }
}

function screen(backdrop: v128, source: v128): v128 {
  return f32x4.sub(f32x4.add(backdrop, source), f32x4.mul(backdrop, source));
}

/** A quotient of at most 1. Zero stays zero whatever it is divided by, rounding error included. */
function dodge(value: v128, divisor: v128): v128 {
  const tiny = f32x4.splat(1e-5);
  return v128.and(f32x4.pmin(f32x4.div(value, f32x4.pmax(divisor, tiny)), one()), f32x4.gt(value, tiny));
}

function hardLight(backdrop: v128, source: v128): v128 {
  const twice = f32x4.add(source, source);
  return v128.bitselect(f32x4.mul(backdrop, twice), screen(backdrop, f32x4.sub(twice, one())), f32x4.le(twice, one()));
}

function softLight(backdrop: v128, source: v128): v128 {
  const push = f32x4.sub(f32x4.add(source, source), one());
  const quadratic = f32x4.mul(f32x4.sub(f32x4.mul(backdrop, f32x4.splat(16)), f32x4.splat(12)), backdrop);
  const cubic = f32x4.mul(f32x4.add(quadratic, f32x4.splat(4)), backdrop);
  const lifted = v128.bitselect(cubic, f32x4.sqrt(backdrop), f32x4.le(backdrop, f32x4.splat(0.25)));
  const darkening = f32x4.mul(backdrop, f32x4.sub(one(), backdrop));
  const range = v128.bitselect(darkening, f32x4.sub(lifted, backdrop), f32x4.le(push, f32x4.splat(0)));
  return f32x4.add(backdrop, f32x4.mul(push, range));
}

function luminosity(r: v128, g: v128, b: v128): v128 {
  return dot3(r, f32x4.splat(0.3), g, f32x4.splat(0.59), b, f32x4.splat(0.11));
}

function least(r: v128, g: v128, b: v128): v128 {
  return f32x4.pmin(f32x4.pmin(r, g), b);
}

function saturation(r: v128, g: v128, b: v128): v128 {
  return f32x4.sub(f32x4.pmax(f32x4.pmax(r, g), b), least(r, g, b));
}

/** Scales the mixed colour about the level `from`, and moves that level to `to`. */
function stretch(from: v128, gain: v128, to: v128): void {
  red = f32x4.add(f32x4.mul(f32x4.sub(red, from), gain), to);
  green = f32x4.add(f32x4.mul(f32x4.sub(green, from), gain), to);
  blue = f32x4.add(f32x4.mul(f32x4.sub(blue, from), gain), to);
}

function setSaturation(wanted: v128): void {
  const gain = f32x4.div(wanted, f32x4.pmax(saturation(red, green, blue), f32x4.splat(1e-6)));
  stretch(least(red, green, blue), gain, f32x4.splat(0));
}

/** A channel that would leave 0 to 1 pulls all three towards the luminosity, which keeps the hue. */
function setLuminosity(wanted: v128): void {
  const present = luminosity(red, green, blue);
  const below = f32x4.sub(present, least(red, green, blue));
  const above = f32x4.sub(saturation(red, green, blue), below);
  stretch(present, f32x4.pmin(dodge(wanted, below), dodge(f32x4.sub(one(), wanted), above)), wanted);
}
