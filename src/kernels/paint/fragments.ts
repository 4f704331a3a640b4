// A pixel that edges cross remembers its fragments, after Carpenter's A-buffer: parts that do not overlap, each with a
// colour, an area and the samples that lie in it. Paint over part of the pixel splits them. The samples say which fragments
// it meets, and its exact area says how much it takes from them in all. So a lone edge has its exact area, and neighbours
// whose samples add up leave no seam.
//
// A pixel keeps four fragments at most, by mixing the two that differ least, and the surface always holds their mean.

import { Blend, FRAGMENTS_BYTES } from '../../base/kernel-contract';
import { sourceOver } from '../lanes';
import { luminanceMask } from '../pixels';
import { larger, smaller } from '../scalars';
import { ALL_SAMPLES } from '../scan/samples';
import { blendPixels } from './blend';
import { mixPixels, pixelOf, summand } from './mix';

@unmanaged
export class Fragment {
  samples: u64 = 0;
  /** A share of the pixel. Where a pixel has fewer than four fragments, the others have neither area nor samples. */
  area: f32 = 0;
  color: u32 = 0;
}

export const FRAGMENT_BYTES = 16;

// @inline
export function fragmentAt(address: usize): Fragment {
  return changetype<Fragment>(address);
}

// @inline
export function putFragment(at: usize, samples: u64, area: f32, color: u32): usize {
  fragmentAt(at).samples = samples;
  fragmentAt(at).area = area;
  fragmentAt(at).color = color;
  return at + FRAGMENT_BYTES;
}

// @inline
export function exists(fragment: Fragment): bool {
  return fragment.area > 0 || fragment.samples !== 0;
}

/**
 * Beside each pixel, a surface has a link: the address of the pixel's fragments, once it has had any, with this bit set
 * while they are in use. Before the links is the address of the first unused fragments.
 */
export const IN_USE = 1;

/** Areas come from bytes or from sums, so what is left of one below this is rounding error. */
const LEAST_AREA: f32 = 1.5 / 255;
/** An area is not moved further than this from its share of the samples, or many tiny shapes would let it drift. */
const MOST_DRIFT: f32 = 0.08;
const PER_SAMPLE: f32 = 1.0 / 64;

/** Without samples, paint takes the same share of every fragment. They then only keep coverage apart from opacity. */
export let hasSamples = false;

export function setSampling(isOn: bool): void {
  hasSamples = isOn;
}

// The pixel that is being painted. Its own fragments come first, and then those that paint has taken from them: from each of
// four, for each of a layer's four, through each of a clip's four.
const WORK = memory.data(FRAGMENTS_BYTES + 64 * FRAGMENT_BYTES, 64);
const TAKEN = WORK + FRAGMENTS_BYTES;
let ownEnd: usize = 0;
let takenEnd: usize = 0;
/** For each of its own fragments, as float32s, the share of the samples that the paint covers. */
const SHARES = memory.data(16, 16);
const PAIR = memory.data(32, 16);

/** Paints one colour over another. */
// @inline
export function composite(source: u32, backdrop: u32, mode: Blend): u32 {
  if (mode === Blend.Normal) {
    if (source >= 0xff000000) return source;
    return i32x4.extract_lane(sourceOver(i32x4.splat(source), i32x4.splat(backdrop)), 0);
  }
  store<u32>(PAIR, backdrop);
  store<u32>(PAIR, source, 16);
  blendPixels(PAIR, PAIR + 16, 1, mode);
  return load<u32>(PAIR);
}

// @inline
function fragmentsFor(link: usize, firstUnused: usize): usize {
  const own = load<usize>(link) & ~IN_USE;
  const unused = load<usize>(firstUnused);
  const fragments = select(unused, own, own === 0);
  store<usize>(firstUnused, select(unused + FRAGMENTS_BYTES, unused, own === 0));
  store<usize>(link, fragments | IN_USE);
  return fragments;
}

/** The first edge in a pixel. `color` is that of the painted part. */
// @inline
export function keepTwo(link: usize, firstUnused: usize, samples: u64, area: f32, color: u32, backdrop: u32): void {
  const fragments = fragmentsFor(link, firstUnused);
  putFragment(fragments, hasSamples ? ~samples : 0, 1 - area, backdrop);
  putFragment(fragments + FRAGMENT_BYTES, samples, area, color);
  v128.store(fragments, i32x4.splat(0), 32);
  v128.store(fragments, i32x4.splat(0), 48);
}

/** Paints a translucent colour over all of a pixel. In sRGB that does to the mean what it does to each fragment. */
// @inline
export function tintFragments(pixel: usize, link: usize, color: u32): void {
  const first = (load<usize>(link) ^ IN_USE) + offsetof<Fragment>('color');
  const source = i32x4.splat(color);
  let colors = v128.load32_lane(first + FRAGMENT_BYTES, v128.load32_zero(first), 1);
  colors = v128.load32_lane(first + 3 * FRAGMENT_BYTES, v128.load32_lane(first + 2 * FRAGMENT_BYTES, colors, 2), 3);
  colors = sourceOver(source, colors);
  v128.store32_lane(first, colors, 0);
  v128.store32_lane(first + FRAGMENT_BYTES, colors, 1);
  v128.store32_lane(first + 2 * FRAGMENT_BYTES, colors, 2);
  v128.store32_lane(first + 3 * FRAGMENT_BYTES, colors, 3);
  v128.store32_lane(pixel, sourceOver(source, v128.load32_zero(pixel)), 0);
}

/** Takes up a pixel for `cover`. */
// @inline
export function openPixel(pixel: usize, link: usize): void {
  const fragments = load<usize>(link) ^ IN_USE;
  takenEnd = TAKEN;
  if ((fragments & IN_USE) !== 0) {
    ownEnd = putFragment(WORK, hasSamples ? ALL_SAMPLES : 0, 1, load<u32>(pixel));
    return;
  }
  ownEnd = WORK;
  for (let at = fragments; at < fragments + FRAGMENTS_BYTES && exists(fragmentAt(at)); at += FRAGMENT_BYTES) {
    v128.store(ownEnd, v128.load(at));
    ownEnd += FRAGMENT_BYTES;
  }
}

/**
 * Paints a part of the open pixel, which must not overlap the others that it has had. `fade` is a coverage whose samples
 * are not known, and that therefore mixes the paint into each fragment.
 */
export function cover(samples: u64, area: f32, fade: f32, color: u32, mode: Blend): void {
  // The areas that the samples give to the paint and leave, in the fragments that it covers wholly, partly and not at all.
  let whole: f32 = 0;
  let partIn: f32 = 0;
  let partOut: f32 = 0;
  let missed: f32 = 0;
  let slivers: f32 = 0;
  for (let at = WORK; at < ownEnd; at += FRAGMENT_BYTES) {
    const own = fragmentAt(at);
    const inside = own.samples & samples;
    if (own.samples === 0 && hasSamples && own.color !== color) {
      slivers += own.area;
    } else if (inside === 0) {
      missed += own.area;
    } else if (inside === own.samples) {
      whole += own.area;
    } else {
      const share = (popcnt(inside) as i32 as f32) / (popcnt(own.samples) as i32 as f32);
      store<f32>(SHARES + ((at - WORK) >> 2), share);
      partIn += own.area * share;
      partOut += own.area - own.area * share;
    }
  }

  // What the exact area has more goes first to slivers, which no sample can vouch for, and then to the parts.
  let excess = area - whole - partIn;
  const ofSlivers = shareOf(excess, slivers);
  excess -= ofSlivers * slivers;
  const gained = shareOf(excess, partOut);
  const lost = shareOf(-excess, partIn);
  const ofMissed: f32 = samples === 0 ? shareOf(excess, missed) : 0;
  const ofWhole: f32 = samples === ALL_SAMPLES && -excess > LEAST_AREA ? 1 - shareOf(-excess, whole) : 1;

  for (let at = WORK; at < ownEnd; at += FRAGMENT_BYTES) {
    const own = fragmentAt(at);
    const inside = own.samples & samples;
    const outside = own.samples ^ inside;
    let kept = own.area;
    if (own.samples === 0 && hasSamples && own.color !== color) {
      kept -= kept * ofSlivers;
      if (ofSlivers > 0 && kept < LEAST_AREA) kept = 0;
    } else if (inside === 0) {
      kept -= kept * ofMissed;
    } else if (outside === 0) {
      kept -= kept * ofWhole;
    } else {
      const share = load<f32>(SHARES + ((at - WORK) >> 2));
      kept *= (1 - share) * (1 - gained) + share * lost;
    }
    if (outside !== 0 && kept !== own.area) {
      const sampled = (popcnt(outside) as i32 as f32) * PER_SAMPLE;
      kept = smaller(smaller(larger(kept, sampled - MOST_DRIFT), sampled + MOST_DRIFT), own.area);
    }
    if (kept === own.area && inside === 0) continue;
    const painted = composite(color, own.color, mode);
    addTaken(inside, own.area - kept, fade < 1 ? mixPixels(own.color, painted, fade) : painted);
    own.samples = outside;
    own.area = kept;
  }
}

/** From 0 to 1, and 0 for none of nothing. */
// @inline
function shareOf(part: f32, total: f32): f32 {
  return smaller(1, larger(0, part / total));
}

/** Fragments of one colour are one. */
// @inline
function addTaken(samples: u64, area: f32, color: u32): void {
  let at = TAKEN;
  while (at < takenEnd && fragmentAt(at).color !== color) at += FRAGMENT_BYTES;
  if (at === takenEnd) takenEnd = putFragment(at, 0, 0, color);
  fragmentAt(at).samples |= samples;
  fragmentAt(at).area += area;
}

/** Keeps the fragments of the open pixel, and writes their mean. */
export function closePixel(pixel: usize, link: usize, firstUnused: usize): void {
  for (let at = WORK; at < ownEnd; at += FRAGMENT_BYTES) {
    const own = fragmentAt(at);
    if (exists(own)) addTaken(own.samples, own.area, own.color);
  }
  while (takenEnd > TAKEN + FRAGMENTS_BYTES) mixNearest();
  if (takenEnd === TAKEN + FRAGMENT_BYTES) {
    store<u32>(pixel, fragmentAt(TAKEN).color);
    store<usize>(link, load<usize>(link) & ~IN_USE);
    return;
  }
  let kept = fragmentsFor(link, firstUnused);
  let sum = f32x4.splat(0);
  for (let at = 0; at < FRAGMENTS_BYTES; at += FRAGMENT_BYTES) v128.store(kept + at, sum);
  for (let at = TAKEN; at < takenEnd; at += FRAGMENT_BYTES) {
    if (!exists(fragmentAt(at))) continue;
    kept = putFragment(kept, fragmentAt(at).samples, fragmentAt(at).area, fragmentAt(at).color);
    sum = f32x4.add(sum, f32x4.mul(summand(at + offsetof<Fragment>('color')), f32x4.splat(fragmentAt(at).area)));
  }
  store<u32>(pixel, pixelOf(sum));
}

/** Mixing two fragments does no harm until just one of them is covered. It is least for those that are small or alike. */
function mixNearest(): void {
  let first = fragmentAt(TAKEN);
  let second = first;
  let leastHarm: f32 = Infinity;
  for (let i = TAKEN; i < takenEnd; i += FRAGMENT_BYTES) {
    for (let j = i + FRAGMENT_BYTES; j < takenEnd; j += FRAGMENT_BYTES) {
      const harm =
        smaller(fragmentAt(i).area, fragmentAt(j).area) * distanceOf(fragmentAt(i).color, fragmentAt(j).color);
      if (harm >= leastHarm) continue;
      leastHarm = harm;
      first = fragmentAt(i);
      second = fragmentAt(j);
    }
  }
  first.samples |= second.samples;
  first.area += second.area;
  first.color = mixPixels(first.color, second.color, shareOf(second.area, first.area));
  takenEnd -= FRAGMENT_BYTES;
  v128.store(changetype<usize>(second), v128.load(takenEnd));
}

// @inline
function distanceOf(a: u32, b: u32): f32 {
  const differences = i8x16.sub(
    i8x16.max_u(i32x4.splat(a), i32x4.splat(b)),
    i8x16.min_u(i32x4.splat(a), i32x4.splat(b)),
  );
  return i32x4.extract_lane(i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(differences)), 0) as f32;
}

/** The area that two parts of a pixel share. It is exact if one holds the other. */
// @inline
export function sharedArea(samples: u64, area: f32, otherSamples: u64, otherArea: f32): f32 {
  const shared = samples & otherSamples;
  if (hasSamples && samples === otherSamples) return smaller(area, otherArea);
  if (area === 1 || otherArea === 1 || samples === 0 || otherSamples === 0) return area * otherArea;
  return shared === samples || shared === otherSamples
    ? smaller(area, otherArea)
    : (popcnt(shared) as i32 as f32) * PER_SAMPLE;
}

/** Gives each fragment between two addresses the alpha of its luminance, as a mask needs. */
export function weighFragments(start: usize, end: usize): void {
  for (let at = start + offsetof<Fragment>('color'); at < end; at += FRAGMENT_BYTES) {
    luminanceMask(PAIR, at, 1);
    store<u8>(at, load<u8>(PAIR), 3);
  }
}
