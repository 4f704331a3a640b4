import { Budget } from '../base/budget.js';
import { ScanvertError } from '../base/errors.js';
import { Span } from '../base/kernel-contract.js';
import type { Point } from '../geometry/matrix.js';
import { EVERYWHERE, intersect, type Rect } from '../geometry/rect.js';
import { requireFinite } from './aliased/plot.js';
import { ConeLines } from './cone-lines.js';
import { heap, kernels, withHeap } from './heap.js';
import { GUARD_BAND } from './outline.js';

/** Receives one pixel and its intensity, which is above 0 and at most 1. */
export type PlotIntensity = (x: number, y: number, intensity: number) => void;

export interface SmoothLineOptions {
  /** In pixels. Default: 1. */
  readonly width?: number;
  /** The pixels that are wanted. Default: all. */
  readonly window?: Rect;
}

/** A line with butt ends under the Gupta–Sproull cone. Whole numbers are pixel centres, and the ends need not be whole. */
export function guptaSproullLine(from: Point, to: Point, plot: PlotIntensity, options: SmoothLineOptions = {}): void {
  const { width = 1, window = EVERYWHERE } = options;
  requireFinite(from.x, from.y, to.x, to.y, width);
  if (width <= 0) throw new ScanvertError('invalid-option', `expected a width above 0 but received ${width}`);
  // The pixels are gathered first, so that `plot` is free to draw with the kernels itself.
  const pixels: number[] = [];
  withHeap(() => {
    const take = (): number => readSpans(pixels);
    const lines = new ConeLines(width, {
      window: intersect(window, GUARD_BAND),
      scissor: EVERYWHERE,
      budget: new Budget(),
      take,
    });
    lines.add({ x1: from.x + 0.5, y1: from.y + 0.5, x2: to.x + 0.5, y2: to.y + 0.5 });
    lines.scan();
  });
  for (let i = 0; i < pixels.length; i += 3) plot(pixels[i], pixels[i + 1], pixels[i + 2] / 255);
}

/** Appends x, y and coverage of each pixel. The line kernel's spans all have a byte for each pixel. */
function readSpans(pixels: number[]): number {
  const before = pixels.length;
  for (let at = kernels.SPANS.value / 4, end = kernels.joinBlocks() / 4; at < end; at += Span.Size) {
    const [x, y, length, coverage] = [Span.X, Span.Y, Span.Length, Span.Coverage].map((field) => heap.i32[at + field]);
    for (let i = 0; i < length; i++) {
      if (heap.u8[coverage + i] > 0) pixels.push(x + i, y, heap.u8[coverage + i]);
    }
  }
  return pixels.length - before;
}
