// Most shapes are small and of one colour. In `area` and `none` the kernels draw such a fill or stroke in one call,
// which spares a first run most of its interpreted JavaScript. Whatever they decline goes the general way.
import { COST } from '../base/costs.js';
import { type FillRule, MOST_COLUMNS, Sampler } from '../base/kernel-contract.js';
import { type Matrix, maxScale } from '../geometry/matrix.js';
import type { Pen } from '../geometry/pen.js';
import { hasSimpleOutline, type Primitive } from '../geometry/primitive.js';
import { hasArea, intersect, roundToCentres } from '../geometry/rect.js';
import { setPen, uploadPath } from '../raster/build-outline.js';
import { linesIfDense } from '../raster/dense.js';
import { kernels } from '../raster/heap.js';
import { WIDEST_HAIRLINE } from '../raster/modes/aliased.js';
import { GUARD_BAND, pathOf, TOLERANCE, verbCountOf } from '../raster/outline.js';
import { aimAt, workPerPixelOf } from '../raster/painter.js';
import { fitsWithin } from '../raster/scan.js';
import type { Canvas } from './canvas.js';

/** A longer path might not fit the usual workspace, and the time around it would not matter. */
const MOST_VERBS = 4096;

/** Draws a fill, or with a pen a stroke, in a premultiplied colour. Returns whether it could. */
export function drawSolid(
  canvas: Canvas,
  primitive: Primitive,
  pen: Pen | undefined,
  rule: FillRule,
  m: Matrix,
  pixel: number,
): boolean {
  const { mode, stencils, budget } = canvas.job;
  if (primitive.kind === 'glyphs' || pen?.dashes || verbCountOf(primitive) > MOST_VERBS) return false;
  if (canvas.job.aimedAt !== canvas && !aim(canvas)) return false;
  const scale = pen ? maxScale(m) : 0;
  const isHairline = mode.isAliased && pen !== undefined && pen.width * scale <= WIDEST_HAIRLINE;
  if (isHairline && primitive.kind === 'ellipse') return false;

  if (linesIfDense(primitive, pen, m, budget) > 0) return false;
  const path = pathOf(primitive);
  const isShared = primitive.kind === 'path' && primitive.isRepeated && !isHairline;
  const sheet =
    isShared && stencils.sheetFor(m, pen, { tolerance: TOLERANCE, budget, rule: mode.isAliased ? undefined : rule });
  const stencil = sheet && stencils.of(path, sheet);
  const perPixel = workPerPixelOf(pixel);
  kernels.beginShape(m.a, m.b, m.c, m.d, m.e, m.f);
  let work: number;
  if (stencil) {
    work = kernels.fillStencil(stencil, rule, pixel, perPixel);
  } else {
    const verbs = uploadPath(path, kernels.usualWorkspace());
    const isSimple = hasSimpleOutline(primitive, pen);
    if (pen) setPen(pen, scale);
    work = pen
      ? kernels.strokePath(verbs, path.verbs.length, isHairline, isSimple, pixel, perPixel)
      : kernels.fillPath(verbs, path.verbs.length, rule, isSimple, pixel, perPixel);
  }
  budget.spend(Math.abs(work));
  return work > 0;
}

/** Sets the kernels up for a canvas, if its shapes can be drawn this way. */
function aim(canvas: Canvas): boolean {
  const { job, surface, clip, scissor } = canvas;
  const { solidSampler: sampler, isAliased } = job.mode;
  if (sampler === undefined || !fitsWithin(canvas.window, MOST_COLUMNS)) return false;
  const window = isAliased ? intersect(canvas.window, roundToCentres(scissor)) : canvas.window;
  const limit = isAliased ? GUARD_BAND : intersect(window, scissor);
  if (!hasArea(limit)) return false;
  aimAt(surface, clip);
  kernels.aimShapes(sampler, window.left, window.top, window.right, window.bottom, TOLERANCE);
  kernels.limitShapes(limit.left, limit.top, limit.right, limit.bottom);
  const perCell = sampler === Sampler.Area ? COST.areaCell : COST.lineCrossing;
  kernels.setShapeCosts(COST.outlineByte + COST.rescannedByte, perCell, COST.simplifyingEffort, COST.sweptPixel);
  job.aimedAt = canvas;
  return true;
}
