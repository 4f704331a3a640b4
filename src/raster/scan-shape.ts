import { MOST_COLUMNS, Sampler } from '../base/kernel-contract.js';
import type { Matrix } from '../geometry/matrix.js';
import type { FillRule } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import type { Primitive } from '../geometry/primitive.js';
import { EVERYWHERE, hasArea, inflate, intersect, type Rect, rect } from '../geometry/rect.js';
import { kernels } from './heap.js';
import { GUARD_BAND, withOutline } from './outline.js';
import { FILL_RULES, type ScanTarget } from './scan.js';

/** The work for each cell that an edge touches, and how far the edge reaches. */
const SAMPLERS = {
  [Sampler.Area]: { work: 16, margin: 0 },
  [Sampler.Points]: { work: 8, margin: 0 },
  [Sampler.Jitter]: { work: 30, margin: 0 },
  [Sampler.Cone]: { work: 60, margin: 1 },
} as const;

export interface ScanMethod {
  readonly sampler: Sampler;
  /** In device pixels. */
  readonly tolerance: number;
}

/** Scan converts the outline of a fill, or with a pen that of a stroke. */
export function scanShape(
  primitive: Primitive,
  pen: Pen | undefined,
  rule: FillRule,
  m: Matrix,
  method: ScanMethod,
  target: ScanTarget,
): void {
  const { window, scissor, budget, stencils, take } = target;
  if (window.right - window.left > MOST_COLUMNS) {
    const middle = window.left + MOST_COLUMNS;
    scanShape(primitive, pen, rule, m, method, { ...target, window: { ...window, right: middle } });
    scanShape(primitive, pen, rule, m, method, { ...target, window: { ...window, left: middle } });
    return;
  }
  const { work, margin } = SAMPLERS[method.sampler];
  const bounds = margin === 0 ? window : inflate(window, margin);
  const unclipped = limitFor(method.sampler, bounds);
  const limit = scissor === EVERYWHERE ? unclipped : intersect(unclipped, scissor);
  if (!hasArea(limit)) return;
  const view = {
    matrix: m,
    bounds,
    tolerance: method.tolerance,
    budget,
    stencils,
    hints: method.sampler === Sampler.Area,
  };
  withOutline(primitive, pen, view, limit, (cells, bytes) => {
    const pixels = kernels.beginScan(window.left, window.top, window.right, window.bottom, margin);
    budget.spend(cells * work + pixels / 64);
    for (let hasMore = pixels; hasMore; ) {
      hasMore = kernels.scanNextPass(method.sampler, FILL_RULES[rule]);
      budget.spend(take() + bytes / 4);
    }
  });
}

/** Every sampler skips the rows that are not wanted. Only point samplers can skip columns too. */
function limitFor(sampler: Sampler, { left, right }: Rect): Rect {
  return sampler === Sampler.Area || sampler === Sampler.Cone
    ? rect(left, GUARD_BAND.top, right, GUARD_BAND.bottom)
    : GUARD_BAND;
}
