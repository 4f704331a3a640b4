// Coverage of an outline that is too tangled to simplify. The fill rule is applied on several lines in each row of
// pixels, each of which stands for a strip, so the cost follows the length of the edges and not their crossings.

import { FillRule } from '../../base/kernel-contract';
import { clampInt, floorInt, nearestInt } from '../scalars';
import {
  addToCell,
  cellsOfRow,
  FULL,
  markCell,
  markCells,
  marksOfRow,
  passBottom,
  passLeft,
  passTop,
  passWidth,
} from './cells';
import { quadrant } from './cone';
import { BORDERS, buildEdgeTable, crossLine, enterRow, MOST_SAMPLES_ACROSS } from './edge-table';

const MOST_SAMPLES_PER_PIXEL = 64;

/** `lines` is a power of two. */
export function depositSublines(rule: FillRule, lines: i32, isCone: bool): void {
  const margin = isCone as i32;
  const left = passLeft - margin;
  const right = passLeft + passWidth + margin;
  const perPixel = min(MOST_SAMPLES_PER_PIXEL, 1 << (31 - clz(MOST_SAMPLES_ACROSS / (right - left)))) as f64;
  const thickness = 1 / (lines as f64);
  buildEdgeTable(passTop - margin, passBottom + margin, lines);
  for (let row = passTop - margin; row < passBottom + margin; row++) {
    for (let line = 0; line < lines && enterRow(row); line++) {
      const y = (row as f64) + ((line as f64) + 0.5) * thickness;
      const filled = crossLine(y, y + thickness, left, right, perPixel, rule);
      for (let border: usize = 0; border < filled; border += 4) {
        const x = (load<i32>(border, BORDERS) as f64) / perPixel - (margin as f64);
        const sign = 1 - ((border & 4) as i32) / 2;
        if (isCone) addStripUnderCone(x, y - thickness / 2, y + thickness / 2, sign);
        else addStrip(x, row, sign * (FULL / lines));
      }
    }
  }
}

/** Adds all of a strip that is to the right of `x`, which counts from the left of the pass. */
// @inline
function addStrip(x: f64, row: i32, amount: i32): void {
  const column = floorInt(x);
  const beyond = nearestInt((x - (column as f64)) * (amount as f64));
  addToCell(cellsOfRow(row), column, amount - beyond);
  addToCell(cellsOfRow(row), column + 1, beyond);
  markCells(marksOfRow(row), column, column + 1);
}

/** The same under the cone, which reaches the strip from two rows and its end from two columns. */
function addStripUnderCone(x: f64, top: f64, bottom: f64, sign: i32): void {
  const firstRow = floorInt((top + bottom) / 2 - 0.5);
  const firstColumn = floorInt(x - 0.5);
  for (let row = max(firstRow, passTop); row < min(firstRow + 2, passBottom); row++) {
    const above = top - (row as f64) - 0.5;
    const below = bottom - (row as f64) - 0.5;
    const half = quadrant(1, below) - quadrant(1, above);
    let before = 0;
    for (let column = firstColumn; column <= firstColumn + 2; column++) {
      const end = x - (column as f64) - 0.5;
      const volume = column === firstColumn + 2 ? 2 * half : half - quadrant(end, below) + quadrant(end, above);
      const coverage = nearestInt(volume * FULL) * sign;
      const cell = clampInt(column, 0, passWidth);
      addToCell(cellsOfRow(row), cell, coverage - before);
      markCell(marksOfRow(row), cell);
      before = coverage;
    }
  }
}
