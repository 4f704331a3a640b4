import { Budget } from '../base/budget.js';
import type { Warning } from '../base/warnings.js';
import { heightOf, isNowhere, type Rect, widthOf } from '../geometry/rect.js';
import { boundsById, inkBounds } from '../scene/ink.js';
import type { Loaded } from './loaded.js';
import type { Options } from './options/options.js';
import type { Run } from './run.js';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface IdInfo {
  readonly id: string;
  /** Absent for an element that is drawn where it stands. */
  readonly kind?: 'symbol' | 'view';
  /** A symbol has no place in the document, so its bounds start at the origin. */
  readonly bounds: Box;
}

/** Sizes and bounds are in pixels at the document's natural size. Bounds include strokes. */
export interface DocumentInfo {
  readonly width: number;
  readonly height: number;
  /** In the document's own units. */
  readonly viewBox: Box | null;
  /** What `trim` frames, or null if nothing is drawn. */
  readonly bounds: Box | null;
  /** What the `id` option can select: the drawn elements, then the symbols and views. */
  readonly ids: readonly IdInfo[];
  /** The seconds until the animation has settled, made up to whole periods if it loops. 0 for a still picture. */
  readonly duration: number;
  /** Whether something moves for ever. */
  readonly loops: boolean;
  readonly warnings: readonly Warning[];
}

export function inspectLoaded({ scene, warnings, timeline }: Loaded, _: Options, run: Run): Promise<DocumentInfo> {
  const budget = new Budget(run.limits, run.interrupt);
  return run.stage(() => ({
    width: scene.width,
    height: scene.height,
    viewBox: optionalBox(scene.viewBox),
    bounds: optionalBox(inkBounds(scene.root, scene.root.transform, budget)),
    ids: [
      ...Array.from(boundsById(scene, budget), ([id, bounds]) => ({ id, bounds: boxOf(bounds) })),
      ...[...(scene.parts ?? [])].flatMap(([id, { kind, bounds }]) =>
        bounds ? { id, kind, bounds: boxOf(bounds) } : [],
      ),
    ],
    duration: timeline?.duration ?? 0,
    loops: timeline?.loops ?? false,
    warnings,
  }));
}

function optionalBox(rect: Rect | undefined): Box | null {
  return rect === undefined || isNowhere(rect) ? null : boxOf(rect);
}

function boxOf(rect: Rect): Box {
  return { x: rect.left, y: rect.top, width: widthOf(rect), height: heightOf(rect) };
}
