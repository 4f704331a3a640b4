// An effect is a filter operation placed on the pixel grid. It is planned from what is known about its inputs
// before any pixel is: the plan is the same whichever part of the output is wanted, and so is every pixel.
import type { Budget } from '../../base/budget.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { Rect } from '../../geometry/rect.js';
import type { Surface } from '../../raster/surface.js';
import type { Pair } from '../../scene/filter.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Color } from '../../scene/paint.js';
import type { FilterImage } from './image.js';

/** What is known about a result before it is computed. */
export interface Footprint {
  /** The pixels that may be other than transparent. */
  readonly extent: Rect;
  /** The step's region in the space of the pixels, not rounded. */
  readonly region: Rect;
  /** As in `FilterImage`. */
  readonly tint: Color | undefined;
}

export interface Placement {
  /** From the filter's space to pixels. It only scales, by positive factors, and moves. */
  readonly matrix: Matrix;
  readonly inputs: readonly Footprint[];
  readonly linear: boolean;
}

export interface Effect {
  /** As in `Footprint`. The step's region is applied afterwards. */
  readonly extent: Rect;
  readonly tint?: Color;
  /** The pixels of an input that those of `box` depend on. Default: the same ones. */
  readonly needs?: (box: Rect, input: number) => Rect;
  /** Whether an input's colours are read, not just its alpha. Default: if the result's colours are computed. */
  readonly readsColor?: (input: number, computesColor: boolean) => boolean;
  /** How far it reads its first input, if it would look much the same at a lower resolution. */
  readonly coarseReach?: Pair;
  /** The result's surface: a new one or an input's, which holds at least the context's box. */
  readonly apply: (context: EffectContext) => Surface | undefined;
}

/** What filters need of the renderer. */
export interface FilterHost {
  readonly budget: Budget;
  /** Draws a node, whose parent's space `matrix` maps, onto a new RGBA surface. */
  readonly draw: (node: SceneNode, matrix: Matrix, box: Rect) => Surface;
}

export interface EffectContext extends FilterHost {
  /** The pixels to compute. It has an area and is inside the extent. */
  readonly box: Rect;
  /** 1 where the result is tinted, or nothing reads its colours. */
  readonly channels: 1 | 4;
  readonly inputs: readonly FilterImage[];
}

/** The effect of a step that changes no pixel of an input, though perhaps its tint. */
export function passOn(inputs: readonly Footprint[], kept = 0, tint = inputs[kept].tint): Effect {
  return { extent: inputs[kept].extent, tint, apply: (context) => context.inputs[kept].surface };
}
