// The common case in one call: a small shape in one colour, from its geometry to its pixels. These are the stages that
// TypeScript otherwise calls one by one, so the pixels are the same. On a first run that TypeScript is interpreted.
//
// Each function returns its work. If that is negative, the shape was too large for this way, and nothing was painted.

import { FillRule, Sampler, Simplified, USUAL_WORKSPACE_BYTES } from '../base/kernel-contract';
import { paintColor } from './paint/spans';
import { setPixelGrid } from './scan/aliased';
import { reserveEdgeTable } from './scan/edge-table';
import { beginScan, scanNextPass, setSampler } from './scan/outline';
import { clipOutline } from './shape/clip';
import { expandSpine } from './shape/expand';
import { flattenPath } from './shape/flatten';
import { beginOutline, outlineStart } from './shape/outline';
import { outlineSegments } from './shape/segments';
import { placeStencil } from './shape/stencil';
import { tracePath } from './shape/trace';
import { minus, plus, vector, xOf, yOf } from './shape/vector';
import { setTransform, setView } from './shape/view';
import { firstFree, isFull, setWorkspace, usualWorkspace } from './shape/workspace';
import { effortSpent } from './simplify/effort';
import { simplifyOutline } from './simplify/simplify';

/** The work is spent afterwards, so it must be brief. */
const MOST_CELLS: f64 = 200_000;

let isAliased = false;
let windowLow = f64x2(0, 0);
let windowHigh = f64x2(0, 0);
let limitLow = f64x2(0, 0);
let limitHigh = f64x2(0, 0);
let curveTolerance: f64 = 1;

let workPerByte: f64 = 0;
let workPerCell: f64 = 0;
let workPerEffort: f64 = 0;
let workPerSweptPixel: f64 = 0;

/** Chooses between `Area` and `Centres`, and the pixels that are wanted. */
export function aimShapes(sampler: Sampler, left: f64, top: f64, right: f64, bottom: f64, allowedError: f64): void {
  isAliased = sampler === Sampler.Centres;
  windowLow = vector(left, top);
  windowHigh = vector(right, bottom);
  curveTolerance = allowedError;
}

/** The rectangle that outlines are cut to. */
export function limitShapes(left: f64, top: f64, right: f64, bottom: f64): void {
  limitLow = vector(left, top);
  limitHigh = vector(right, bottom);
}

export function setShapeCosts(perByte: f64, perCell: f64, perEffort: f64, perSweptPixel: f64): void {
  workPerByte = perByte;
  workPerCell = perCell;
  workPerEffort = perEffort;
  workPerSweptPixel = perSweptPixel;
}

/** Call it for each shape, before `setPen`. */
export function beginShape(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  const margin = f64x2.splat(isAliased ? 2 : 0);
  const low = minus(windowLow, margin);
  const high = plus(windowHigh, margin);
  setTransform(a, b, c, d, e, f);
  setView(xOf(low), yOf(low), xOf(high), yOf(high), curveTolerance);
}

/** The path is at the start of the usual workspace: its numbers, and then its verbs at `verbs`. */
export function fillPath(verbs: usize, verbCount: i32, rule: FillRule, isSimple: bool, color: u32, perPixel: f64): f64 {
  beginWorkspace(verbs + verbCount);
  beginOutline();
  flattenPath(verbs, verbCount, usualWorkspace());
  return paintOutline(rule, isSimple, color, perPixel);
}

/** A hairline is drawn without antialiasing, one pixel wide. */
export function strokePath(
  verbs: usize,
  verbCount: i32,
  isHairline: bool,
  isSimple: bool,
  color: u32,
  perPixel: f64,
): f64 {
  beginWorkspace(verbs + verbCount);
  const spine = firstFree;
  tracePath(verbs, verbCount, usualWorkspace(), false);
  if (isFull()) return -buildingWork();
  if (isHairline) {
    const cells = outlineSegments(spine, firstFree);
    return paintPasses(Sampler.Segments, FillRule.NonZero, cells, color, perPixel, buildingWork());
  }
  beginOutline();
  expandSpine(spine, outlineStart);
  return paintOutline(FillRule.NonZero, isSimple, color, perPixel);
}

export function fillStencil(stencil: usize, rule: FillRule, color: u32, perPixel: f64): f64 {
  beginWorkspace(usualWorkspace());
  beginOutline();
  placeStencil(stencil, 0, 0);
  return paintOutline(rule, true, color, perPixel);
}

// @inline
function beginWorkspace(start: usize): void {
  setWorkspace((start + 63) & ~63, usualWorkspace() + USUAL_WORKSPACE_BYTES);
}

// @inline
function buildingWork(): f64 {
  return ((firstFree - usualWorkspace()) as f64) * workPerByte + 1;
}

function paintOutline(rule: FillRule, isSimple: bool, color: u32, perPixel: f64): f64 {
  const cells = clipOutline(xOf(limitLow), yOf(limitLow), xOf(limitHigh), yOf(limitHigh));
  let work = buildingWork();
  if (isAliased) {
    reserveEdgeTable();
    return paintPasses(Sampler.Centres, rule, cells, color, perPixel, work);
  }
  if (!isSimple && cells <= MOST_CELLS && !isFull()) {
    const result = simplifyOutline(rule, cells);
    work += effortSpent() * workPerEffort;
    if (result !== Simplified.Simple) return -work;
  }
  return paintPasses(Sampler.Area, FillRule.NonZero, cells, color, perPixel, work);
}

function paintPasses(sampler: Sampler, rule: FillRule, cells: f64, color: u32, perPixel: f64, workSoFar: f64): f64 {
  if (isFull() || cells > MOST_CELLS) return -workSoFar;
  setPixelGrid(1, 1);
  setSampler(sampler, rule);
  const margin: f64 = sampler === Sampler.Segments ? 1 : 0;
  const pixels = beginScan(xOf(windowLow), yOf(windowLow), xOf(windowHigh), yOf(windowHigh), margin);
  let painted: f64 = 0;
  for (let hasMore = pixels > 0; hasMore; ) {
    hasMore = scanNextPass();
    painted += paintColor(color);
  }
  return workSoFar + cells * workPerCell + pixels * workPerSweptPixel + painted * perPixel;
}
