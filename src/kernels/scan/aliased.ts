// No antialiasing. Geometry is in output pixels here, each of which is a square of cells: one, or in `supersample`
// several. The algorithms find the same pixels whatever the pass, so clipping moves none.

import { FillRule, POINT_BYTES } from '../../base/kernel-contract';
import { ceilInt, floorInt, nearestInt } from '../scalars';
import { heightOf, outlineEnd, outlineStart } from '../shape/outline';
import { cellsOfRow, FULL, FULL_BITS, markCell, marksOfRow, passBottom, passLeft, passTop, passWidth } from './cells';
import { BORDERS, buildEdgeTable, crossLine, enterRow } from './edge-table';
import { putSpan, SPANS, setCoverage } from './spans';

/** Along one side. */
export let cellsPerPixel = 1;
let inkLevel = FULL;
/** The share of its coverage that a pixel keeps when it is plotted again, in 256ths. */
let keptShare = 0;

// The output pixels that the pass touches.
let left = 0;
let top = 0;
let right = 0;
let bottom = 0;

/** `ink`, from 0 to 1, is the coverage that lines and ellipses give their pixels. */
export function setPixelGrid(cellsAcross: i32, ink: f64): void {
  cellsPerPixel = cellsAcross;
  inkLevel = nearestInt(ink * FULL);
}

function findPixels(): void {
  left = floorInt((passLeft as f64) / cellsPerPixel);
  top = floorInt((passTop as f64) / cellsPerPixel);
  right = ceilInt(((passLeft + passWidth) as f64) / cellsPerPixel);
  bottom = ceilInt((passBottom as f64) / cellsPerPixel);
}

/** Covers the pixels whose centres are inside the outline. They are spans at once, and need no accumulator. */
export function coverCentres(rule: FillRule): void {
  findPixels();
  buildEdgeTable(top, bottom);
  const cells = cellsPerPixel;
  let span = SPANS;
  for (let row = top; row < bottom; row++) {
    if (!enterRow(row)) continue;
    const filled = crossLine((row as f64) + 0.5, left, right, rule);
    const endY = min((row + 1) * cells, passBottom);
    for (let border: usize = 0; border < filled; border += 8) {
      const start = max((left + load<i32>(border, BORDERS)) * cells, passLeft);
      const end = min((left + load<i32>(border + 4, BORDERS)) * cells, passLeft + passWidth);
      for (let y = max(row * cells, passTop); y < endY; y++) span = putSpan(span, start, y, end - start, 255);
    }
  }
  setCoverage(0, span);
}

/** Cells hold coverage itself here, so a pixel that is plotted twice is still painted once. */
// @inline
function plot(x: i32, y: i32): void {
  if (x < left || x >= right || y < top || y >= bottom) return;
  if (cellsPerPixel === 1) inkCell(x - passLeft, y);
  else inkSquare(x * cellsPerPixel - passLeft, y * cellsPerPixel);
}

// @inline
function inkCell(column: i32, row: i32): void {
  const cell = cellsOfRow(row) + (column << 2);
  store<i32>(cell, inkLevel + ((load<i32>(cell) * keptShare) >> 8));
  markCell(marksOfRow(row), column);
}

function inkSquare(firstColumn: i32, firstRow: i32): void {
  for (let row = max(firstRow, passTop); row < min(firstRow + cellsPerPixel, passBottom); row++) {
    for (let column = max(firstColumn, 0); column < min(firstColumn + cellsPerPixel, passWidth); column++)
      inkCell(column, row);
  }
}

/** Plots what `outlineSegments` made. Faint lines add up where they cross, as their areas would, but not where they join. */
export function plotSegments(): void {
  findPixels();
  keptShare = ((FULL - inkLevel) << 8) >> FULL_BITS;
  let runStart = outlineStart;
  for (let start = outlineStart; start < outlineEnd; start += 2 * POINT_BYTES) {
    const end = start + POINT_BYTES;
    const goesOn = start > outlineStart && isSamePoint(start - POINT_BYTES, start);
    if (!goesOn) runStart = start;
    const x = pixelAt(load<f64>(start));
    const y = pixelAt(heightOf(start));
    plotLine(x, y, pixelAt(load<f64>(end)), pixelAt(heightOf(end)), goesOn, goesOn && isSamePoint(end, runStart));
  }
}

// @inline
function isSamePoint(a: usize, b: usize): bool {
  return i64x2.all_true(f64x2.eq(v128.load(a), v128.load(b)));
}

/** A coordinate that is whole but for rounding error belongs to the pixel that it begins. */
// @inline
function pixelAt(coordinate: f64): i32 {
  return floorInt(coordinate + 1e-9);
}

/**
 * Bresenham's line: at each step along the longer axis u, the nearest pixel on the other axis v.
 * The walk goes the way in which u grows, so ties fall alike in both directions.
 */
// @inline
function plotLine(x0: i32, y0: i32, x1: i32, y1: i32, skipsStart: bool, skipsEnd: bool): void {
  if (max(y0, y1) < top || min(y0, y1) >= bottom || max(x0, x1) < left || min(x0, x1) >= right) return;
  const isSteep = abs(y1 - y0) > abs(x1 - x0);
  const du = select(y1 - y0, x1 - x0, isSteep);
  const dv = select(x1 - x0, y1 - y0, isSteep);
  const u0 = select(y0, x0, isSteep) + min(du, 0);
  const first = max(u0 + (select(skipsEnd, skipsStart, du < 0) as i32), select(top, left, isSteep));
  const last = min(u0 + abs(du) - (select(skipsStart, skipsEnd, du < 0) as i32), select(bottom, right, isSteep) - 1);
  const run = (abs(du) as i64) << 1;
  const rise = (abs(dv) as i64) << 1;
  const direction = ((du ^ dv) >> 31) | 1;
  let v = select(x0, y0, isSteep) + select(dv, 0, du < 0);
  let error = run >> 1;
  if (first > u0 && first <= last) {
    // Start with the error that the walk would have had.
    error += ((first - u0) as i64) * rise;
    v += ((error / run) as i32) * direction;
    error %= run;
  }
  for (let u = first; u <= last; u++) {
    plot(select(v, u, isSteep), select(u, v, isSteep));
    error += rise;
    v += select(direction, 0, error >= run);
    error -= select(run, 0, error >= run);
  }
}

// Where the last region of an ellipse ended.
let lastU = 0;
let lastV = 0;

/** The midpoint circle or ellipse, for radii up to 2¹³. */
export function plotEllipse(x: i32, y: i32, radiusX: i32, radiusY: i32): void {
  findPixels();
  keptShare = 0;
  if (radiusX === radiusY) {
    plotCircle(x, y, radiusX);
    return;
  }
  plotRegion(x, y, radiusX, radiusY, false);
  const flatX = lastU;
  const flatY = lastV;
  plotRegion(x, y, radiusY, radiusX, true);
  // Each region stops short of the point where the slope is 1, which can leave room for one pixel between them.
  if (lastV - flatX > 1 || flatY - lastU > 1) plotMirrored(x, y, flatX + 1, lastU + 1);
}

function plotCircle(x: i32, y: i32, radius: i32): void {
  for (let u = 0, v = radius, decision = 1 - radius; u <= v; u++) {
    plotMirrored(x, y, u, v);
    plotMirrored(x, y, v, u);
    decision += decision < 0 ? 2 * u + 3 : 2 * (u - v--) + 5;
  }
}

/** Walks from (0, b) along u. `decision` is four times b²u² + a²v² − a²b², midway between a pixel and the one below it. */
function plotRegion(x: i32, y: i32, a: i64, b: i64, isSteep: bool): void {
  lastU = floorInt(((a * a) as f64) / sqrt((a * a + b * b) as f64));
  let decision = a * a * (1 - 4 * b);
  let v = b as i32;
  for (let u = 0; u <= lastU; u++) {
    if (u > 0) decision += 4 * b * b * (2 * u - 1);
    if (u > 0 && decision >= 0 && v > 0) decision -= 8 * a * a * --v;
    plotMirrored(x, y, select(v, u, isSteep), select(u, v, isSteep));
  }
  lastV = v;
}

function plotMirrored(x: i32, y: i32, dx: i32, dy: i32): void {
  plot(x + dx, y + dy);
  plot(x - dx, y + dy);
  plot(x + dx, y - dy);
  plot(x - dx, y - dy);
}
