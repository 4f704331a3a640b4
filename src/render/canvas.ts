// The state that drawing a node needs. Device space is the grid that is being sampled: the output's pixels,
// or where `supersample` is not adaptive a grid `samples` times as fine.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import type { Matrix } from '../geometry/matrix.js';
import { areaOf, EVERYWHERE, inflate, intersect, type Rect, roundOut, transformRect } from '../geometry/rect.js';
import { kernels } from '../raster/heap.js';
import type { OutlineCache } from '../raster/outline-cache.js';
import { aimAt, type Brush } from '../raster/painter.js';
import type { ScanConverter, ScanTarget } from '../raster/scan.js';
import { allocateSurface, allocateWithFragments, bytesOf, type Surface } from '../raster/surface.js';
import type { SceneNode } from '../scene/nodes.js';
import type { Mode } from './mode.js';
import type { TextureCache } from './texture-cache.js';

/** What stays the same throughout one render. */
export interface RenderContext {
  readonly mode: Mode;
  readonly budget: Budget;
  /** Of the scene's longest path. */
  readonly mostVerbs: number;
  readonly textures: TextureCache;
  readonly outlines: OutlineCache;
  /**
   * Draws a node whose parent's space `m` maps to device space. Patterns, masks and filters hold nodes and are
   * held by them, so they reach the renderer through here and not by an import.
   */
  readonly draw: (canvas: Canvas, node: SceneNode, m: Matrix, opacity: number) => void;
}

export interface Canvas {
  readonly context: RenderContext;
  readonly surface: Surface;
  /** The pixels that may be painted. Both `surface` and `clip` hold all of them. */
  readonly window: Rect;
  /** The rectangular clips in force. Geometry is cut to them exactly. */
  readonly scissor: Rect;
  /** The other clips and the masks in force, as one channel of coverage. */
  readonly clip: Surface | undefined;
}

/** A surface to draw nodes on. `background` is a premultiplied pixel. */
export function createLayer({ budget, mode }: RenderContext, box: Rect, background = 0): Surface {
  budget.spend(areaOf(box) * COST.clearedPixel);
  const surface = mode.keepsFragments ? allocateWithFragments(box) : allocateSurface(box);
  if (background === 0) bytesOf(surface).fill(0);
  else kernels.fillPixels(surface.address, areaOf(box), background);
  return surface;
}

/** Sets the painter up for a canvas. */
export function aimAtCanvas({ surface, clip, context }: Canvas): void {
  aimAt(surface, clip);
  if (surface.fragments === undefined) return;
  kernels.setSampling(context.mode.isAdaptive);
  kernels.setLinearLight(context.mode.linearLight);
}

export function canvasOn(context: RenderContext, surface: Surface, scissor: Rect = EVERYWHERE): Canvas {
  return { context, surface, window: surface.box, scissor, clip: undefined };
}

/** The same surface with fewer pixels open to paint. A spread would give each caller's canvases a hidden class of their own. */
export function narrowed(outer: Canvas, window: Rect, scissor = outer.scissor, clip = outer.clip): Canvas {
  return { context: outer.context, surface: outer.surface, window, scissor, clip };
}

export function withClip(canvas: Canvas, clip: Surface): Canvas {
  return narrowed(canvas, canvas.window, canvas.scissor, clip);
}

/** The pixels of a canvas that something with these bounds can touch. */
export function reachOf({ window, context }: Canvas, bounds: Rect, m: Matrix): Rect {
  return intersect(roundOut(inflate(transformRect(m, bounds), context.mode.margin)), window);
}

export function converterFor({ context }: Canvas, crisp: boolean): ScanConverter {
  return crisp ? context.mode.crispConverter : context.mode.converter;
}

/** A target for a scan converter that paints with `brush`. */
export function paintingWith(canvas: Canvas, brush: Brush): ScanTarget {
  const { window, scissor, context } = canvas;
  aimAtCanvas(canvas);
  return { window, scissor, budget: context.budget, outlines: context.outlines, take: brush };
}
