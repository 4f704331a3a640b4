// Scan converts outlines. A point sampler applies the fill rule to each sample's winding number. Area and cone add up what
// each edge contributes, which is the true coverage only of a simple outline, so any other is simplified first.
// A dense outline takes neither way.
import { COST } from '../base/costs.js';
import { FillRule, MOST_DENSE_SIDE, Sampler, Simplified } from '../base/kernel-contract.js';
import type { Matrix } from '../geometry/matrix.js';
import type { Pen } from '../geometry/pen.js';
import type { Primitive } from '../geometry/primitive.js';
import { EVERYWHERE, hasArea, inflate, intersect } from '../geometry/rect.js';
import { simplifyOutline } from './build-outline.js';
import { linesIfDense, scanDense } from './dense.js';
import { kernels } from './heap.js';
import { GUARD_BAND, withOutline } from './outline.js';
import { fitsWithin, partsOf, type ScanTarget, scanOutline } from './scan.js';

/** The work for each cell that an edge touches, how far the edge reaches, and whether the outline must be simple. */
const SAMPLERS = {
  [Sampler.Area]: { work: COST.areaCell, margin: 0, sums: true },
  [Sampler.Adaptive]: { work: COST.sampledCell, margin: 0, sums: true },
  [Sampler.Cone]: { work: COST.coneCell, margin: 1, sums: true },
  [Sampler.Points]: { work: COST.pointCell, margin: 0, sums: false },
  [Sampler.Jitter]: { work: COST.jitteredCell, margin: 0, sums: false },
} as const;

export interface ScanMethod {
  readonly sampler: keyof typeof SAMPLERS;
  /** In device pixels. */
  readonly tolerance: number;
}

/** A dense outline has to be right in all of each tile that the window, and the cone round it, touch. */
const TILE_MARGIN = 10;

/** Scan converts the outline of a fill, or with a pen that of a stroke. */
export function scanShape(
  primitive: Primitive,
  pen: Pen | undefined,
  rule: FillRule,
  m: Matrix,
  method: ScanMethod,
  target: ScanTarget,
): void {
  const { window, scissor, budget, outlines } = target;
  if (!fitsWithin(window, MOST_DENSE_SIDE, MOST_DENSE_SIDE)) {
    for (const part of partsOf(target, MOST_DENSE_SIDE, MOST_DENSE_SIDE))
      scanShape(primitive, pen, rule, m, method, part);
    return;
  }
  const { sampler, tolerance } = method;
  const { work, margin, sums } = SAMPLERS[sampler];
  const denseLines = linesIfDense(primitive, pen, m, budget);
  if (denseLines > 0) {
    const view = { matrix: m, bounds: inflate(window, TILE_MARGIN), tolerance, budget };
    const limit = intersect(inflate(window, MOST_DENSE_SIDE), scissor);
    if (!hasArea(limit)) return;
    withOutline(primitive, pen, view, limit, (outline) => {
      kernels.setSampler(sampler, rule);
      scanDense(outline, denseLines, margin, target);
      return true;
    });
    return;
  }
  const bounds = margin === 0 ? window : inflate(window, margin);
  const unclipped = sums ? bounds : GUARD_BAND;
  const limit = scissor === EVERYWHERE ? unclipped : intersect(unclipped, scissor);
  if (!hasArea(limit)) return;
  const view = { matrix: m, bounds, tolerance, budget, outlines, rule: sums ? rule : undefined };
  withOutline(primitive, pen, view, limit, (outline) => {
    const { cells, bytes, isSimple, canGrow } = outline;
    const result = !sums || isSimple ? Simplified.Simple : simplifyOutline(rule, cells, budget);
    if (result === Simplified.OutOfRoom && canGrow) return false;
    kernels.setSampler(sampler, sums && result === Simplified.Simple ? FillRule.NonZero : rule);
    // The survey can miss a knot that is small against its path.
    if (result !== Simplified.Simple) scanDense(outline, kernels.linesFor(cells + bytes / 64), margin, target);
    else scanOutline(margin, cells * work, bytes, target);
    return true;
  });
}
