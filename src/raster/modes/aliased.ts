// No antialiasing: each pixel is in or out. Fills go by pixel centres, and a stroke of at most one pixel
// is drawn as a line of single pixels, so that it neither vanishes nor breaks up.
import { liangBarsky } from '../../geometry/clip/segment.js';
import { TOLERANCE } from '../../geometry/curve.js';
import { looseExtent } from '../../geometry/extent.js';
import {
  keepsAxes,
  type Matrix,
  maxScale,
  multiply,
  scaling,
  transformPoint,
  translation,
} from '../../geometry/matrix.js';
import type { Outline } from '../../geometry/outline.js';
import type { FillRule } from '../../geometry/path.js';
import type { Pen } from '../../geometry/pen.js';
import { deviceRect, type Primitive } from '../../geometry/primitive.js';
import {
  heightOf,
  inflate,
  intersect,
  type Rect,
  roundOut,
  roundToCentres,
  transformRect,
  widthOf,
} from '../../geometry/rect.js';
import { fillOutline, strokeOutline, strokeSpine } from '../../geometry/shape.js';
import { type Spine, VERTEX_SIZE, X, Y } from '../../geometry/stroke/spine.js';
import type { View } from '../../geometry/view.js';
import { fillEdges } from '../aliased/edge-table.js';
import { midpointCircle, midpointEllipse } from '../aliased/ellipse.js';
import { bresenhamLine } from '../aliased/line.js';
import type { Plot, PlotSpan } from '../aliased/plot.js';
import { kernels } from '../heap.js';
import { type ScanConverter, type ScanTarget, scanBox, scanPasses } from '../scan.js';
import { GUARD_BAND, keepInside } from '../scan-outline.js';

/** The midpoint algorithms walk the whole ellipse, seen or not. A larger one is flattened, and so culled. */
const LARGEST_RADIUS = 2 ** 13;
const WORK_PER_PIXEL = 40;

/** Works in output pixels, each of which is `samples` device pixels wide. */
export function aliasedConverter(samples: number): ScanConverter {
  return {
    margin: 2 * samples,
    fill(primitive, rule, m, target): void {
      const grid = new PixelGrid(samples, m, target);
      const area = deviceRect(primitive, grid.view.matrix);
      if (area) grid.fillRect(area);
      else grid.fillOutline(fillOutline(primitive, grid.view), rule);
    },
    stroke(primitive, pen, m, target): void {
      const grid = new PixelGrid(samples, m, target);
      const scale = maxScale(grid.view.matrix);
      // A drawing stretched by a fraction of a pixel to fill its image still has one-pixel lines.
      if (pen.width * scale > 1.01) grid.fillOutline(strokeOutline(primitive, pen, grid.view), 'nonzero');
      else if (!pen.dashes && grid.isPlainEllipse(primitive)) grid.drawEllipse(looseExtent(primitive));
      else grid.drawLines(strokeSpine(primitive, hairlinePen(pen, 1 / scale), grid.view), looseExtent(primitive));
    },
  };
}

/** A line lights the pixels of both its ends, so each dash is shortened by a pixel to light as many as it is long. */
function hairlinePen(pen: Pen, pixel: number): Pen {
  if (!pen.dashes || pen.cap !== 'butt') return pen;
  const { pattern, offset } = pen.dashes;
  const shortened = pattern.map((length, i) => length + Math.min(pattern[i & ~1], pixel) * (i & 1 ? 1 : -1));
  return { ...pen, dashes: { pattern: shortened, offset: offset - Math.min(pattern[0], pixel) / 2 } };
}

class PixelGrid {
  readonly view: View;
  private readonly samples: number;
  private readonly target: ScanTarget;
  private readonly scissor: Rect;

  constructor(samples: number, m: Matrix, target: ScanTarget) {
    const toPixels = scaling(1 / samples);
    const bounds = inflate(transformRect(toPixels, target.window), 2);
    this.view = { matrix: multiply(toPixels, m), bounds, tolerance: TOLERANCE, budget: target.budget };
    this.samples = samples;
    this.target = target;
    this.scissor = roundToCentres(transformRect(toPixels, target.scissor));
  }

  fillRect(area: Rect): void {
    scanBox(this.toDevice(roundToCentres(area)), this.target);
  }

  fillOutline(outline: Outline, rule: FillRule): void {
    const [kept, extent] = keepInside(outline, GUARD_BAND);
    // The edge table counts in pixel centres.
    kept.transform(translation(-0.5, -0.5));
    this.scan(roundToCentres(extent), (window, plotSpan) => fillEdges(kept, rule, window, plotSpan, this.view.budget));
  }

  isPlainEllipse(primitive: Primitive): boolean {
    const m = this.view.matrix;
    return (
      primitive.kind === 'ellipse' &&
      keepsAxes(m) &&
      Math.max(primitive.rx, primitive.ry) * maxScale(m) <= LARGEST_RADIUS
    );
  }

  drawEllipse(extent: Rect): void {
    const bounds = transformRect(this.view.matrix, extent);
    const centre = { x: Math.floor((bounds.left + bounds.right) / 2), y: Math.floor((bounds.top + bounds.bottom) / 2) };
    const radiusX = Math.round(widthOf(bounds) / 2);
    const radiusY = Math.round(heightOf(bounds) / 2);
    this.plot(bounds, (_, plot) => {
      if (radiusX === radiusY) midpointCircle(centre, radiusX, plot);
      else midpointEllipse(centre, radiusX, radiusY, plot);
    });
  }

  drawLines(spine: Spine, extent: Rect): void {
    const m = this.view.matrix;
    const { vertices } = spine;
    this.plot(transformRect(m, extent), (window, plot) => {
      this.view.budget.spend(spine.length * 16);
      for (let run = 0; run < spine.runCount; run++) {
        const first = spine.startOf(run);
        const last = spine.startOf(run + 1) - VERTEX_SIZE;
        let from = transformPoint(m, { x: vertices[first + X], y: vertices[first + Y] });
        for (let at = Math.min(first + VERTEX_SIZE, last); at <= last; at += VERTEX_SIZE) {
          const to = transformPoint(m, { x: vertices[at + X], y: vertices[at + Y] });
          const line = liangBarsky({ x1: from.x, y1: from.y, x2: to.x, y2: to.y }, GUARD_BAND);
          if (line) bresenhamLine(pixelAt(line.x1, line.y1), pixelAt(line.x2, line.y2), plot, window);
          from = to;
        }
      }
    });
  }

  private plot(bounds: Rect, draw: (window: Rect, plot: Plot) => void): void {
    this.scan(roundOut(inflate(bounds, 2)), (window, plotSpan) => draw(window, (x, y) => plotSpan(x, y, 1)));
  }

  /** Spans go through the accumulator, so a pixel that is plotted twice is still painted once. */
  private scan(pixels: Rect, draw: (window: Rect, plotSpan: PlotSpan) => void): void {
    const { samples, target } = this;
    const plotSpan: PlotSpan = (x, y, length) => {
      target.budget.spend(WORK_PER_PIXEL * samples);
      kernels.depositBox(x * samples, y * samples, (x + length) * samples, (y + 1) * samples);
    };
    scanPasses(intersect(this.toDevice(pixels), target.window), 'nonzero', target, (pass) =>
      draw(roundOut(transformRect(scaling(1 / samples), pass)), plotSpan),
    );
  }

  private toDevice(pixels: Rect): Rect {
    return transformRect(scaling(this.samples), intersect(pixels, this.scissor));
  }
}

/** A coordinate that is whole but for rounding error belongs to the pixel that it begins. */
function pixelAt(x: number, y: number): { x: number; y: number } {
  return { x: Math.floor(x + 1e-9), y: Math.floor(y + 1e-9) };
}
