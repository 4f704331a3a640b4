// Where a path's segments meet, and which way it is heading there: what SVG's markers are placed by.
import type { Point } from './matrix.js';
import { CLOSE, CONIC, COORDS_PER_VERB, MOVE, type Path } from './path.js';

export interface Vertex extends Point {
  /** Halfway between the directions in and out, clockwise from the x axis. */
  readonly degrees: number;
}

interface Corner extends Point {
  /** In degrees. Missing at an open end, and beside a segment of no length. */
  entry?: number;
  exit?: number;
}

/** One vertex for each verb: the point at which it ends. */
export function verticesOf({ verbs, coords }: Path): Vertex[] {
  const corners: Corner[] = [];
  let start = 0;
  let at = 0;
  for (const verb of verbs) {
    const points: Point[] = verb === CLOSE ? [corners[start]] : [];
    const end = at + COORDS_PER_VERB[verb];
    for (at += verb === CONIC ? 1 : 0; at < end; at += 2) points.push({ x: coords[at], y: coords[at + 1] });
    const { x, y } = points[points.length - 1];
    const corner: Corner = { x, y, entry: undefined, exit: undefined };
    if (verb === MOVE) start = corners.length;
    else {
      const previous = corners[corners.length - 1];
      // A control point on top of its end gives no direction, and the next one does. With none, the path goes straight on.
      const ahead = points.find((point) => differ(point, previous));
      const behind = [previous, ...points].findLast((point) => differ(point, corner));
      previous.exit = ahead ? heading(previous, ahead) : previous.entry;
      corner.entry = behind ? heading(behind, corner) : previous.entry;
    }
    corners.push(corner);
  }
  // Segments of no length at the start of a subpath take the direction of the first that has one.
  for (let i = corners.length - 2; i >= 0; i--) if (verbs[i + 1] !== MOVE) corners[i].exit ??= corners[i + 1].exit;
  joinClosedEnds(verbs, corners);
  return corners.map(({ x, y, entry, exit }) => ({ x, y, degrees: bisect(entry ?? exit ?? 0, exit ?? entry ?? 0) }));
}

/** The two ends of a closed subpath are one corner. */
function joinClosedEnds(verbs: Uint8Array, corners: Corner[]): void {
  let start = 0;
  verbs.forEach((verb, i) => {
    if (verb === MOVE) start = i;
    if (verb !== CLOSE) return;
    corners[i].exit = corners[start].exit;
    corners[start].entry = corners[i].entry;
  });
}

function differ(a: Point, b: Point): boolean {
  return a.x !== b.x || a.y !== b.y;
}

function heading(from: Point, to: Point): number {
  return (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
}

/** A turn straight back counts as one to the left. */
function bisect(entry: number, exit: number): number {
  const turn = ((exit - entry + 540) % 360) - 180;
  return entry + turn / 2;
}
