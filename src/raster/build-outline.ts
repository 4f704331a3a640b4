// Hands one path to the geometry kernels. It is copied to the start of a workspace, and they build in the rest.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { Cap, type FillRule, Join, type Simplified } from '../base/kernel-contract.js';
import { dashSpine, type View } from '../geometry/dash.js';
import { type Matrix, maxScale } from '../geometry/matrix.js';
import type { Path } from '../geometry/path.js';
import type { LineCap, LineJoin, Pen } from '../geometry/pen.js';
import { heap, kernels } from './heap.js';

/** In the order of the kernels' numbers. */
export const CAPS: Readonly<Record<LineCap, Cap>> = { butt: Cap.Butt, round: Cap.Round, square: Cap.Square };
export const JOINS: Readonly<Record<LineJoin, Join>> = {
  miter: Join.Miter,
  'miter-clip': Join.MiterClip,
  round: Join.Round,
  bevel: Join.Bevel,
};

export function setView({ bounds, tolerance }: View): void {
  kernels.setView(bounds.left, bounds.top, bounds.right, bounds.bottom, tolerance);
}

export function setTransform(m: Matrix): void {
  kernels.setTransform(m.a, m.b, m.c, m.d, m.e, m.f);
}

/** `scale` is the most that the transform stretches a length. */
function setPen({ width, cap, join, miterLimit }: Pen, scale: number): void {
  kernels.setPen(width, CAPS[cap], JOINS[join], miterLimit, scale);
}

/** Builds a fill's outline, or with a pen a stroke's. The kernels' `workspaceEnd` then says whether it fitted. */
export function buildOutline(path: Path, pen: Pen | undefined, view: View, start: number, end: number): void {
  if (!pen) {
    kernels.setWorkspace(start + bytesOf(path), end);
    kernels.beginOutline();
    flatten(path, view.matrix, start);
    return;
  }
  const spine = buildSpine(path, pen, view, start, end);
  const spineEnd = kernels.workspaceEnd();
  kernels.beginOutline();
  if (spineEnd !== 0) kernels.expandSpine(spine, spineEnd);
}

/** Adds a path to the outline. It is copied to `address`. */
export function flatten(path: Path, m: Matrix, address: number): void {
  setTransform(m);
  kernels.flattenPath(uploadPath(path, address), path.verbs.length, address);
}

/** Returns the spine's address. It reaches to the end of what the workspace holds. */
export function buildSpine(path: Path, pen: Pen, view: View, start: number, end: number): number {
  const { dashes } = pen;
  const whole = start + bytesOf(path);
  kernels.setWorkspace(whole, end);
  setTransform(view.matrix);
  setPen(pen, maxScale(view.matrix));
  kernels.tracePath(uploadPath(path, start), path.verbs.length, start, dashes !== undefined);
  if (!dashes) return whole;
  const dashed = kernels.workspaceEnd();
  if (dashed === 0) return whole;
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

/** Has the clipped outline become the boundary of where `rule` holds. Its edges cross about `rows` rows. */
export function simplifyOutline(rule: FillRule, rows: number, budget: Budget): Simplified {
  const result = kernels.simplifyOutline(rule, rows);
  budget.spend(kernels.effortSpent() * COST.simplifyingEffort);
  return result;
}

/** Room for a path's numbers and verbs, in whole cache lines. */
export function bytesOf({ verbs, coords }: Path): number {
  return (coords.length * 8 + verbs.length + 63) & ~63;
}

/** Writes the numbers at `address` and the verbs after them, and returns the address of the verbs. */
export function uploadPath({ verbs, coords }: Path, address: number): number {
  heap.f64.set(coords, address / 8);
  heap.u8.set(verbs, address + coords.length * 8);
  return address + coords.length * 8;
}
