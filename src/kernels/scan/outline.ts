// Takes the clipped outline through the accumulator, a pass of rows at a time. Each pass leaves the accumulator empty.

import { FillRule, Sampler } from '../../base/kernel-contract';
import { ceilInt, floorInt } from '../scalars';
import { outlineHigh, outlineLow } from '../shape/clip';
import { outlineStart } from '../shape/outline';
import { xOf, yOf } from '../shape/vector';
import { firstFree } from '../shape/workspace';
import { depositArea } from './area';
import { beginPass } from './cells';
import { prepareCone } from './cone';
import { depositCone } from './cone-fill';
import { depositJittered, depositPoints } from './points';
import { sweep } from './sweep';

// The pixels that are still to be scanned.
let left = 0;
let top = 0;
let right = 0;
let bottom = 0;

/** Aims at the pixels of a window that the clipped outline comes within `margin` of, and returns their number. */
export function beginScan(windowLeft: i32, windowTop: i32, windowRight: i32, windowBottom: i32, margin: i32): f64 {
  top = bottom;
  if (outlineStart === firstFree) return 0;
  left = max(floorInt(xOf(outlineLow)) - margin, windowLeft);
  right = min(ceilInt(xOf(outlineHigh)) + margin, windowRight);
  bottom = min(ceilInt(yOf(outlineHigh)) + margin, windowBottom);
  top = left < right ? max(floorInt(yOf(outlineLow)) - margin, windowTop) : bottom;
  return top < bottom ? ((right - left) as f64) * (bottom - top) : 0;
}

/** Scan converts the next rows of the outline, and returns whether more are left. */
export function scanNextPass(sampler: Sampler, rule: FillRule): bool {
  if (sampler === Sampler.Cone) prepareCone();
  top = beginPass(left, top, right, bottom);
  for (let contour = outlineStart; contour < firstFree; contour = load<usize>(contour)) {
    const end = load<usize>(contour);
    if (sampler === Sampler.Area) depositArea(contour + 16, end);
    else depositSamples(contour + 16, end, sampler);
  }
  sweep(rule);
  return top < bottom;
}

function depositSamples(start: usize, end: usize, sampler: Sampler): void {
  for (let from = end - 16, to = start; to < end; from = to, to += 16) {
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
