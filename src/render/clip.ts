// A rectangular clip narrows the scissor. Any other becomes coverage that the painter multiplies in.
import { COST } from '../base/costs.js';
import { type Matrix, multiply, scaling } from '../geometry/matrix.js';
import { deviceRect } from '../geometry/primitive.js';
import {
  areaOf,
  contains,
  EVERYWHERE,
  hasArea,
  inflate,
  intersect,
  type Rect,
  roundOut,
  roundToCentres,
  transformRect,
} from '../geometry/rect.js';
import { MASK_BRUSH } from '../raster/painter.js';
import { createSurface, releaseSurface, type Surface } from '../raster/surface.js';
import type { SceneNode, Shape } from '../scene/nodes.js';
import { type Canvas, canvasOn, converterFor, narrowed, paintingWith, reachOf, withClip } from './canvas.js';
import { applyMask } from './mask.js';
import { modeFor } from './mode.js';
import { drawOffscreen } from './offscreen.js';

/** The canvas with one more clip, or nothing if that leaves no pixel. A new `clip` surface is the caller's to release. */
export function applyClip(outer: Canvas, clip: SceneNode, parentMatrix: Matrix): Canvas | undefined {
  const m = multiply(parentMatrix, clip.transform);
  const canvas = narrowed(outer, reachOf(outer, clip.bounds, m));
  if (!hasArea(canvas.window)) return undefined;
  if (clip.kind === 'shape') {
    const area = deviceRect(clip.primitive, m);
    if (area) return applyScissor(canvas, clip.crisp ? snapToPixels(area, canvas.context.mode.samples) : area);
    // One channel of coverage cannot hold samples, nor tell coverage from a mask's opacity.
    if (!canvas.context.mode.isAdaptive && canvas.clip?.fragments === undefined) return clipToShape(canvas, clip, m);
  }
  if (clip.kind !== 'group' || clip.children.length !== 1) {
    return applyMask(canvas, { content: clip, channel: 'alpha' }, parentMatrix, drawUnion(canvas, clip, parentMatrix));
  }
  const first = clip.clip ? applyClip(canvas, clip.clip, m) : canvas;
  const both = first && applyClip(first, clip.children[0], m);
  if (first?.clip && first.clip !== outer.clip && first.clip !== both?.clip) releaseSurface(first.clip);
  return both;
}

function applyScissor(canvas: Canvas, area: Rect): Canvas | undefined {
  const soft = inflate(canvas.window, canvas.context.mode.converter.margin);
  if (contains(area, soft)) return canvas;
  const scissor = intersect(canvas.scissor, area);
  const window = intersect(canvas.window, roundOut(inflate(scissor, canvas.context.mode.converter.margin)));
  return hasArea(window) && hasArea(scissor) ? narrowed(canvas, window, scissor) : undefined;
}

/** The children of a clip are one region. Where coverage alone would leave seams between them, samples decide. */
function drawUnion({ context, window, clip: outer }: Canvas, clip: SceneNode, m: Matrix): Surface | undefined {
  const { isAdaptive, isAliased, samples } = context.mode;
  if (clip.kind !== 'group' || isAdaptive || isAliased || samples > 1 || outer?.fragments !== undefined)
    return undefined;
  return drawOffscreen({ ...context, mode: modeFor({ antialias: 'supersample' }) }, [clip], m, window);
}

function clipToShape(canvas: Canvas, shape: Shape, m: Matrix): Canvas {
  canvas.context.budget.spend(areaOf(canvas.window) * COST.clipPixel);
  const clip = createSurface(canvas.window, 1);
  // The scissor is left out: what is painted through the clip is cut to it, and twice would fade its edge.
  const target = paintingWith(
    narrowed(canvasOn(canvas.context, clip), canvas.window, EVERYWHERE, canvas.clip),
    MASK_BRUSH,
  );
  converterFor(canvas, shape.crisp).fill(shape.primitive, shape.fill?.rule ?? 'nonzero', m, target);
  return withClip(canvas, clip);
}

function snapToPixels(area: Rect, samples: number): Rect {
  return transformRect(scaling(samples), roundToCentres(transformRect(scaling(1 / samples), area)));
}
