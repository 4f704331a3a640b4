// Drives the geometry kernels: a primitive goes in, and they flatten, stroke and clip it in their workspace.
// A shape that does not fit is built again in a larger one.

import { COST } from '../base/costs.js';
import { CLOSE, GUARD_BAND_PIXELS, LINE, MOVE, USUAL_WORKSPACE_BYTES } from '../base/kernel-contract.js';
import type { View } from '../geometry/dash.js';
import { type Path, PathBuilder } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import { appendPrimitive, hasSimpleOutline, type PolyPrimitive, type Primitive } from '../geometry/primitive.js';
import { type Rect, rect } from '../geometry/rect.js';
import { buildOutline, buildSpine, setTransform, setView } from './build-outline.js';
import { buildGlyphs } from './glyph-outline.js';
import { allocate, kernels, release, roomLeft } from './heap.js';
import type { OutlineView } from './outline-cache.js';

/**
 * How far, in output pixels, a polygon may stray from an arc that it stands for.
 * A pixel's coverage is then off by at most this times √2, which is 9/255.
 */
export const TOLERANCE = 0.025;

/**
 * The scan converters take edges from anywhere in here as they are. An edge that is cut lies a rounding error
 * away from where it was, and a sample exactly on it would then depend on the window.
 */
export const GUARD_BAND: Rect = rect(-GUARD_BAND_PIXELS, -GUARD_BAND_PIXELS, GUARD_BAND_PIXELS, GUARD_BAND_PIXELS);

/** The rest is left for whoever uses the outline. */
const MOST_SHARE_OF_ROOM = 7 / 8;
/** A first guess at what a verb grows to. That of a stroke has a vertex in the spine, and points on both sides. */
const BYTES_PER_FILLED_VERB = 64;
const BYTES_PER_STROKED_VERB = 160;

/** A polyline of more numbers than this is not worth taking through the builder. */
const MOST_BUILT_NUMBERS = 8192;

const builder = new PathBuilder();

/** An outline that the kernels hold. */
export interface Outline {
  /** About how many cells its edges touch. */
  readonly cells: number;
  /** The size of all that was built for it. */
  readonly bytes: number;
  /** Whether it is known to wind once round its inside, and not round the rest. */
  readonly isSimple: boolean;
  /** Whether a larger workspace is to be had. */
  readonly canGrow: boolean;
}

/**
 * Builds a fill's outline, or with a pen a stroke's, cut to `limit`. The kernels hold it while `use` runs, which returns
 * false if it needs a larger workspace.
 */
export function withOutline(
  primitive: Primitive,
  pen: Pen | undefined,
  view: OutlineView,
  limit: Rect,
  use: (outline: Outline) => boolean,
): void {
  const guess = verbCountOf(primitive) * (pen ? BYTES_PER_STROKED_VERB : BYTES_PER_FILLED_VERB);
  inWorkspace(guess, view, (start, end, canGrow) => {
    const isSimple = buildPrimitive(primitive, pen, view, start, end);
    const cells = kernels.clipOutline(limit.left, limit.top, limit.right, limit.bottom);
    const bytes = spendOnWorkspace(start, view);
    return bytes >= 0 && use({ cells, bytes, isSimple, canGrow });
  });
}

/** The addresses of a stroke's centre line, dashed, in user space. `use` may build after it in the workspace. */
export function withSpine(primitive: Primitive, pen: Pen, view: View, use: (start: number, end: number) => void): void {
  inWorkspace(verbCountOf(primitive) * BYTES_PER_STROKED_VERB, view, (start, end) => {
    setView(view);
    const spine = buildSpine(pathOf(primitive), pen, view, start, end);
    if (spendOnWorkspace(start, view) < 0) return false;
    use(spine, kernels.workspaceEnd());
    return kernels.workspaceEnd() !== 0;
  });
}

/** Returns the bytes in use, or a negative number if they did not fit. */
function spendOnWorkspace(start: number, { budget }: View): number {
  const bytes = kernels.workspaceEnd() - start;
  budget.spend(bytes * COST.outlineByte);
  return bytes;
}

/** `attempt` gets the addresses of a workspace, and says whether it was large enough. */
function inWorkspace(
  guess: number,
  view: View,
  attempt: (start: number, end: number, canGrow: boolean) => boolean,
): void {
  const usual = kernels.usualWorkspace();
  if (guess <= USUAL_WORKSPACE_BYTES / 2 && attempt(usual, usual + USUAL_WORKSPACE_BYTES, true)) return;
  // Pages that are never touched cost nothing, and a second attempt costs as much as the first.
  const most = roomLeft() * MOST_SHARE_OF_ROOM;
  let bytes = Math.max(Math.min(Math.max(5 * guess, 4 * USUAL_WORKSPACE_BYTES), most), guess);
  for (;;) {
    const start = allocate(bytes);
    const fits = attempt(start, start + (bytes & ~63), bytes < most);
    release(start);
    if (fits) break;
    view.budget.spend(bytes * COST.outlineByte);
    bytes = bytes < most ? Math.min(2 * bytes, most) : 2 * bytes + USUAL_WORKSPACE_BYTES;
  }
  builder.clear();
}

/** Returns whether the outline is known to be simple. */
function buildPrimitive(
  primitive: Primitive,
  pen: Pen | undefined,
  view: OutlineView,
  start: number,
  end: number,
): boolean {
  if (primitive.kind === 'glyphs' && !pen) return buildGlyphs(primitive, view, start, end);
  const path = pathOf(primitive);
  const strike = primitive.kind === 'path' && primitive.isRepeated && view.outlines?.strikeFor(view.matrix, pen, view);
  const saved = strike && view.outlines?.of(path, strike);
  setView(view);
  if (!saved) {
    buildOutline(path, pen, view, start, end);
    return hasSimpleOutline(primitive, pen);
  }
  setTransform(view.matrix);
  kernels.setWorkspace(start, end);
  kernels.beginOutline();
  kernels.placeOutline(saved, 0, 0);
  return true;
}

/** It lasts until the next call. */
export function pathOf(primitive: Primitive): Path {
  if (primitive.kind === 'path') return primitive.path;
  if ('points' in primitive && primitive.points.length > MOST_BUILT_NUMBERS) return pathThrough(primitive);
  builder.clear();
  appendPrimitive(builder, primitive);
  return builder.view();
}

function pathThrough({ kind, points }: PolyPrimitive): Path {
  const count = points.length >> 1;
  const verbs = new Uint8Array(count + Number(kind === 'polygon')).fill(LINE).fill(MOVE, 0, 1).fill(CLOSE, count);
  return {
    verbs,
    coords: (points instanceof Float64Array ? points : new Float64Array(points)).subarray(0, 2 * count),
  };
}

export function verbCountOf(primitive: Primitive): number {
  if (primitive.kind === 'path') return primitive.path.verbs.length;
  if (primitive.kind === 'glyphs') return primitive.glyphs.reduce((sum, { verbs }) => sum + verbs.length, 0);
  return 'points' in primitive ? (primitive.points.length >> 1) + 1 : 10;
}
