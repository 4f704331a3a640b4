// Cuts a spine into dashes. Each piece is first clipped to the view as it looks from user space, a parallelogram,
// and the pattern is only wound forward over the rest. So a dashed line costs what its visible part costs.
import { checkLimit } from '../../base/limits.js';
import { cyrusBeckInterval } from '../clip/segment.js';
import { invert, maxScale, type Point, transformPoint } from '../matrix.js';
import { type Dashes, type Pen, penReach } from '../pen.js';
import { inflate } from '../rect.js';
import { spendOnPoints, type View } from '../view.js';
import { DashCursor } from './dash-cursor.js';
import { IN_X, IN_Y, IS_CORNER, LENGTH, OUT_X, OUT_Y, type Spine, VERTEX_SIZE, X, Y } from './spine.js';

/** A huge miter limit must not widen the view without end. Only a spike from farther out than this is lost. */
const LONGEST_MITER = 64;

export function dashSpine(source: Spine, pen: Pen, dashes: Dashes, view: View, target: Spine): void {
  target.clear();
  const toUser = invert(view.matrix);
  if (!toUser) return;
  const reach = penReach({ ...pen, miterLimit: Math.min(pen.miterLimit, LONGEST_MITER) }) * maxScale(view.matrix);
  const { left, top, right, bottom } = inflate(view.bounds, reach + 1);
  const corners = [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
  view.budget.spend(dashes.pattern.length * 4);
  const window = corners.map((corner) => transformPoint(toUser, corner));
  const dasher = new Dasher(source, new DashCursor(dashes), window, view, target);
  for (let run = 0; run < source.runCount; run++) dasher.dashRun(run);
}

class Dasher {
  private readonly source: Spine;
  private readonly cursor: DashCursor;
  private readonly window: readonly Point[];
  private readonly view: View;
  private readonly target: Spine;
  private isDrawing = false;
  /** How far along the current piece the last vertex of the current dash is. */
  private drawnTo = 0;
  private dashCount = 0;

  constructor(source: Spine, cursor: DashCursor, window: readonly Point[], view: View, target: Spine) {
    this.source = source;
    this.cursor = cursor;
    this.window = window;
    this.view = view;
    this.target = target;
  }

  dashRun(run: number): void {
    const { source, target, cursor } = this;
    const first = source.startOf(run);
    const end = source.startOf(run + 1);
    const firstDash = target.runCount;
    cursor.rewind();
    if (end === first + VERTEX_SIZE && cursor.isOn) {
      this.copyVertex(source, first);
      target.endRun(false);
    }
    const startsOn = cursor.isOn;
    for (let to = first + VERTEX_SIZE; to < end; to += VERTEX_SIZE) this.dashPiece(to, to + VERTEX_SIZE === end);
    if (this.isDrawing && startsOn && source.isClosed(run) && this.meetsItsStart(firstDash)) this.joinEnds(firstDash);
    this.endDash();
  }

  private dashPiece(to: number, isLast: boolean): void {
    const { vertices } = this.source;
    const { cursor } = this;
    const from = to - VERTEX_SIZE;
    const length = vertices[to + LENGTH];
    const chord = { x1: vertices[from + X], y1: vertices[from + Y], x2: vertices[to + X], y2: vertices[to + Y] };
    const { enter, leave } = cyrusBeckInterval(chord, this.window) ?? { enter: 1, leave: 0 };
    if (enter > 0) {
      this.endDash();
      cursor.advance(length * enter);
    }
    if (enter > leave) return;
    const start = length * enter;
    const visible = length * (leave - enter);
    this.accountFor(visible * cursor.dashesPerUnit);
    this.drawnTo = start;
    if (cursor.isOn && !this.isDrawing) this.beginDash(to, start);
    let walked = 0;
    // A dash that would begin just where a piece ends belongs to the next piece, whose direction it has.
    while (
      walked + cursor.remaining < visible ||
      (walked + cursor.remaining === visible && cursor.stepsAtEnd(isLast))
    ) {
      walked += cursor.remaining;
      cursor.next();
      if (cursor.isOn) {
        this.beginDash(to, start + walked);
      } else {
        this.extendDash(to, start + walked);
        this.endDash();
      }
    }
    cursor.remaining -= visible - walked;
    if (leave < 1) {
      if (this.isDrawing) this.extendDash(to, start + visible);
      this.endDash();
      cursor.advance(length * (1 - leave));
    } else if (this.isDrawing) {
      this.copyVertex(this.source, to);
      this.target.vertices[this.target.length - VERTEX_SIZE + LENGTH] = length - this.drawnTo;
    }
  }

  private accountFor(dashes: number): void {
    this.dashCount += dashes;
    checkLimit('dashes', this.dashCount, this.view.budget.limits);
    spendOnPoints(this.view, 4 * dashes + 2, this.target.length / 4);
  }

  private beginDash(to: number, distance: number): void {
    this.isDrawing = true;
    this.addPoint(to, distance);
  }

  private extendDash(to: number, distance: number): void {
    if (distance > this.drawnTo) this.addPoint(to, distance);
  }

  private endDash(): void {
    this.target.endRun(false);
    this.isDrawing = false;
  }

  /** Adds the point at `distance` along the piece that arrives at vertex `to`. */
  private addPoint(to: number, distance: number): void {
    const { vertices } = this.source;
    const from = to - VERTEX_SIZE;
    const t = distance / vertices[to + LENGTH] || 0;
    const tangentX = vertices[from + OUT_X] + (vertices[to + IN_X] - vertices[from + OUT_X]) * t;
    const tangentY = vertices[from + OUT_Y] + (vertices[to + IN_Y] - vertices[from + OUT_Y]) * t;
    const size = Math.sqrt(tangentX * tangentX + tangentY * tangentY) || 1;
    const x = vertices[from + X] + (vertices[to + X] - vertices[from + X]) * t;
    const y = vertices[from + Y] + (vertices[to + Y] - vertices[from + Y]) * t;
    this.target.add(x, y, tangentX / size, tangentY / size, distance - this.drawnTo);
    this.drawnTo = distance;
  }

  private copyVertex({ vertices }: Spine, at: number): void {
    const { target } = this;
    target.add(vertices[at + X], vertices[at + Y], vertices[at + IN_X], vertices[at + IN_Y], vertices[at + LENGTH]);
    target.leave(vertices[at + OUT_X], vertices[at + OUT_Y], vertices[at + IS_CORNER]);
  }

  private meetsItsStart(firstDash: number): boolean {
    const { vertices, length } = this.target;
    const first = this.target.startOf(firstDash);
    const last = length - VERTEX_SIZE;
    const gap = Math.hypot(vertices[first + X] - vertices[last + X], vertices[first + Y] - vertices[last + Y]);
    return gap * maxScale(this.view.matrix) < this.view.tolerance;
  }

  /** On a closed run, a dash that reaches the end goes on into the first dash, with a join and no caps. */
  private joinEnds(firstDash: number): void {
    const { target } = this;
    if (target.runCount === firstDash) {
      target.endRun(true);
      return;
    }
    const end = target.startOf(firstDash + 1);
    for (let at = target.startOf(firstDash) + VERTEX_SIZE; at < end; at += VERTEX_SIZE) this.copyVertex(target, at);
    target.removeRun(firstDash);
  }
}
