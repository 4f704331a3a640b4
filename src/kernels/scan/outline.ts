// Takes the clipped outline through the accumulator, a pass of rows at a time. Each pass leaves the accumulator empty.

import { FillRule, POINT_BYTES, Sampler } from '../../base/kernel-contract';
import { planDense } from '../dense/scan';
import { nearestInt } from '../scalars';
import { outlineEnd, outlineHigh, outlineLow, outlineStart } from '../shape/outline';
import { highest, lowest, minus, plus, times, vector, xOf, yOf } from '../shape/vector';
import { cellsPerPixel, coverCentres, plotSegments } from './aliased';
import { depositArea } from './area';
import { beginPass } from './cells';
import { prepareCone } from './cone';
import { depositCone } from './cone-fill';
import { depositJittered, depositPoints } from './points';
import { prepareSamples } from './samples';
import { setSampledBlocks } from './spans';
import { listBlocks, sweep, sweepCoverage } from './sweep';

// The pixels that are still to be scanned.
let left = 0;
let top = 0;
let right = 0;
let bottom = 0;

let sampler = Sampler.Area;
let rule = FillRule.NonZero;

export function setSampler(kind: Sampler, fillRule: FillRule): void {
  sampler = kind;
  rule = fillRule;
  if (kind === Sampler.Cone) prepareCone();
  if (kind === Sampler.Adaptive) prepareSamples();
}

/** Aims at the cells of a window that the clipped outline comes within `margin` of, and returns their number. */
export function beginScan(windowLeft: f64, windowTop: f64, windowRight: f64, windowBottom: f64, margin: f64): f64 {
  top = bottom;
  if (outlineStart === outlineEnd) return 0;
  const scale: f64 = sampler >= Sampler.Centres ? cellsPerPixel : 1;
  const least = vector(windowLeft, windowTop);
  const greatest = vector(windowRight, windowBottom);
  const low = highest(times(f64x2.floor(minus(outlineLow, f64x2.splat(margin))), scale), least);
  const high = lowest(times(f64x2.ceil(plus(outlineHigh, f64x2.splat(margin))), scale), greatest);
  if (!i64x2.all_true(f64x2.lt(low, high))) return 0;
  left = nearestInt(xOf(low));
  top = nearestInt(yOf(low));
  right = nearestInt(xOf(high));
  bottom = nearestInt(yOf(high));
  return ((right - left) as f64) * (bottom - top);
}

/** After `beginScan`, has `dense/scan` take over. Returns the fewest bytes that it needs. */
export function planDenseScan(leastLines: i32): f64 {
  return planDense(sampler, rule, leastLines, left, top, right, bottom);
}

/** Scan converts the next rows of the outline, and returns whether more are left. */
export function scanNextPass(): bool {
  top = beginPass(left, top, right, bottom);
  if (sampler === Sampler.Centres) {
    coverCentres(rule);
  } else if (sampler === Sampler.Segments) {
    plotSegments();
    sweepCoverage();
  } else {
    for (let contour = outlineStart; contour < outlineEnd; contour = load<usize>(contour)) {
      if (sampler <= Sampler.Adaptive)
        depositArea(contour + POINT_BYTES, load<usize>(contour), sampler === Sampler.Adaptive);
      else depositEdges(contour + POINT_BYTES, load<usize>(contour));
    }
    if (sampler === Sampler.Adaptive) setSampledBlocks(listBlocks());
    else sweep(rule);
  }
  return top < bottom;
}

function depositEdges(start: usize, end: usize): void {
  for (let from = end - POINT_BYTES, to = start; to < end; from = to, to += POINT_BYTES) {
    const isDown = load<f64>(from, 8) <= load<f64>(to, 8);
    const upper = select(from, to, isDown);
    const lower = select(to, from, isDown);
    const winding = select(1, -1, isDown);
    const x0 = load<f64>(upper);
    const y0 = load<f64>(upper, 8);
    const x1 = load<f64>(lower);
    const y1 = load<f64>(lower, 8);
    if (sampler === Sampler.Points) depositPoints(x0, y0, x1, y1, winding, 0.5, 0.5);
    else if (sampler === Sampler.Jitter) depositJittered(x0, y0, x1, y1, winding);
    else depositCone(x0, y0, x1, y1, winding);
  }
}
