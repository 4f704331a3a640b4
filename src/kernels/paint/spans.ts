// The one painter behind every scan converter: coverage, times the clip, times the paint, onto the target.
import { alphaFactor, divideBy255, greenAlpha, loadFactor, redBlue, scalePixels } from '../lanes';
import { left, top } from '../scan/cells';
import { BLOCK_COVERAGE, BLOCK_PLACES, blockBytes, joinBlocks, SPAN_BYTES, SPANS, spansEnd } from '../scan/spans';
import { blendPixels } from './blend';
import { CHUNK, SHADED, shade } from './shader';
import { paintFour, paintSolid, paintSolidThrough } from './solid';

/** The address that pixel (0, 0) would have, and the bytes from one row to the next. */
let target: usize = 0;
let targetPitch = 0;
let clip: usize = 0;
let clipPitch = 0;

const CLIPPED = memory.data(CHUNK + 32, 16);

/** A clip pitch of zero means that there is no clip. */
export function setTarget(origin: usize, pitch: i32, clipOrigin: usize, pitchOfClip: i32): void {
  target = origin;
  targetPitch = pitch;
  clip = clipOrigin;
  clipPitch = pitchOfClip;
}

/** A painter returns its work: the pixels of the coverage, and this many more for each span. */
const PIXELS_PER_SPAN = 8;

/** Paints in one premultiplied colour. */
export function paintColor(color: u32): i32 {
  const source = i32x4.splat(color);
  if (clipPitch === 0)
    return paintSpans(source) + (color >>> 24 === 255 ? paintBlocks(source, true) : paintBlocks(source, false));
  let work = 0;
  for (let span = SPANS, end = joinBlocks(); span < end; span += SPAN_BYTES) {
    work += load<i32>(span, 8) + PIXELS_PER_SPAN;
    paintClippedColor(span, target + load<i32>(span, 4) * targetPitch + (load<i32>(span) << 2), source);
  }
  return work;
}

// @inline
function paintSpans(source: v128): i32 {
  const origin = target;
  const pitch = targetPitch;
  let work = 0;
  for (let span = SPANS, end = spansEnd; span < end; span += SPAN_BYTES) {
    const length = load<i32>(span, 8);
    const coverage = load<u32>(span, 12);
    const at = origin + load<i32>(span, 4) * pitch + (load<i32>(span) << 2);
    work += length + PIXELS_PER_SPAN;
    paintSolid(at, length, coverage === 255 ? source : scalePixels(source, i16x8.splat(coverage as i16)));
  }
  return work;
}

// @inline
function paintBlocks(source: v128, isOpaque: bool): i32 {
  const pitch = targetPitch;
  const corner = target + top * pitch + (left << 2);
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

function paintClippedColor(span: usize, at: usize, source: v128): void {
  for (let done = 0, length = load<i32>(span, 8); done < length; done += CHUNK) {
    const count = min(length - done, CHUNK);
    const coverage = coverageOf(span, done, count, 255);
    if (coverage > 255) paintSolidThrough(at + (done << 2), count, source, coverage);
    else if (coverage === 255) paintSolid(at + (done << 2), count, source);
  }
}

/** Paints with the current shader. */
export function paintShaded(opacity: i32, blendMode: i32): i32 {
  let work = 0;
  for (let span = SPANS, end = joinBlocks(); span < end; span += SPAN_BYTES) {
    const length = load<i32>(span, 8);
    work += length + PIXELS_PER_SPAN;
    for (let done = 0; done < length; done += CHUNK)
      paintChunk(span, done, min(length - done, CHUNK), opacity, blendMode);
  }
  return work;
}

function paintChunk(span: usize, offset: i32, count: i32, opacity: i32, blendMode: i32): void {
  const coverage = coverageOf(span, offset, count, opacity);
  if (coverage === 0) return;
  const x = load<i32>(span) + offset;
  const y = load<i32>(span, 4);
  let source = shade(x, y, count);
  if (coverage !== 255) {
    for (let done = 0; done < count; done += 4) {
      const factor = coverage > 255 ? loadFactor(coverage + done) : i16x8.splat(coverage as i16);
      v128.store(SHADED + (done << 2), scalePixels(v128.load(source + (done << 2)), factor));
    }
    source = SHADED;
  }
  blendPixels(target + y * targetPitch + (x << 2), source, count, blendMode);
}

/** Writes the coverage itself into a target of one byte for each pixel. */
export function paintMask(): i32 {
  let work = 0;
  for (let span = SPANS, end = joinBlocks(); span < end; span += SPAN_BYTES) {
    const length = load<i32>(span, 8);
    const at = target + load<i32>(span, 4) * targetPitch + load<i32>(span);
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
  const own = load<u32>(span, 12);
  const isConstant = own <= 255;
  if (clipPitch === 0) {
    if (isConstant) return (own * opacity + 127) / 255;
    if (opacity === 255) return own + offset;
  }
  const clipRow = clip + load<i32>(span, 4) * clipPitch + load<i32>(span) + offset;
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
