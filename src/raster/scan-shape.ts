// Scan converts outlines. A point sampler applies the fill rule to each sample's winding number. Area and cone add up what
// each edge contributes, which is the true coverage only of a simple outline, so any other is simplified first.
import { COST } from '../base/costs.js';
import { FillRule, Sampler, Simplified } from '../base/kernel-contract.js';
import type { Matrix } from '../geometry/matrix.js';
import type { Pen } from '../geometry/pen.js';
import type { Primitive } from '../geometry/primitive.js';
import { areaOf, EVERYWHERE, hasArea, inflate, intersect } from '../geometry/rect.js';
import { simplifyOutline } from './build-outline.js';
import { kernels } from './heap.js';
import { GUARD_BAND, type Outline, withOutline } from './outline.js';
import { columnsOf, isTooWide, type ScanTarget, scanOutline } from './scan.js';

/** The work for each cell that an edge touches, how far the edge reaches, and what takes an outline that is too tangled. */
const SAMPLERS = {
  [Sampler.Area]: {
    work: COST.areaCell,
    margin: 0,
    byLines: { sampler: Sampler.AreaByLines, work: COST.lineCrossing },
  },
  [Sampler.Cone]: {
    work: COST.coneCell,
    margin: 1,
    byLines: { sampler: Sampler.ConeByLines, work: COST.lineCrossingUnderCone },
  },
  [Sampler.Points]: { work: COST.pointCell, margin: 0, byLines: undefined },
  [Sampler.Jitter]: { work: COST.jitteredCell, margin: 0, byLines: undefined },
} as const;

export interface ScanMethod {
  readonly sampler: keyof typeof SAMPLERS;
  /** In device pixels. */
  readonly tolerance: number;
}

/** A tangle gets as many lines in each row as this much work pays for. The first few are worth more. */
const WORK_FOR_A_TANGLE = 4e8;
const WORK_FOR_FEW_LINES = 2e9;
const FEW_LINES = 4;
const MOST_LINES = 256;

/** Scan converts the outline of a fill, or with a pen that of a stroke. */
export function scanShape(
  primitive: Primitive,
  pen: Pen | undefined,
  rule: FillRule,
  m: Matrix,
  method: ScanMethod,
  target: ScanTarget,
): void {
  if (isTooWide(target)) {
    for (const column of columnsOf(target)) scanShape(primitive, pen, rule, m, method, column);
    return;
  }
  const { window, scissor, budget, stencils } = target;
  const { sampler, tolerance } = method;
  const { work, margin, byLines } = SAMPLERS[sampler];
  const bounds = margin === 0 ? window : inflate(window, margin);
  const unclipped = byLines ? bounds : GUARD_BAND;
  const limit = scissor === EVERYWHERE ? unclipped : intersect(unclipped, scissor);
  if (!hasArea(limit)) return;
  const view = { matrix: m, bounds, tolerance, budget, stencils, rule: byLines && rule };
  withOutline(primitive, pen, view, limit, (outline) => {
    const { cells, bytes, isSimple, canGrow } = outline;
    const result = !byLines || isSimple ? Simplified.Simple : simplifyOutline(rule, cells, budget);
    if (result === Simplified.OutOfRoom && canGrow) return false;
    if (byLines && result !== Simplified.Simple) return scanTangle(outline, byLines, rule, margin, target);
    kernels.setSampler(sampler, byLines ? FillRule.NonZero : rule, 1);
    scanOutline(margin, cells * work, bytes, target);
    return true;
  });
}

/** Returns whether there was room. */
function scanTangle(
  { cells, bytes }: Outline,
  { sampler, work }: { readonly sampler: Sampler; readonly work: number },
  rule: FillRule,
  margin: number,
  target: ScanTarget,
): boolean {
  kernels.reserveEdgeTable();
  if (kernels.workspaceEnd() === 0) return false;
  const workPerLine = (cells + bytes / 32) * work + areaOf(target.window) * COST.lineSearchedPixel;
  const linesFor = (allowed: number, most: number): number =>
    Math.min(2 ** Math.floor(Math.log2(allowed / workPerLine)), most);
  const lines = Math.max(linesFor(WORK_FOR_A_TANGLE, MOST_LINES), linesFor(WORK_FOR_FEW_LINES, FEW_LINES), 1);
  kernels.setSampler(sampler, rule, lines);
  scanOutline(margin, workPerLine * lines, bytes, target);
  return true;
}
