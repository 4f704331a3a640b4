// Drives the kernels' scan converter for dense outlines: those whose edges cross too often for each crossing to be resolved.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { FEWEST_DENSE_VERBS } from '../base/kernel-contract.js';
import { type Matrix, maxScale } from '../geometry/matrix.js';
import type { Dashes, Pen } from '../geometry/pen.js';
import type { Primitive } from '../geometry/primitive.js';
import { bytesOf, setTransform, uploadPath } from './build-outline.js';
import { allocate, kernels, release, releaseAfter, roomLeft } from './heap.js';
import { type Outline, pathOf, verbCountOf } from './outline.js';
import type { ScanTarget } from './scan.js';

/** The edges are sorted in up to about this many rounds, each of which reads the outline. That saves as much memory. */
const ROUNDS = 4;
const BYTES_FOR_ONE_ROUND = 2 ** 24;

/** The least lines in each row of pixels for a dense shape, and zero for any other. */
export function linesIfDense(primitive: Primitive, pen: Pen | undefined, m: Matrix, budget: Budget): number {
  if (primitive.kind === 'glyphs' || verbCountOf(primitive) < FEWEST_DENSE_VERBS) return 0;
  const path = pathOf(primitive);
  const scale = maxScale(m);
  budget.spend(bytesOf(path) * COST.rescannedByte);
  const address = allocate(bytesOf(path));
  setTransform(m);
  const dashRate = pen?.dashes ? dashesPerUnit(pen.dashes) / scale : 0;
  const lines = kernels.surveyPath(
    uploadPath(path, address),
    path.verbs.length,
    address,
    (pen?.width ?? 0) * scale,
    dashRate,
  );
  release(address);
  budget.spend(kernels.surveyEffort() * COST.denseEffort);
  return lines;
}

function dashesPerUnit({ pattern }: Dashes): number {
  return pattern.length / 2 / pattern.reduce((sum, length) => sum + length);
}

/** Scan converts the outline that the kernels hold, with the sampler that is set. */
export function scanDense({ bytes }: Outline, leastLines: number, margin: number, target: ScanTarget): void {
  const { window, budget, take } = target;
  if (kernels.beginScan(window.left, window.top, window.right, window.bottom, margin) === 0) return;
  releaseAfter(kernels.workspaceEnd());
  const needed = kernels.planDenseScan(leastLines);
  const wanted = Math.min(kernels.denseTableBytes(), Math.max(bytes / ROUNDS, BYTES_FOR_ONE_ROUND));
  const size = needed + Math.floor(Math.max(Math.min(wanted, (roomLeft() - needed) / 2), 0));
  const address = allocate(size);
  kernels.beginDense(address, address + size);
  for (let hasMore = 1; hasMore; ) {
    hasMore = kernels.scanDense();
    budget.spend(kernels.denseEffort() * COST.denseEffort + take());
  }
  release(address);
}
