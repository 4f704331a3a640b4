// Drives the geometry kernels: a primitive goes in, and they flatten, stroke and clip it in their workspace.
// A shape that does not fit is built again in a larger one.
import { COST } from '../base/costs.js';
import { POINT_BYTES, USUAL_WORKSPACE_BYTES } from '../base/kernel-contract.js';
import type { View } from '../geometry/dash.js';
import { type Path, PathBuilder } from '../geometry/path.js';
import type { Pen } from '../geometry/pen.js';
import { appendPrimitive, type Primitive } from '../geometry/primitive.js';
import { type Rect, rect } from '../geometry/rect.js';
import { buildOutline, buildSpine, setTransform, setView } from './build-outline.js';
import { buildGlyphs, type OutlineView } from './glyph-outline.js';
import { allocate, heap, kernels, release, roomLeft } from './heap.js';

/**
 * How far, in output pixels, a polygon may stray from an arc that it stands for.
 * A pixel's coverage is then off by at most this times √2, which is 9/255.
 */
export const TOLERANCE = 0.025;

/**
 * The scan converters take edges from anywhere in here as they are. An edge that is cut lies a rounding error
 * away from where it was, and a sample exactly on it would then depend on the window.
 */
export const GUARD_BAND: Rect = rect(-(2 ** 29), -(2 ** 29), 2 ** 29, 2 ** 29);

/** The rest is left for whoever uses the outline. */
const MOST_SHARE_OF_ROOM = 7 / 8;
/** A first guess at what a verb grows to. That of a stroke has a vertex in the spine, and points on both sides. */
const BYTES_PER_FILLED_VERB = 64;
const BYTES_PER_STROKED_VERB = 160;

const builder = new PathBuilder();

/** Uses what has been built. `cells` is about how many cells the edges touch, and `bytes` is the size of it all. */
export type OutlineUser = (cells: number, bytes: number) => void;

/** Builds a fill's outline, or with a pen a stroke's, cut to `limit`. The kernels hold it while `use` runs. */
export function withOutline(
  primitive: Primitive,
  pen: Pen | undefined,
  view: OutlineView,
  limit: Rect,
  use: OutlineUser,
): void {
  inWorkspace(verbCountOf(primitive) * (pen ? BYTES_PER_STROKED_VERB : BYTES_PER_FILLED_VERB), view, (start, end) => {
    buildPrimitive(primitive, pen, view, start, end);
    const cells = kernels.clipOutline(limit.left, limit.top, limit.right, limit.bottom);
    const used = kernels.workspaceEnd();
    if (used === 0) return false;
    view.budget.spend((used - start) * COST.outlineByte);
    use(cells, used - start);
    return true;
  });
}

/** The same outline as views of its contours, each x and y in turn. They last until the next allocation. */
export function withContours(
  primitive: Primitive,
  pen: Pen | undefined,
  view: View,
  limit: Rect,
  use: (contours: Float64Array[]) => void,
): void {
  withOutline(primitive, pen, view, limit, () => {
    const contours: Float64Array[] = [];
    for (let at = kernels.firstContour(), end = kernels.workspaceEnd(); at < end; at = heap.i32[at / 4]) {
      contours.push(heap.f64.subarray((at + POINT_BYTES) / 8, heap.i32[at / 4] / 8));
    }
    use(contours);
  });
}

/** A view of a stroke's centre line, dashed, in user space. It lasts until the next allocation. */
export function withSpine(primitive: Primitive, pen: Pen, view: View, use: (spine: Float64Array) => void): void {
  inWorkspace(verbCountOf(primitive) * BYTES_PER_STROKED_VERB, view, (start, end) => {
    setView(view);
    const spine = buildSpine(pathOf(primitive), pen, view, start, end);
    const used = kernels.workspaceEnd();
    if (used === 0) return false;
    view.budget.spend((used - start) * COST.outlineByte);
    use(heap.f64.subarray(spine / 8, used / 8));
    return true;
  });
}

/** `attempt` gets the addresses of a workspace, and says whether it was large enough. */
function inWorkspace(guess: number, view: View, attempt: (start: number, end: number) => boolean): void {
  const usual = kernels.usualWorkspace();
  if (guess <= USUAL_WORKSPACE_BYTES && attempt(usual, usual + USUAL_WORKSPACE_BYTES)) return;
  // Pages that are never touched cost nothing, and a second attempt costs as much as the first.
  const most = roomLeft() * MOST_SHARE_OF_ROOM;
  let bytes = Math.max(Math.min(3 * guess, most), guess, 4 * USUAL_WORKSPACE_BYTES);
  for (;;) {
    const start = allocate(bytes);
    const fits = attempt(start, start + (bytes & ~63));
    release(start);
    if (fits) break;
    view.budget.spend(bytes * COST.outlineByte);
    bytes = bytes < most ? Math.min(2 * bytes, most) : 2 * bytes;
  }
  builder.clear();
}

function buildPrimitive(
  primitive: Primitive,
  pen: Pen | undefined,
  view: OutlineView,
  start: number,
  end: number,
): void {
  if (primitive.kind === 'glyphs' && !pen) {
    buildGlyphs(primitive, view, start, end);
    return;
  }
  const path = pathOf(primitive);
  const sheet = primitive.kind === 'path' && primitive.isRepeated && view.stencils?.sheetFor(view.matrix, pen, view);
  const stencil = sheet && view.stencils?.of(path, sheet);
  setView(view);
  if (!stencil) {
    buildOutline(path, pen, view, start, end);
    return;
  }
  setTransform(view.matrix);
  kernels.setWorkspace(start, end);
  kernels.beginOutline();
  kernels.placeStencil(stencil.start, stencil.end, 0, 0);
}

function pathOf(primitive: Primitive): Path {
  if (primitive.kind === 'path') return primitive.path;
  builder.clear();
  appendPrimitive(builder, primitive);
  return builder.view();
}

function verbCountOf(primitive: Primitive): number {
  if (primitive.kind === 'path') return primitive.path.verbs.length;
  if (primitive.kind === 'glyphs') return primitive.glyphs.reduce((sum, { verbs }) => sum + verbs.length, 0);
  return 'points' in primitive ? (primitive.points.length >> 1) + 1 : 10;
}
