// No antialiasing: each pixel is in or out. Fills go by pixel centres, and a stroke of at most one pixel
// is drawn as a line of single pixels, so that it neither vanishes nor breaks up.
import { COST } from '../../base/costs.js';
import { Vertex } from '../../base/kernel-contract.js';
import { liangBarsky } from '../../geometry/clip-segment.js';
import type { View } from '../../geometry/dash.js';
import { looseExtent } from '../../geometry/extent.js';
import {
  keepsAxes,
  type Matrix,
  maxScale,
  multiply,
  type Point,
  scaling,
  transformPoint,
  translation,
} from '../../geometry/matrix.js';
import type { FillRule } from '../../geometry/path.js';
import { type Pen, penReach } from '../../geometry/pen.js';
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
import { endOfRun } from '../../geometry/spine.js';
import { fillEdges } from '../aliased/edge-table.js';
import { midpointCircle, midpointEllipse } from '../aliased/ellipse.js';
import { bresenhamLine } from '../aliased/line.js';
import type { Plot, PlotSpan } from '../aliased/plot.js';
import { kernels } from '../heap.js';
import { GUARD_BAND, TOLERANCE, withContours, withSpine } from '../outline.js';
import { FILL_RULES, type ScanConverter, type ScanTarget, scanBox, scanPasses } from '../scan.js';

/** The midpoint algorithms walk the whole ellipse, seen or not. A larger one is flattened, and so culled. */
const LARGEST_RADIUS = 2 ** 13;

/** Works in output pixels, each of which is `samples` device pixels wide. */
export function aliasedConverter(samples: number): ScanConverter {
  return {
    margin: 2 * samples,
    fill(primitive, rule, m, target): void {
      const grid = new PixelGrid(samples, m, target);
      const area = deviceRect(primitive, grid.view.matrix);
      if (area) grid.fillRect(area);
      else grid.fillOutline(primitive, undefined, rule);
    },
    stroke(primitive, pen, m, target): void {
      const grid = new PixelGrid(samples, m, target);
      const scale = maxScale(grid.view.matrix);
      // A drawing stretched by a fraction of a pixel to fill its image still has one-pixel lines.
      if (pen.width * scale > 1.01) grid.fillOutline(primitive, pen, 'nonzero');
      else if (!pen.dashes && grid.isPlainEllipse(primitive)) grid.drawEllipse(looseExtent(primitive));
      else
        withSpine(primitive, hairlinePen(pen, 1 / scale), grid.view, (spine) =>
          grid.drawLines(spine, looseExtent(primitive)),
        );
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
  readonly #samples: number;
  readonly #target: ScanTarget;
  readonly #scissor: Rect;

  constructor(samples: number, m: Matrix, target: ScanTarget) {
    const toPixels = scaling(1 / samples);
    const bounds = inflate(transformRect(toPixels, target.window), 2);
    this.view = { matrix: multiply(toPixels, m), bounds, tolerance: TOLERANCE, budget: target.budget };
    this.#samples = samples;
    this.#target = target;
    this.#scissor = roundToCentres(transformRect(toPixels, target.scissor));
  }

  fillRect(area: Rect): void {
    scanBox(this.#toDevice(roundToCentres(area)), this.#target);
  }

  fillOutline(primitive: Primitive, pen: Pen | undefined, rule: FillRule): void {
    const view = this.view;
    const bounds = transformRect(view.matrix, inflate(looseExtent(primitive), pen ? penReach(pen) : 0));
    // The edge table counts in pixel centres.
    const matrix = multiply(translation(-0.5, -0.5), view.matrix);
    withContours(primitive, pen, { ...view, matrix }, GUARD_BAND, (contours) =>
      this.#scan(roundOut(inflate(bounds, 1)), (window, plotSpan) =>
        fillEdges(contours, rule, window, plotSpan, view.budget),
      ),
    );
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
    this.#plot(bounds, (_, plot) => {
      if (radiusX === radiusY) midpointCircle(centre, radiusX, plot);
      else midpointEllipse(centre, radiusX, radiusY, plot);
    });
  }

  drawLines(spine: Float64Array, extent: Rect): void {
    const m = this.view.matrix;
    this.#plot(transformRect(m, extent), (window, plot) => {
      this.view.budget.spend(spine.length * 16);
      for (let first = 0, last = 0; first < spine.length; first = last + Vertex.Size) {
        last = endOfRun(spine, first);
        let from = transformPoint(m, { x: spine[first + Vertex.X], y: spine[first + Vertex.Y] });
        for (let at = Math.min(first + Vertex.Size, last); at <= last; at += Vertex.Size) {
          const to = transformPoint(m, { x: spine[at + Vertex.X], y: spine[at + Vertex.Y] });
          const line = liangBarsky({ x1: from.x, y1: from.y, x2: to.x, y2: to.y }, GUARD_BAND);
          if (line) bresenhamLine(pixelAt(line.x1, line.y1), pixelAt(line.x2, line.y2), plot, window);
          from = to;
        }
      }
    });
  }

  #plot(bounds: Rect, draw: (window: Rect, plot: Plot) => void): void {
    this.#scan(roundOut(inflate(bounds, 2)), (window, plotSpan) => draw(window, (x, y) => plotSpan(x, y, 1)));
  }

  /** Spans go through the accumulator, so a pixel that is plotted twice is still painted once. */
  #scan(pixels: Rect, draw: (window: Rect, plotSpan: PlotSpan) => void): void {
    const samples = this.#samples;
    const target = this.#target;
    const plotSpan: PlotSpan = (x, y, length) => {
      target.budget.spend(COST.aliasedSample * samples);
      kernels.depositBox(x * samples, y * samples, (x + length) * samples, (y + 1) * samples);
    };
    scanPasses(intersect(this.#toDevice(pixels), target.window), target, (pass) => {
      draw(roundOut(transformRect(scaling(1 / samples), pass)), plotSpan);
      kernels.sweep(FILL_RULES.nonzero);
    });
  }

  #toDevice(pixels: Rect): Rect {
    return transformRect(scaling(this.#samples), intersect(pixels, this.#scissor));
  }
}

/**
 * A coordinate that is whole but for rounding error belongs to the pixel that it begins. One that was clipped from
 * very far away can be off by more than the guard band.
 */
function pixelAt(x: number, y: number): Point {
  const whole = (value: number): number =>
    Math.floor(Math.min(Math.max(value || 0, GUARD_BAND.left), GUARD_BAND.right) + 1e-9);
  return { x: whole(x), y: whole(y) };
}
