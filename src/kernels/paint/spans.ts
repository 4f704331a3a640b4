// Paints blocks and spans: coverage, times the clip, times the paint, onto the target.

import { Blend, Span } from '../../base/kernel-contract';
import { alphaFactor, divideBy255, greenAlpha, loadFactor, redBlue, scalePixels } from '../lanes';
import { passLeft, passTop } from '../scan/cells';
import {
  BLOCK_COVERAGE,
  BLOCK_PLACES,
  blockBytes,
  fieldOf,
  joinBlocks,
  SPAN_BYTES,
  SPANS,
  spansEnd,
} from '../scan/spans';
import { blendPixels } from './blend';
import { CHUNK, SHADED, shade } from './shader';
import { paintFour, paintSolid, paintSolidThrough } from './solid';

/** The address that pixel (0, 0) would have, and the bytes from one row to the next. */
let target: usize = 0;
let targetPitch = 0;
let clip: usize = 0;
export let clipPitch = 0;

const CLIPPED = memory.data(CHUNK + 32, 16);

/** A clip pitch of zero means that there is no clip. */
export function setTarget(origin: usize, pitch: i32, clipOrigin: usize, pitchOfClip: i32): void {
  target = origin;
  targetPitch = pitch;
  clip = clipOrigin;
  clipPitch = pitchOfClip;
}

// @inline
export function targetAt(x: i32, y: i32): usize {
  return target + y * targetPitch + (x << 2);
}

// @inline
export function clipAt(x: i32, y: i32): usize {
  return clip + y * clipPitch + x;
}

/** A painter returns its work: the pixels of the coverage, and this many more for each span. */
const PIXELS_PER_SPAN = 8;

/** Paints in one premultiplied colour. */
export function paintSpansInColor(color: u32): i32 {
  const source = i32x4.splat(color);
  if (clipPitch === 0)
    return paintSpans(source) + (color >>> 24 === 255 ? paintBlocks(source, true) : paintBlocks(source, false));
  let work = 0;
  for (let span = SPANS, end = joinBlocks(); span < end; span += SPAN_BYTES) {
    work += fieldOf(span, Span.Length) + PIXELS_PER_SPAN;
    paintClippedColor(span, color);
  }
  return work;
}

// @inline
function paintSpans(source: v128): i32 {
  const origin = target;
  const pitch = targetPitch;
  let work = 0;
  for (let span = SPANS, end = spansEnd; span < end; span += SPAN_BYTES) {
    const length = fieldOf(span, Span.Length);
    const coverage = fieldOf(span, Span.Coverage) as u32;
    const at = origin + fieldOf(span, Span.Y) * pitch + (fieldOf(span, Span.X) << 2);
    work += length + PIXELS_PER_SPAN;
    paintSolid(at, length, coverage === 255 ? source : scalePixels(source, i16x8.splat(coverage as i16)));
  }
  return work;
}

// @inline
function paintBlocks(source: v128, isOpaque: bool): i32 {
  const pitch = targetPitch;
  const corner = target + passTop * pitch + (passLeft << 2);
  const alpha = alphaFactor(source);
  const sourceRedBlue = redBlue(source);
  const sourceGreenAlpha = greenAlpha(source);
  for (let block: usize = 0, end = blockBytes; block < end; block += 4) {
    const place = load<i32>(block, BLOCK_PLACES);
    const at = corner + (place >> 16) * pitch + ((place & 0xffff) << 4);
    paintFour(at, sourceRedBlue, sourceGreenAlpha, alpha, BLOCK_COVERAGE + block, isOpaque);
  }
  return (blockBytes << 1) as i32;
}

export function paintClippedColor(span: usize, color: u32): void {
  const at = targetAt(fieldOf(span, Span.X), fieldOf(span, Span.Y));
  const source = i32x4.splat(color);
  for (let done = 0, length = fieldOf(span, Span.Length); done < length; done += CHUNK) {
    const count = min(length - done, CHUNK);
    const coverage = coverageOf(span, done, count, 255);
    if (coverage > 255) paintSolidThrough(at + (done << 2), count, source, coverage);
    else if (coverage === 255) paintSolid(at + (done << 2), count, source);
  }
}

/** Paints with the current shader. */
export function paintSpansShaded(opacity: i32, blendMode: Blend): i32 {
  let work = 0;
  for (let span = SPANS, end = joinBlocks(); span < end; span += SPAN_BYTES) {
    const length = fieldOf(span, Span.Length);
    work += length + PIXELS_PER_SPAN;
    for (let done = 0; done < length; done += CHUNK)
      paintChunk(span, done, min(length - done, CHUNK), opacity, blendMode);
  }
  return work;
}

export function paintChunk(span: usize, offset: i32, count: i32, opacity: i32, blendMode: Blend): void {
  const coverage = coverageOf(span, offset, count, opacity);
  if (coverage === 0) return;
  const x = fieldOf(span, Span.X) + offset;
  const y = fieldOf(span, Span.Y);
  let source = shade(x, y, count);
  if (coverage !== 255) {
    for (let done = 0; done < count; done += 4) {
      const factor = coverage > 255 ? loadFactor(coverage + done) : i16x8.splat(coverage as i16);
      v128.store(SHADED + (done << 2), scalePixels(v128.load(source + (done << 2)), factor));
    }
    source = SHADED;
  }
  blendPixels(targetAt(x, y), source, count, blendMode);
}

/** Writes the coverage itself into a target of one byte for each pixel. */
export function paintMask(): i32 {
  let work = 0;
  for (let span = SPANS, end = joinBlocks(); span < end; span += SPAN_BYTES) {
    const length = fieldOf(span, Span.Length);
    const at = target + fieldOf(span, Span.Y) * targetPitch + fieldOf(span, Span.X);
    work += length + PIXELS_PER_SPAN;
    for (let done = 0; done < length; done += CHUNK) {
      const count = min(length - done, CHUNK);
      const coverage = coverageOf(span, done, count, 255);
      if (coverage > 255) memory.copy(at + done, coverage, count);
      else memory.fill(at + done, coverage as u8, count);
    }
  }
  return work;
}

/** The coverage of part of a span, times the clip and an opacity, in a span's own form: a constant or an address. */
function coverageOf(span: usize, offset: i32, count: i32, opacity: i32): usize {
  const own = fieldOf(span, Span.Coverage) as u32;
  const isConstant = own <= 255;
  if (clipPitch === 0) {
    if (isConstant) return (own * opacity + 127) / 255;
    if (opacity === 255) return own + offset;
  }
  const clipRow = clipAt(fieldOf(span, Span.X) + offset, fieldOf(span, Span.Y));
  let any = i16x8.splat(0);
  let all = i16x8.splat(255);
  for (let done = 0; done < count; done += 8) {
    let values = isConstant ? i16x8.splat(own as i16) : v128.load8x8_u(own + offset + done);
    if (clipPitch !== 0) values = divideBy255(i16x8.mul(values, v128.load8x8_u(clipRow + done)));
    if (opacity !== 255) values = divideBy255(i16x8.mul(values, i16x8.splat(opacity as i16)));
    v128.store64_lane(CLIPPED + done, i8x16.narrow_i16x8_u(values, values), 0);
    any = v128.or(any, values);
    all = v128.and(all, values);
  }
  store<i32>(CLIPPED + count, 0);
  if (!v128.any_true(any)) return 0;
  return i16x8.all_true(i16x8.eq(all, i16x8.splat(255))) ? 255 : CLIPPED;
}
