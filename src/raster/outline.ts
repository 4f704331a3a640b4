// Drives the geometry kernels: a primitive goes in, and they flatten, stroke and clip it in their workspace.
// A shape that does not fit is built again in a larger one.
import { dashSpine, type View } from '../geometry/dash.js';
import { type Matrix, maxScale, multiply } from '../geometry/matrix.js';
import { type Path, PathBuilder } from '../geometry/path.js';
import type { LineCap, LineJoin, Pen } from '../geometry/pen.js';
import { appendPrimitive, type Primitive } from '../geometry/primitive.js';
import { type Rect, rect } from '../geometry/rect.js';
import { allocate, heap, kernels, release } from './heap.js';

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

const CAPS: Readonly<Record<LineCap, number>> = { butt: 0, round: 1, square: 2 };
const JOINS: Readonly<Record<LineJoin, number>> = { miter: 0, 'miter-clip': 1, round: 2, bevel: 3 };

/** The size of the workspace that the kernels have of their own. */
const USUAL_BYTES = 2 ** 20;
const WORK_PER_BYTE = 2;
/** A first guess at what a verb grows to. That of a stroke has a vertex in the spine, and points on both sides. */
const BYTES_PER_FILLED_VERB = 64;
const BYTES_PER_STROKED_VERB = 160;

/** In smaller text a bar is so thin that moving its edges would change its weight. */
const LEAST_HINTED_EM = 16;

const builder = new PathBuilder();

export interface OutlineView extends View {
  /** Whether text that allows it is fitted to the pixel grid. */
  readonly hints?: boolean;
}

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
    const spine = pen && buildSpine(pathOf(primitive), pen, view, start, end);
    if (spine === undefined) {
      buildFill(primitive, view, start, end);
    } else {
      const spineEnd = kernels.workspaceEnd();
      if (spineEnd === 0) return false;
      kernels.beginOutline();
      kernels.expandSpine(spine, spineEnd);
    }
    const cells = kernels.clipOutline(limit.left, limit.top, limit.right, limit.bottom);
    const used = kernels.workspaceEnd();
    if (used === 0) return false;
    view.budget.spend((used - start) * WORK_PER_BYTE);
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
      contours.push(heap.f64.subarray(at / 8 + 2, heap.i32[at / 4] / 8));
    }
    use(contours);
  });
}

/** A view of a stroke's centre line, dashed, in user space. It lasts until the next allocation. */
export function withSpine(primitive: Primitive, pen: Pen, view: View, use: (spine: Float64Array) => void): void {
  inWorkspace(verbCountOf(primitive) * BYTES_PER_STROKED_VERB, view, (start, end) => {
    const spine = buildSpine(pathOf(primitive), pen, view, start, end);
    const used = kernels.workspaceEnd();
    if (used === 0) return false;
    view.budget.spend((used - start) * WORK_PER_BYTE);
    use(heap.f64.subarray(spine / 8, used / 8));
    return true;
  });
}

/** `attempt` gets the addresses of a workspace, and says whether it was large enough. */
function inWorkspace(guess: number, view: View, attempt: (start: number, end: number) => boolean): void {
  const { bounds, tolerance, budget } = view;
  kernels.setView(bounds.left, bounds.top, bounds.right, bounds.bottom, tolerance);
  const usual = kernels.usualWorkspace();
  if (guess <= USUAL_BYTES && attempt(usual, usual + USUAL_BYTES)) return;
  for (let bytes = Math.max(guess, 4 * USUAL_BYTES); ; bytes *= 2) {
    const start = allocate(bytes);
    const fits = attempt(start, start + bytes);
    release(start);
    if (fits) break;
    budget.spend(bytes * WORK_PER_BYTE);
  }
  builder.clear();
}

function buildFill(primitive: Primitive, { matrix: m, hints }: OutlineView, start: number, end: number): void {
  if (primitive.kind !== 'glyphs') {
    const path = pathOf(primitive);
    kernels.setWorkspace(start + bytesOf(path), end);
    kernels.beginOutline();
    flatten(path, m, start);
    return;
  }
  const { glyphs, placements } = primitive;
  kernels.setWorkspace(start + glyphs.reduce((most, glyph) => Math.max(most, bytesOf(glyph)), 0), end);
  kernels.beginOutline();
  for (let i = 0; i < glyphs.length; i++) flatten(glyphs[i], multiply(m, placements[i]), start);
  if (hints && primitive.isHinted && Math.abs(m.d * placements[0].d) >= LEAST_HINTED_EM) kernels.fitLevelEdges();
}

function flatten(path: Path, m: Matrix, address: number): void {
  kernels.setTransform(m.a, m.b, m.c, m.d, m.e, m.f);
  kernels.flattenPath(upload(path, address), path.verbs.length, address);
}

/** Returns the spine's address. It reaches to the end of what the workspace holds. */
function buildSpine(path: Path, pen: Pen, view: View, start: number, end: number): number {
  const { matrix: m } = view;
  const { dashes } = pen;
  const whole = start + bytesOf(path);
  kernels.setWorkspace(whole, end);
  kernels.setTransform(m.a, m.b, m.c, m.d, m.e, m.f);
  kernels.setPen(pen.width, CAPS[pen.cap], JOINS[pen.join], pen.miterLimit, maxScale(m));
  kernels.tracePath(upload(path, start), path.verbs.length, start, dashes !== undefined);
  const dashed = kernels.workspaceEnd();
  if (!dashes || dashed === 0) return whole;
  const length = dashSpine(
    heap.f64.subarray(whole / 8, dashed / 8),
    pen,
    dashes,
    view,
    heap.f64.subarray(dashed / 8, end / 8),
  );
  kernels.setWorkspace(Math.min(dashed + length * 8, end), end);
  return dashed;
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

/** Room for a path's numbers and verbs, in whole cache lines. */
function bytesOf({ verbs, coords }: Path): number {
  return (coords.length * 8 + verbs.length + 63) & ~63;
}

/** Writes the numbers at `address` and the verbs after them, and returns the address of the verbs. */
function upload({ verbs, coords }: Path, address: number): number {
  heap.f64.set(coords, address / 8);
  heap.u8.set(verbs, address + coords.length * 8);
  return address + coords.length * 8;
}
