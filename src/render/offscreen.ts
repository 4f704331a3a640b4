// Between device space and output pixels. A finer grid, or one that keeps fragments, is drawn a band at a time, so that
// memory does not grow with the number of samples.
import { COST } from '../base/costs.js';
import { Blend } from '../base/kernel-contract.js';
import { invert, type Matrix, multiply, scaling, translation } from '../geometry/matrix.js';
import { rectPrimitive } from '../geometry/primitive.js';
import { areaOf, intersect, isOnGrid, type Rect, roundOut, transformRect, translateRect } from '../geometry/rect.js';
import { heap, kernels } from '../raster/heap.js';
import { imageBrush, isWholePixelShift, layerBrush } from '../raster/painter.js';
import { scanBox } from '../raster/scan.js';
import {
  addressOf,
  allocateSurface,
  movedSurface,
  releaseSurface,
  type Surface,
  withoutFragments,
} from '../raster/surface.js';
import type { SceneNode } from '../scene/nodes.js';
import { pixelsPerBand, splitForFilters } from './bands.js';
import { type Canvas, canvasOn, createLayer, paintingWith, type RenderContext } from './canvas.js';
import { filterReach } from './filters/reach.js';

/** The kernels number samples in 32 bits, and a filter can read from anywhere. Further out, a box is drawn at the origin. */
const FARTHEST_PIXEL = 2 ** 24;

/**
 * Draws nodes into a new surface at output resolution. `m` maps their parent's space to output pixels, in which
 * `box` is given. `background` is a premultiplied pixel.
 */
export function drawOffscreen(
  context: RenderContext,
  nodes: readonly SceneNode[],
  m: Matrix,
  box: Rect,
  background = 0,
): Surface {
  if (Math.max(Math.abs(box.left), Math.abs(box.top)) > FARTHEST_PIXEL) {
    const toOrigin = multiply(translation(-box.left, -box.top), m);
    return movedSurface(
      drawOffscreen(context, nodes, toOrigin, translateRect(box, -box.left, -box.top), background),
      box,
    );
  }
  const { mode } = context;
  const { samples } = mode;
  const pixelsEach = pixelsPerBand(mode, context.mostVerbs) / samples ** 2;
  if (samples === 1 && (!mode.keepsFragments || areaOf(box) <= pixelsEach)) {
    return withoutFragments(drawOnGrid(context, nodes, m, box, background));
  }
  const toSamples = scaling(samples);
  const pixels = allocateSurface(box);
  for (const band of splitForFilters(box, mode, pixelsEach, () => filterReach(nodes, m, context.budget))) {
    const fine = drawOnGrid(context, nodes, multiply(toSamples, m), transformRect(toSamples, band), background);
    if (mode.linearLight) context.budget.spend(areaOf(fine.box) * COST.linearLightSample);
    kernels.setLinearLight(mode.linearLight);
    for (let y = band.top; y < band.bottom; y++) {
      const target = addressOf(pixels, band.left, y);
      const source = addressOf(fine, fine.box.left, y * samples);
      if (samples === 1) heap.u8.copyWithin(target, source, source + fine.width * 4);
      else kernels.resolveRow(target, fine.width / samples, source, fine.width * 4, samples, mode.weighsSamples);
    }
    releaseSurface(fine);
  }
  return pixels;
}

function drawOnGrid(
  context: RenderContext,
  nodes: readonly SceneNode[],
  m: Matrix,
  box: Rect,
  background: number,
): Surface {
  const surface = createLayer(context, box, background);
  const canvas = canvasOn(context, surface);
  for (const node of nodes) context.draw(canvas, node, m, 1);
  return surface;
}

/** Paints finished output pixels. `m` maps the space of the surface's box to the canvas's device space. */
export function drawSurface(canvas: Canvas, surface: Surface, m: Matrix, opacity: number): void {
  const { context } = canvas;
  if (isWholePixelShift(m)) {
    const box = translateRect(surface.box, Math.round(m.e), Math.round(m.f));
    const kept = intersect(intersect(box, canvas.window), canvas.scissor);
    if (isOnGrid(kept)) {
      scanBox(roundOut(kept), paintingWith(canvas, layerBrush(movedSurface(surface, box), opacity, Blend.Normal)));
      return;
    }
  }
  const toImage = invert(m);
  if (!toImage) return;
  const brush = imageBrush(
    surface,
    { toImage, interpolation: 'bilinear', repeats: false, grain: context.mode.samples },
    opacity,
  );
  context.mode.tileConverter.fill(rectPrimitive(surface.box), 'nonzero', m, paintingWith(canvas, brush));
}
