// The bounds of a stroke without its outline. A stroke reaches farthest either where its path does, by one radius,
// or at a corner of a segment, a cap or a join. Dashes are not taken into account.
import { exactExtent } from './extent.js';
import { type Matrix, type Point, transformPoint } from './matrix.js';
import { CLOSE, CONIC, COORDS_PER_VERB, CUBIC, LINE, MOVE, type Path, transformPath } from './path.js';
import type { Pen } from './pen.js';
import { inflate, NOWHERE, type Rect, rect, union } from './rect.js';

export function strokeExtent(path: Path, pen: Pen, m: Matrix): Rect {
  const extent = new StrokeExtent(pen, m);
  const { verbs, coords } = path;
  const pointAt = (at: number): Point => ({ x: coords[at], y: coords[at + 1] });
  let start = 0;
  for (let i = 0, at = 0; i < verbs.length; at += COORDS_PER_VERB[verbs[i++]]) {
    const verb = verbs[i];
    if (verb === MOVE) {
      extent.endSubpath(false);
      start = at;
    } else if (verb === CONIC || verb === CUBIC) {
      const offsets = verb === CONIC ? [-2, 1, 3] : [-2, 0, 2, 4];
      extent.addSegment(offsets.map((offset) => pointAt(at + offset)));
      extent.addBulges({
        verbs: Uint8Array.of(MOVE, verb),
        coords: coords.subarray(at - 2, at + COORDS_PER_VERB[verb]),
      });
    } else {
      extent.addSegment([pointAt(at - 2), pointAt(verb === LINE ? at : start)]);
      if (verb === CLOSE) extent.endSubpath(true);
    }
  }
  extent.endSubpath(false);
  return extent.bounds;
}

/** A point of the path, and its unit tangent there. */
interface Heading {
  readonly point: Point;
  readonly tangent: Point;
}

class StrokeExtent {
  bounds = NOWHERE;
  readonly #pen: Pen;
  readonly #m: Matrix;
  /** How far the pen reaches along each axis, once transformed. */
  readonly #reach: Point;
  #first: Heading | undefined;
  #last: Heading | undefined;
  #dot: Point | undefined;

  constructor(pen: Pen, m: Matrix) {
    this.#pen = pen;
    this.#m = m;
    this.#reach = { x: (pen.width / 2) * Math.hypot(m.a, m.c), y: (pen.width / 2) * Math.hypot(m.b, m.d) };
  }

  addSegment(controls: readonly Point[]): void {
    const [from, to] = [controls[0], controls[controls.length - 1]];
    const next = controls.find(({ x, y }) => x !== from.x || y !== from.y);
    const previous = controls.findLast(({ x, y }) => x !== to.x || y !== to.y);
    this.#dot = from;
    if (!next || !previous) return;
    const departure = { point: from, tangent: direction(from, next) };
    if (this.#last) this.#addJoin(this.#last, departure.tangent);
    this.#first ??= departure;
    this.#last = { point: to, tangent: direction(previous, to) };
    this.#addCorners(departure, 0);
    this.#addCorners(this.#last, 0);
  }

  /** Each side on which a curve passes beyond its own ends. */
  addBulges(curve: Path): void {
    const path = transformPath(this.#m, curve);
    const { coords } = path;
    const [x1, y1, x2, y2] = [coords[0], coords[1], coords[coords.length - 2], coords[coords.length - 1]];
    const { left, top, right, bottom } = exactExtent({ kind: 'path', path });
    const { x, y } = this.#reach;
    const bulges = rect(
      left < Math.min(x1, x2) ? left - x : left,
      top < Math.min(y1, y2) ? top - y : top,
      right > Math.max(x1, x2) ? right + x : right,
      bottom > Math.max(y1, y2) ? bottom + y : bottom,
    );
    this.bounds = union(this.bounds, bulges);
  }

  endSubpath(isClosed: boolean): void {
    const first = this.#first;
    const last = this.#last;
    const dot = this.#dot;
    if (first && last && isClosed) {
      this.#addJoin(last, first.tangent);
    } else if (dot) {
      const still = { point: dot, tangent: { x: 1, y: 0 } };
      this.#addCap(first ?? still, -1);
      this.#addCap(last ?? still, 1);
    }
    this.#first = this.#last = this.#dot = undefined;
  }

  #addCap(heading: Heading, outwards: number): void {
    if (this.#pen.cap === 'round') this.#addDisc(heading.point);
    if (this.#pen.cap === 'square') this.#addCorners(heading, outwards);
  }

  #addJoin(before: Heading, after: Point): void {
    const { join, miterLimit } = this.#pen;
    const { point, tangent } = before;
    const cos = tangent.x * after.x + tangent.y * after.y;
    const outerSide = tangent.x * after.y > tangent.y * after.x ? 1 : -1;
    const halfCos = Math.sqrt(Math.max(1 + cos, 0) / 2);
    const halfSin = Math.sqrt(Math.max(1 - cos, 0) / 2);
    if (join === 'round') {
      this.#addDisc(point);
    } else if (join !== 'bevel' && miterLimit * halfCos >= 1) {
      this.#addOffset(before, halfSin / halfCos, outerSide);
    } else if (join === 'miter-clip') {
      this.#addOffset(before, (miterLimit - halfCos) / halfSin, outerSide);
      this.#addOffset({ point, tangent: after }, (halfCos - miterLimit) / halfSin, outerSide);
    }
  }

  #addDisc(centre: Point): void {
    const { x, y } = transformPoint(this.#m, centre);
    this.bounds = union(this.bounds, inflate(rect(x, y, x, y), this.#reach.x, this.#reach.y));
  }

  #addCorners(heading: Heading, ahead: number): void {
    this.#addOffset(heading, ahead, 1);
    this.#addOffset(heading, ahead, -1);
  }

  /** `ahead` and `left` are in radii of the pen. */
  #addOffset({ point, tangent }: Heading, ahead: number, left: number): void {
    const radius = this.#pen.width / 2;
    const { x, y } = transformPoint(this.#m, {
      x: point.x + (tangent.x * ahead + tangent.y * left) * radius,
      y: point.y + (tangent.y * ahead - tangent.x * left) * radius,
    });
    this.bounds = union(this.bounds, rect(x, y, x, y));
  }
}

function direction(from: Point, to: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}
