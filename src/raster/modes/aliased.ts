// No antialiasing: each pixel is in or out. Fills go by pixel centres, and a stroke of at most one pixel
// is drawn as a line of single pixels, so that it neither vanishes nor breaks up.
import { COST } from '../../base/costs.js';
import { FillRule, MOST_COLUMNS, Sampler } from '../../base/kernel-contract.js';
import type { View } from '../../geometry/dash.js';
import { looseExtent } from '../../geometry/extent.js';
import { keepsAxes, type Matrix, maxScale, multiply, scaling } from '../../geometry/matrix.js';
import type { Pen } from '../../geometry/pen.js';
import { deviceRect, type Primitive } from '../../geometry/primitive.js';
import {
  EVERYWHERE,
  heightOf,
  inflate,
  intersect,
  type Rect,
  roundOut,
  roundToCentres,
  transformRect,
  widthOf,
} from '../../geometry/rect.js';
import { linesIfDense } from '../dense.js';
import { kernels } from '../heap.js';
import { GUARD_BAND, TOLERANCE, withOutline, withSpine } from '../outline.js';
import type { OutlineView } from '../outline-cache.js';
import { FILL_RULES, partsOf, type ScanConverter, type ScanTarget, scanBox, scanOutline, scanPasses } from '../scan.js';
import { scanShape } from '../scan-shape.js';

/** The midpoint algorithms walk the whole ellipse, seen or not. A larger one is flattened, and so culled. */
const LARGEST_RADIUS = 2 ** 13;
/** A drawing stretched by a fraction of a pixel to fill its image still has one-pixel lines. */
const WIDEST_HAIRLINE = 1.01;

/** Works in output pixels, each of which is `samples` device pixels wide. */
export class AliasedConverter implements ScanConverter {
  readonly margin: number;
  readonly #samples: number;
  readonly #fadesHairlines: boolean;

  /** With `fadesHairlines`, a stroke that is thinner than its pixels is as much fainter. */
  constructor(samples: number, fadesHairlines: boolean) {
    this.margin = 2 * samples;
    this.#samples = samples;
    this.#fadesHairlines = fadesHairlines;
  }

  fill(primitive: Primitive, rule: keyof typeof FILL_RULES, m: Matrix, target: ScanTarget): void {
    const view = this.#viewOf(m, target);
    const area = deviceRect(primitive, view.matrix);
    if (area) scanBox(this.#inDevice(roundToCentres(area)), this.#scissored(target));
    else this.#fillOutline(primitive, undefined, FILL_RULES[rule], view, this.#scissored(target));
  }

  stroke(primitive: Primitive, pen: Pen, m: Matrix, whole: ScanTarget): void {
    const target = this.#scissored(whole);
    const view = this.#viewOf(m, target);
    const scale = maxScale(view.matrix);
    if (pen.width * scale > WIDEST_HAIRLINE) {
      this.#fillOutline(primitive, pen, FillRule.NonZero, view, target);
      return;
    }
    kernels.setPixelGrid(this.#samples, this.#fadesHairlines ? Math.min(pen.width * scale, 1) : 1);
    if (!pen.dashes && isPlainEllipse(primitive, view.matrix))
      this.#plotEllipse(transformRect(view.matrix, looseExtent(primitive)), target);
    else this.#plotLines(primitive, hairlinePen(pen, 1 / scale), view, target);
  }

  #fillOutline(
    primitive: Primitive,
    pen: Pen | undefined,
    rule: FillRule,
    view: OutlineView,
    target: ScanTarget,
  ): void {
    // The edge table would visit every edge in every row, where most of a dense outline is solid.
    if (this.#samples === 1 && linesIfDense(primitive, pen, view.matrix, view.budget) > 0) {
      scanShape(primitive, pen, rule, view.matrix, { sampler: Sampler.Points, tolerance: TOLERANCE }, target);
      return;
    }
    withOutline(primitive, pen, view, GUARD_BAND, ({ cells, bytes }) => {
      kernels.reserveEdgeTable();
      if (kernels.workspaceEnd() === 0) return false;
      kernels.setPixelGrid(this.#samples, 1);
      kernels.setSampler(Sampler.Centres, rule);
      scanColumns(0, cells * COST.lineCrossing * this.#samples, bytes, target);
      return true;
    });
  }

  #plotLines(primitive: Primitive, pen: Pen, view: View, target: ScanTarget): void {
    withSpine(primitive, pen, view, (start, end) => {
      const pixels = kernels.outlineSegments(start, end);
      if (kernels.workspaceEnd() === 0) return;
      kernels.setSampler(Sampler.Segments, FillRule.NonZero);
      scanColumns(1, pixels * COST.plottedCell * this.#samples ** 2, end - start, target);
    });
  }

  #plotEllipse(bounds: Rect, target: ScanTarget): void {
    const x = Math.floor((bounds.left + bounds.right) / 2);
    const y = Math.floor((bounds.top + bounds.bottom) / 2);
    const radiusX = Math.round(widthOf(bounds) / 2);
    const radiusY = Math.round(heightOf(bounds) / 2);
    scanPasses(intersect(this.#inDevice(roundOut(inflate(bounds, 2))), target.window), target, () => {
      target.budget.spend(4 * (radiusX + radiusY) * COST.plottedCell * this.#samples);
      kernels.plotEllipse(x, y, radiusX, radiusY);
      kernels.sweepCoverage();
    });
  }

  #viewOf(m: Matrix, { window, budget, outlines }: ScanTarget): OutlineView {
    const matrix = this.#samples === 1 ? m : multiply(scaling(1 / this.#samples), m);
    return { matrix, bounds: inflate(this.#inPixels(window), 2), tolerance: TOLERANCE, budget, outlines };
  }

  /** The scissor keeps whole pixels, so it only narrows the window. */
  #scissored(target: ScanTarget): ScanTarget {
    if (target.scissor === EVERYWHERE) return target;
    const window = intersect(target.window, this.#inDevice(roundToCentres(this.#inPixels(target.scissor))));
    return { window, scissor: EVERYWHERE, budget: target.budget, outlines: target.outlines, take: target.take };
  }

  #inPixels(device: Rect): Rect {
    return this.#samples === 1 ? device : transformRect(scaling(1 / this.#samples), device);
  }

  #inDevice(pixels: Rect): Rect {
    return this.#samples === 1 ? pixels : transformRect(scaling(this.#samples), pixels);
  }
}

function scanColumns(margin: number, work: number, bytes: number, target: ScanTarget): void {
  for (const column of partsOf(target, MOST_COLUMNS)) scanOutline(margin, work, bytes, column);
}

function isPlainEllipse(primitive: Primitive, m: Matrix): boolean {
  return (
    primitive.kind === 'ellipse' && keepsAxes(m) && Math.max(primitive.rx, primitive.ry) * maxScale(m) <= LARGEST_RADIUS
  );
}

/** A line lights the pixels of both its ends, so each dash is shortened by a pixel to light as many as it is long. */
function hairlinePen(pen: Pen, pixel: number): Pen {
  if (!pen.dashes || pen.cap !== 'butt') return pen;
  const { pattern, offset } = pen.dashes;
  const shortened = pattern.map((length, i) => length + Math.min(pattern[i & ~1], pixel) * (i & 1 ? 1 : -1));
  return { ...pen, dashes: { pattern: shortened, offset: offset - Math.min(pattern[0], pixel) / 2 } };
}
