// Cuts a spine into dashes. Each piece is first clipped to the view as it looks from user space, a parallelogram,
// and the pattern is only wound forward over the rest. So a dashed line costs what its visible part costs.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { checkLimit } from '../base/limits.js';
import { cyrusBeckInterval } from './clip-segment.js';
import { DashCursor } from './dash-cursor.js';
import { invert, type Matrix, maxScale, type Point, transformPoint } from './matrix.js';
import { type Dashes, type Pen, penReach } from './pen.js';
import { inflate, type Rect } from './rect.js';
import {
  CORNER,
  endOfRun,
  IN_X,
  IN_Y,
  LENGTH,
  LOOP_END,
  OPEN_END,
  OUT_X,
  OUT_Y,
  ROLE,
  VERTEX_SIZE,
  X,
  Y,
} from './spine.js';

/** Where geometry is headed. */
export interface View {
  /** From the geometry's space to device space. */
  readonly matrix: Matrix;
  /** The part of device space in which the result has to be right. */
  readonly bounds: Rect;
  /** How far, in device pixels, a polygon may stray from an arc that it stands for. */
  readonly tolerance: number;
  readonly budget: Budget;
}

/** A huge miter limit must not widen the view without end. Only a spike from farther out than this is lost. */
const LONGEST_MITER = 64;

/** Returns how many numbers of `target` the dashed spine takes, or more than it has if they do not fit. */
export function dashSpine(source: Float64Array, pen: Pen, dashes: Dashes, view: View, target: Float64Array): number {
  const toUser = invert(view.matrix);
  if (!toUser) return 0;
  const reach = penReach({ ...pen, miterLimit: Math.min(pen.miterLimit, LONGEST_MITER) }) * maxScale(view.matrix);
  const { left, top, right, bottom } = inflate(view.bounds, reach + 1);
  const corners = [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
  view.budget.spend(dashes.pattern.length * COST.dashPatternEntry + (source.length / VERTEX_SIZE) * COST.dashedPiece);
  const window = corners.map((corner) => transformPoint(toUser, corner));
  const dasher = new Dasher(source, new DashCursor(dashes), window, view, target);
  for (let first = 0; first < source.length && dasher.length <= target.length; ) first = dasher.dashRun(first);
  return dasher.length;
}

class Dasher {
  /** Of the dashed spine so far. */
  length = 0;
  readonly #source: Float64Array;
  readonly #cursor: DashCursor;
  readonly #window: readonly Point[];
  readonly #view: View;
  readonly #target: Float64Array;
  #isDrawing = false;
  /** Where in the target the current dash begins. */
  #dashStart = 0;
  /** How far along the current piece the last vertex of the current dash is. */
  #drawnTo = 0;
  #dashCount = 0;

  constructor(source: Float64Array, cursor: DashCursor, window: readonly Point[], view: View, target: Float64Array) {
    this.#source = source;
    this.#cursor = cursor;
    this.#window = window;
    this.#view = view;
    this.#target = target;
  }

  /** Returns where the next run starts. */
  dashRun(first: number): number {
    const source = this.#source;
    const target = this.#target;
    const cursor = this.#cursor;
    const last = endOfRun(source, first);
    const firstDash = this.length;
    cursor.rewind();
    const startsOn = cursor.isOn;
    if (first === last && startsOn) {
      this.#isDrawing = true;
      this.#copyVertex(source, first, 0);
    }
    for (let to = first + VERTEX_SIZE; to <= last && this.length <= target.length; to += VERTEX_SIZE)
      this.#dashPiece(to, to === last);
    if (this.#isDrawing && startsOn && source[last + ROLE] === LOOP_END && this.#meetsItsStart(firstDash))
      this.#joinEnds(firstDash);
    this.#endDash();
    return last + VERTEX_SIZE;
  }

  #dashPiece(to: number, isLast: boolean): void {
    const vertices = this.#source;
    const cursor = this.#cursor;
    const from = to - VERTEX_SIZE;
    const length = vertices[to + LENGTH];
    const chord = { x1: vertices[from + X], y1: vertices[from + Y], x2: vertices[to + X], y2: vertices[to + Y] };
    const { enter, leave } = cyrusBeckInterval(chord, this.#window) ?? { enter: 1, leave: 0 };
    if (enter > 0) {
      this.#endDash();
      cursor.advance(length * enter);
    }
    const start = length * enter;
    const visible = length * (leave - enter);
    // A piece that overflowed has no length, and must not spoil the count of dashes.
    if (enter > leave || Number.isNaN(visible * cursor.dashesPerUnit)) return;
    this.#accountFor(visible * cursor.dashesPerUnit);
    this.#drawnTo = start;
    if (cursor.isOn && !this.#isDrawing) this.#beginDash(to, start);
    let walked = 0;
    // A dash that would begin just where a piece ends belongs to the next piece, whose direction it has.
    while (
      walked + cursor.remaining < visible ||
      (walked + cursor.remaining === visible && cursor.stepsAtEnd(isLast))
    ) {
      walked += cursor.remaining;
      cursor.next();
      if (cursor.isOn) {
        this.#beginDash(to, start + walked);
      } else {
        this.#extendDash(to, start + walked);
        this.#endDash();
      }
    }
    cursor.remaining -= visible - walked;
    if (leave < 1) {
      if (this.#isDrawing) this.#extendDash(to, start + visible);
      this.#endDash();
      cursor.advance(length * (1 - leave));
    } else if (this.#isDrawing) {
      this.#copyVertex(vertices, to, length - this.#drawnTo);
    }
  }

  #accountFor(dashes: number): void {
    this.#dashCount += dashes;
    checkLimit('dashes', this.#dashCount, this.#view.budget.limits);
    this.#view.budget.spend(dashes * COST.dash);
  }

  #beginDash(to: number, distance: number): void {
    this.#isDrawing = true;
    this.#dashStart = this.length;
    this.#addPoint(to, distance);
  }

  #extendDash(to: number, distance: number): void {
    if (distance > this.#drawnTo) this.#addPoint(to, distance);
  }

  #endDash(role: number = OPEN_END): void {
    if (this.#isDrawing && this.length <= this.#target.length) this.#target[this.length - VERTEX_SIZE + ROLE] = role;
    this.#isDrawing = false;
  }

  /** The index of a new vertex. Those that do not fit are all written over the first. */
  #claim(): number {
    this.length += VERTEX_SIZE;
    return this.length <= this.#target.length ? this.length - VERTEX_SIZE : 0;
  }

  /** Adds the point at `distance` along the piece that arrives at vertex `to`. */
  #addPoint(to: number, distance: number): void {
    const source = this.#source;
    const target = this.#target;
    const from = to - VERTEX_SIZE;
    const t = distance / source[to + LENGTH] || 0;
    const tangentX = source[from + OUT_X] + (source[to + IN_X] - source[from + OUT_X]) * t;
    const tangentY = source[from + OUT_Y] + (source[to + IN_Y] - source[from + OUT_Y]) * t;
    const size = Math.sqrt(tangentX * tangentX + tangentY * tangentY) || 1;
    const at = this.#claim();
    target[at + X] = source[from + X] + (source[to + X] - source[from + X]) * t;
    target[at + Y] = source[from + Y] + (source[to + Y] - source[from + Y]) * t;
    target[at + IN_X] = target[at + OUT_X] = tangentX / size;
    target[at + IN_Y] = target[at + OUT_Y] = tangentY / size;
    target[at + LENGTH] = distance - this.#drawnTo;
    target[at + ROLE] = 0;
    this.#drawnTo = distance;
  }

  #copyVertex(spine: Float64Array, from: number, length: number): void {
    const target = this.#target;
    const at = this.#claim();
    for (let i = 0; i < LENGTH; i++) target[at + i] = spine[from + i];
    target[at + LENGTH] = length;
    target[at + ROLE] = Math.min(spine[from + ROLE], CORNER);
  }

  #meetsItsStart(firstDash: number): boolean {
    const target = this.#target;
    const view = this.#view;
    const last = this.length - VERTEX_SIZE;
    const gap = Math.hypot(target[firstDash + X] - target[last + X], target[firstDash + Y] - target[last + Y]);
    return last > firstDash && gap * maxScale(view.matrix) < view.tolerance;
  }

  /** On a closed run, a dash that reaches the end goes on into the first dash, with a join and no caps. */
  #joinEnds(firstDash: number): void {
    const target = this.#target;
    if (this.#dashStart === firstDash) {
      this.#endDash(LOOP_END);
      return;
    }
    const next = endOfRun(target, firstDash) + VERTEX_SIZE;
    for (let at = firstDash + VERTEX_SIZE; at < next; at += VERTEX_SIZE)
      this.#copyVertex(target, at, target[at + LENGTH]);
    if (this.length > target.length) return;
    target.copyWithin(firstDash, next, this.length);
    this.length -= next - firstDash;
  }
}
