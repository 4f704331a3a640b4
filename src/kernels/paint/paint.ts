// Paints the coverage that a scan converter left. Most targets take it as it is, through `spans`. One that keeps
// `fragments` takes it that way only in runs of pixels that no edge has crossed, and pixel by pixel elsewhere.

import { Blend, FRAGMENTS_BYTES, LINKS_START, Span } from '../../base/kernel-contract';
import { complement, greenAlpha, LANE_NUMBERS, packProducts, redBlue, scalePixels, sourceOver } from '../lanes';
import { CELLS, cellPitch, FULL, FULL_BITS, passLeft, passTop } from '../scan/cells';
import { ALL_SAMPLES, SAMPLE_CELLS } from '../scan/samples';
import { BLOCK_PLACES, blockBytes, fieldOf, isSampled, joinBlocks, putSpan, SPAN_BYTES, SPANS } from '../scan/spans';
import { runningSums } from '../scan/sweep';
import {
  closePixel,
  composite,
  cover,
  exists,
  FRAGMENT_BYTES,
  fragmentAt,
  hasSamples,
  IN_USE,
  keepTwo,
  openPixel,
  putFragment,
  sharedArea,
  tintFragments,
} from './fragments';
import { layerLinks } from './image';
import { mixesLight, mixPixels } from './mix';
import { CHUNK, isLayer, shade } from './shader';
import { paintSolid } from './solid';
import {
  clipAt,
  clipPitch,
  paintChunk,
  paintClippedColor,
  paintSpansInColor,
  paintSpansShaded,
  targetAt,
} from './spans';

/** Within this of none or all of a pixel, coverage counts as that. */
const ROUNDING = FULL >> 9;
const PER_FULL: f32 = 1 / (FULL as f32);
const PER_BYTE: f32 = 1.0 / 255;

/** Where the target keeps its first unused fragments, or zero if it keeps none, and from a pixel's address to its link's. */
let firstUnused: usize = 0;
let toLink: usize = 0;
/** Four times the address of a clip's pixel, and this, is the address of its link. */
let toClipLink: usize = 0;
let clipHasLinks = false;

// The paint: one colour, or else the shader's.
let isShaded = false;
let color: u32 = 0;
let opacity = 255;
let blendMode = Blend.Normal;
let paintsFourAtOnce = false;

let pixelsInRuns = 0;
let pixelsApart = 0;
/** A pixel that is painted by itself counts as this many in a run. */
let weightApart = 0;

const RUN = memory.data(SPAN_BYTES, 16);
// Blocks are taken in batches. Which pixels of a block need what cannot be predicted, so the first loop lists them without
// a branch, and each list then has a loop of its own. A pixel is known by four times its number in the batch.
const BATCH_BYTES = 64 * 16;
// For each pixel: its place, its area, its samples (at twice the offset), and its colours before and under the paint.
const PLACES = memory.data(BATCH_BYTES, 16);
const AREAS = memory.data(BATCH_BYTES, 16);
const SAMPLES = memory.data(2 * BATCH_BYTES, 16);
const BACKDROPS = memory.data(BATCH_BYTES, 16);
const PAINTED = memory.data(BATCH_BYTES, 16);
/** The pixels that get their first edge, and those that are painted one by one. */
const SPLIT = memory.data(BATCH_BYTES, 16);
const APART = memory.data(BATCH_BYTES, 16);
let splitBytes: usize = 0;
let apartBytes: usize = 0;
/** For each set of a block's pixels, as bits, the offsets of its members. */
// biome-ignore format: four bytes for each set
const MEMBERS = memory.data<u8>([
  0, 0, 0, 0,  0, 0, 0, 0,  4, 0, 0, 0,  0, 4, 0, 0,  8, 0, 0, 0,  0, 8, 0, 0,  4, 8, 0, 0,  0, 4, 8, 0,
  12, 0, 0, 0,  0, 12, 0, 0,  4, 12, 0, 0,  0, 4, 12, 0,  8, 12, 0, 0,  0, 8, 12, 0,  4, 8, 12, 0,  0, 4, 8, 12,
]);
/** Loaded, since V8 would build them anew for every block. */
const CONSTANTS = memory.data<i32>([ROUNDING, FULL - ROUNDING - 1, FULL, FULL / 2]);
const PER_FULL_LANE = memory.data<f32>([PER_FULL]);
/** Fragments that stand for a whole pixel of the paint, and of the clip. */
const WHOLE_PAINT = memory.data(2 * FRAGMENT_BYTES, 16);
const WHOLE_CLIP = memory.data(2 * FRAGMENT_BYTES, 16);

/** Call it after `setTarget`. Each surface's fragments are given by their address and that of its first pixel, or zeros. */
export function setFragments(target: usize, targetPixels: usize, clip: usize, clipPixels: usize, weight: i32): void {
  firstUnused = target;
  toLink = target + LINKS_START - targetPixels;
  toClipLink = clip + LINKS_START - (clipPixels << 2);
  clipHasLinks = clip !== 0;
  weightApart = weight;
}

/** Paints in one premultiplied colour. A painter returns its work, in pixels. */
export function paintColor(pixel: u32): i32 {
  if (firstUnused === 0) return paintSpansInColor(pixel);
  isShaded = false;
  color = pixel;
  opacity = 255;
  blendMode = Blend.Normal;
  return paintWithFragments();
}

/** Paints with the current shader. */
export function paintShaded(alpha: i32, mode: Blend): i32 {
  if (firstUnused === 0) return paintSpansShaded(alpha, mode);
  isShaded = true;
  opacity = alpha;
  blendMode = mode;
  return paintWithFragments();
}

/** Whether the paint is a layer that keeps fragments of its own. */
// @inline
function paintHasLinks(): bool {
  return isShaded && isLayer() && layerLinks !== 0;
}

function paintWithFragments(): i32 {
  pixelsInRuns = 0;
  pixelsApart = 0;
  paintsFourAtOnce = !mixesLight && blendMode === Blend.Normal && !paintHasLinks();
  if (isSampled) paintSampledBlocks();
  else paintCoverageSpans();
  return pixelsInRuns + pixelsApart * weightApart;
}

/** Sweeps the accumulator's areas and samples, and leaves it empty. Between blocks, neither changes. */
function paintSampledBlocks(): void {
  let sums = i32x4.splat(0);
  let samples: u64 = 0;
  let done = 0;
  let filled: usize = 0;
  for (let block: usize = 0, end = blockBytes; block < end; block += 4) {
    const place = load<i32>(block, BLOCK_PLACES);
    const row = place >> 16;
    const column = (place & 0xffff) << 2;
    const level = abs(i32x4.extract_lane(sums, 3));
    if ((((column > done) as i32) & (((level > ROUNDING) as i32) | ((samples !== 0) as i32))) !== 0) {
      paintGap(passLeft + done, passTop + row, column - done, samples, level);
    }
    done = column + 4;

    const cells = row * cellPitch + (column << 2);
    sums = runningSums(v128.load(cells, CELLS), v128.shuffle<i32>(sums, sums, 3, 3, 3, 3));
    v128.store(cells, i32x4.splat(0), CELLS);
    let sampled = 0;
    for (let i = 0; i < 4; i++) {
      samples ^= load<u64>((cells << 1) + (i << 3), SAMPLE_CELLS);
      store<u64>((filled << 1) + (i << 3), samples, SAMPLES);
      sampled |= ((samples !== 0) as i32) << i;
    }
    v128.store(cells << 1, i32x4.splat(0), SAMPLE_CELLS);
    v128.store((cells << 1) + 16, i32x4.splat(0), SAMPLE_CELLS);
    v128.store(filled, i32x4.add(i32x4.splat((row << 16) | column), v128.load(LANE_NUMBERS)), PLACES);
    paintBlock(filled, passLeft + column, passTop + row, i32x4.abs(sums), sampled);
    filled += 16;
    if (filled < (BATCH_BYTES as usize) && block + 4 < end) continue;
    paintListedPixels();
    filled = 0;
  }
}

function paintGap(x: i32, y: i32, length: i32, samples: u64, area: i32): void {
  if (area >= FULL - ROUNDING) paintFullRun(x, y, length);
  else for (let i = 0; i < length; i++) paintPixel(x + i, y, samples, (area as f32) * PER_FULL, 1);
}

/** Paints what it can of the four pixels at an offset of the batch, and lists the rest. `sampled` has a bit for each with samples. */
// @inline
function paintBlock(at: usize, x: i32, y: i32, sums: v128, sampled: i32): void {
  const isFull = i32x4.gt_s(sums, v128.load32_splat(CONSTANTS, 4));
  const areas = v128.bitselect(v128.load32_splat(CONSTANTS, 8), sums, isFull);
  const covered = i32x4.bitmask(i32x4.gt_s(sums, v128.load32_splat(CONSTANTS))) | sampled;
  let apart = covered;
  v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(areas), v128.load32_splat(PER_FULL_LANE)), AREAS);
  if (paintsFourAtOnce && (clipPitch === 0 || isUnclipped(x, y))) {
    // Where the pixel is whole, or the paint hides all of it, the plain mix is the mean of its fragments.
    const pixels = targetAt(x, y);
    const source = isShaded ? shadeFour(x, y) : i32x4.splat(color);
    const hides = v128.and(isFull, i32x4.eq(i32x4.shr_s(source, 24), i32x4.splat(-1)));
    const links = v128.andnot(v128.load(pixels + toLink), i32x4.shr_u(hides, 31));
    const isInUse = i32x4.shr_s(i32x4.shl(links, 31), 31);
    const backdrop = v128.load(pixels);
    const painted = sourceOver(source, backdrop);
    const scaled = i32x4.sub(i32x4.shl(areas, 8), areas);
    const levels = i32x4.shr_u(i32x4.add(scaled, v128.load32_splat(CONSTANTS, 12)), FULL_BITS);
    v128.store(pixels, mixFour(backdrop, painted, v128.andnot(v128.or(levels, i32x4.shl(levels, 16)), isInUse)));
    v128.store(pixels + toLink, links);
    v128.store(at, backdrop, BACKDROPS);
    v128.store(at, painted, PAINTED);
    apart &= i32x4.bitmask(isInUse);
    const unsplit = i32x4.bitmask(v128.or(v128.or(isFull, isInUse), i32x4.eq(backdrop, painted)));
    splitBytes = addToList(SPLIT, splitBytes, at, covered & ~unsplit);
    pixelsInRuns += weightApart;
  }
  apartBytes = addToList(APART, apartBytes, at, apart);
}

/** Writes four entries, and keeps as many as `members` has bits. Returns the bytes of the list. */
// @inline
function addToList(list: usize, bytes: usize, block: usize, members: i32): usize {
  const offsets = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(MEMBERS + (members << 2))));
  v128.store(list + bytes, i32x4.add(offsets, i32x4.splat(block as i32)));
  return bytes + (popcnt(members) << 2);
}

function paintListedPixels(): void {
  const cornerLink = targetAt(passLeft, passTop) + toLink;
  const pitch = (targetAt(0, 1) - targetAt(0, 0)) as u32;
  for (let entry: usize = 0, end = splitBytes; entry < end; entry += 4) {
    const at = load<usize>(entry, SPLIT);
    const place = load<u32>(at, PLACES);
    const link = cornerLink + (place >> 16) * pitch + ((place & 0xffff) << 2);
    const samples = load<u64>(at << 1, SAMPLES);
    keepTwo(link, firstUnused, samples, load<f32>(at, AREAS), load<u32>(at, PAINTED), load<u32>(at, BACKDROPS));
  }
  // WebAssembly has no prefetch. These loads wait for the fragments of many pixels at once, where painting would wait for
  // each in turn. Their result is stored only so that the compiler keeps them.
  let fetched = 0;
  for (let entry: usize = 0, end = apartBytes; entry < end; entry += 4) {
    const place = load<u32>(load<usize>(entry, APART), PLACES);
    fetched |= load<i32>(load<usize>(cornerLink + (place >> 16) * pitch + ((place & 0xffff) << 2)));
  }
  store<i32>(PAINTED, fetched);
  for (let entry: usize = 0, end = apartBytes; entry < end; entry += 4) {
    const at = load<usize>(entry, APART);
    const place = load<i32>(at, PLACES);
    const area = load<f32>(at, AREAS);
    const samples = select<u64>(ALL_SAMPLES, load<u64>(at << 1, SAMPLES), area === 1);
    paintPixel(passLeft + (place & 0xffff), passTop + (place >> 16), samples, area, 1);
  }
  splitBytes = 0;
  apartBytes = 0;
}

// @inline
function isUnclipped(x: i32, y: i32): bool {
  return load<i32>(clipAt(x, y)) === -1 && !(clipHasLinks && v128.any_true(i32x4.shl(v128.load(clipLinkAt(x, y)), 31)));
}

// @inline
function shadeFour(x: i32, y: i32): v128 {
  const colors = v128.load(shade(x, y, 4));
  return opacity === 255 ? colors : scalePixels(colors, i16x8.splat(opacity as i16));
}

// @inline
function mixFour(from: v128, to: v128, share: v128): v128 {
  const kept = complement(share);
  return packProducts(
    i16x8.add(i16x8.mul(redBlue(from), kept), i16x8.mul(redBlue(to), share)),
    i16x8.add(i16x8.mul(greenAlpha(from), kept), i16x8.mul(greenAlpha(to), share)),
  );
}

/** Coverage that comes without samples. */
function paintCoverageSpans(): void {
  for (let span = SPANS, end = joinBlocks(); span < end; span += SPAN_BYTES) {
    const x = fieldOf(span, Span.X);
    const y = fieldOf(span, Span.Y);
    const length = fieldOf(span, Span.Length);
    const coverage = fieldOf(span, Span.Coverage) as u32;
    if (coverage === 255) {
      paintFullRun(x, y, length);
      continue;
    }
    for (let i = 0; i < length; i++) {
      const level = coverage > 255 ? (load<u8>(coverage + i) as u32) : coverage;
      if (level > 0) paintPixel(x + i, y, ALL_SAMPLES, 1, level === 255 ? 1 : (level as f32) * PER_BYTE);
    }
  }
}

// @inline
function clipLinkAt(x: i32, y: i32): usize {
  return (clipAt(x, y) << 2) + toClipLink;
}

function paintFullRun(x: i32, y: i32, length: i32): void {
  const links = targetAt(x, y) + toLink;
  pixelsInRuns += length;
  if (!isShaded && clipPitch === 0 && color >= 0xff000000) {
    paintSolid(targetAt(x, y), length, i32x4.splat(color));
    forgetFragments(links, length);
    return;
  }
  // A surface without links stands in with the target's.
  const clipLinks = clipHasLinks ? clipLinkAt(x, y) : links;
  const paintLinks = paintHasLinks() ? shade(x, y, 1) + layerLinks : links;
  const softClip = clipPitch !== 0 && !clipHasLinks ? clipAt(x, y) : 0;
  for (let start = 0; start < length; ) {
    let end = start;
    for (; softClip === 0 && end + 4 <= length; end += 4) {
      const four = v128.or(v128.load(links + (end << 2)), v128.load(clipLinks + (end << 2)));
      if (v128.any_true(i32x4.shl(v128.or(four, v128.load(paintLinks + (end << 2))), 31))) break;
    }
    for (; end < length; end++) {
      const any =
        load<i32>(links + (end << 2)) | load<i32>(clipLinks + (end << 2)) | load<i32>(paintLinks + (end << 2));
      if ((any & IN_USE) !== 0 || (softClip !== 0 && ((load<u8>(softClip + end) + 1) & 0xfe) !== 0)) break;
    }
    if (end > start) paintPlainRun(x + start, y, end - start);
    if (end < length) paintPixel(x + end, y, ALL_SAMPLES, 1, 1);
    start = end + 1;
  }
}

// @inline
function forgetFragments(links: usize, length: i32): void {
  const kept = i32x4.splat(~IN_USE);
  let at = links;
  const end = links + (length << 2);
  for (; at + 16 <= end; at += 16) v128.store(at, v128.and(v128.load(at), kept));
  for (; at < end; at += 4) store<i32>(at, load<i32>(at) & ~IN_USE);
}

function paintPlainRun(x: i32, y: i32, length: i32): void {
  putSpan(RUN, x, y, length, 255);
  if (!isShaded) paintClippedColor(RUN, color);
  else
    for (let done = 0; done < length; done += CHUNK)
      paintChunk(RUN, done, min(length - done, CHUNK), opacity, blendMode);
}

// @inline
function faded(pixel: u32, alpha: i32): u32 {
  return alpha === 255 ? pixel : i32x4.extract_lane(scalePixels(i32x4.splat(pixel), i16x8.splat(alpha as i16)), 0);
}

function paintPixel(x: i32, y: i32, samples: u64, area: f32, fade: f32): void {
  pixelsApart++;
  if (isShaded || clipPitch !== 0) paintThrough(x, y, samples, area, fade);
  else paintPart(targetAt(x, y), samples, area, fade, color);
}

/** One part of a pixel in one colour. */
// @inline
function paintPart(pixel: usize, samples: u64, area: f32, fade: f32, source: u32): void {
  const link = pixel + toLink;
  const isPlain = (load<i32>(link) & IN_USE) === 0;
  if (area * fade === 1 && (isPlain || (source >= 0xff000000 && blendMode === Blend.Normal))) {
    store<u32>(pixel, composite(source, load<u32>(pixel), blendMode));
    store<i32>(link, load<i32>(link) & ~IN_USE);
  } else if (area * fade === 1 && blendMode === Blend.Normal && !mixesLight) {
    tintFragments(pixel, link, source);
  } else if (isPlain && (fade === 1 || !hasSamples)) {
    const backdrop = load<u32>(pixel);
    const painted = composite(source, backdrop, blendMode);
    if (painted === backdrop) return;
    keepTwo(link, firstUnused, hasSamples ? samples : 0, area * fade, painted, backdrop);
    store<u32>(pixel, mixPixels(backdrop, painted, area * fade));
  } else {
    openPixel(pixel, link);
    coverPart(samples, area, fade, source);
    closePixel(pixel, link, firstUnused);
  }
}

// @inline
function coverPart(samples: u64, area: f32, fade: f32, source: u32): void {
  if (hasSamples) cover(samples, area, fade, source, blendMode);
  else cover(0, area * fade, 1, source, blendMode);
}

/** A layer and a clip may have fragments of their own in the pixel, and each pair of those paints what the two share. */
function paintThrough(x: i32, y: i32, samples: u64, area: f32, coverage: f32): void {
  const clipLink = clipHasLinks ? load<usize>(clipLinkAt(x, y)) : 0;
  let alpha = clipPitch === 0 ? 255 : (load<u8>(clipAt(x, y)) as i32);
  if (alpha === 0 && (clipLink & IN_USE) === 0) return;
  // A clip that keeps no fragments holds coverage. One that does holds opacity, where it has none in use.
  const fade = clipHasLinks || alpha === 255 ? coverage : coverage * (alpha as f32) * PER_BYTE;
  if (!clipHasLinks) alpha = 255;
  const shaded = isShaded ? shade(x, y, 1) : 0;
  const source = isShaded ? load<u32>(shaded) : color;
  const paintLink = paintHasLinks() ? load<usize>(shaded + layerLinks) : 0;
  const pixel = targetAt(x, y);
  if (((clipLink | paintLink) & IN_USE) === 0) {
    if (source !== 0) paintPart(pixel, samples, area, fade, faded(faded(source, opacity), alpha));
    return;
  }
  const all = hasSamples ? ALL_SAMPLES : 0;
  putFragment(WHOLE_PAINT, all, 1, source);
  putFragment(WHOLE_CLIP, all, 1, alpha << 24);
  const paints = (paintLink & IN_USE) !== 0 ? paintLink ^ IN_USE : WHOLE_PAINT;
  const clips = (clipLink & IN_USE) !== 0 ? clipLink ^ IN_USE : WHOLE_CLIP;
  openPixel(pixel, pixel + toLink);
  for (let i = paints; i < paints + FRAGMENTS_BYTES && exists(fragmentAt(i)); i += FRAGMENT_BYTES) {
    const paint = fragmentAt(i);
    const paintSamples = samples & paint.samples;
    const paintArea = sharedArea(samples, area, paint.samples, paint.area);
    for (let j = clips; j < clips + FRAGMENTS_BYTES && exists(fragmentAt(j)); j += FRAGMENT_BYTES) {
      const clip = fragmentAt(j);
      const part = faded(faded(paint.color, opacity), clip.color >>> 24);
      if (part === 0) continue;
      coverPart(paintSamples & clip.samples, sharedArea(paintSamples, paintArea, clip.samples, clip.area), fade, part);
    }
  }
  closePixel(pixel, pixel + toLink, firstUnused);
}
