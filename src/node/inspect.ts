import { checkOptions } from '../api/options/check.js';
import type { Options } from '../api/options/options.js';
import { Budget } from '../base/budget.js';
import type { Warning } from '../base/warnings.js';
import { heightOf, isNowhere, type Rect, widthOf } from '../geometry/rect.js';
import { boundsById, inkBounds } from '../scene/ink.js';
import { type Input, readInput } from './loaded.js';
import { Run } from './run.js';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Sizes and bounds are in pixels at the document's natural size. Bounds include strokes. */
export interface DocumentInfo {
  readonly width: number;
  readonly height: number;
  /** In the document's own units. */
  readonly viewBox: Box | null;
  /** What `trim` frames, or null if nothing is drawn. */
  readonly bounds: Box | null;
  /** The drawn elements that the `id` option can select. */
  readonly ids: readonly { readonly id: string; readonly bounds: Box }[];
  readonly warnings: readonly Warning[];
}

/** Measures a document without drawing it. */
export async function inspect(input: Input, options?: Options): Promise<DocumentInfo> {
  const checked = checkOptions(options);
  const run = new Run(checked);
  const { scene, warnings } = await readInput(input, checked, run);
  const budget = new Budget(run.limits, run.interrupt);
  return run.stage(() => ({
    width: scene.width,
    height: scene.height,
    viewBox: optionalBox(scene.viewBox),
    bounds: optionalBox(inkBounds(scene.root, scene.root.transform, budget)),
    ids: Array.from(boundsById(scene, budget), ([id, bounds]) => ({ id, bounds: boxOf(bounds) })),
    warnings,
  }));
}

function optionalBox(rect: Rect | undefined): Box | null {
  return rect === undefined || isNowhere(rect) ? null : boxOf(rect);
}

function boxOf(rect: Rect): Box {
  return { x: rect.left, y: rect.top, width: widthOf(rect), height: heightOf(rect) };
}
