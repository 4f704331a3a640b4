// Cuts a spine into dashes. Each piece is first clipped to the view as it looks from user space, a parallelogram,
// and the pattern is only wound forward over the rest. So a dashed line costs what its visible part costs.

import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import { Role, Vertex } from '../base/kernel-contract.js';
import { checkLimit } from '../base/limits.js';
import { cyrusBeckInterval } from './clip-segment.js';
import { DashCursor } from './dash-cursor.js';
import { invert, type Matrix, maxScale, type Point, transformPoint } from './matrix.js';
import { type Dashes, type Pen, penReach } from './pen.js';
import { inflate, type Rect } from './rect.js';
import { endOfRun } from './spine.js';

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
  view.budget.spend(dashes.pattern.length * COST.dashPatternEntry + (source.length / Vertex.Size) * COST.dashedPiece);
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
    for (let to = first + Vertex.Size; to <= last && this.length <= target.length; to += Vertex.Size)
      this.#dashPiece(to, to === last);
    if (this.#isDrawing && startsOn && source[last + Vertex.Role] === Role.LoopEnd && this.#meetsItsStart(firstDash))
      this.#joinEnds(firstDash);
    this.#endDash();
    return last + Vertex.Size;
  }

  #dashPiece(to: number, isLast: boolean): void {
    const vertices = this.#source;
    const cursor = this.#cursor;
    const from = to - Vertex.Size;
    const length = vertices[to + Vertex.Length];
    const chord = {
      x1: vertices[from + Vertex.X],
      y1: vertices[from + Vertex.Y],
      x2: vertices[to + Vertex.X],
      y2: vertices[to + Vertex.Y],
    };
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

  #endDash(role: number = Role.OpenEnd): void {
    if (this.#isDrawing && this.length <= this.#target.length)
      this.#target[this.length - Vertex.Size + Vertex.Role] = role;
    this.#isDrawing = false;
  }

  /** The index of a new vertex. Those that do not fit are all written over the first. */
  #claim(): number {
    this.length += Vertex.Size;
    return this.length <= this.#target.length ? this.length - Vertex.Size : 0;
  }

  /** Adds the point at `distance` along the piece that arrives at vertex `to`. */
  #addPoint(to: number, distance: number): void {
    const source = this.#source;
    const target = this.#target;
    const from = to - Vertex.Size;
    const t = distance / source[to + Vertex.Length] || 0;
    const tangentX = source[from + Vertex.OutX] + (source[to + Vertex.InX] - source[from + Vertex.OutX]) * t;
    const tangentY = source[from + Vertex.OutY] + (source[to + Vertex.InY] - source[from + Vertex.OutY]) * t;
    const size = Math.sqrt(tangentX * tangentX + tangentY * tangentY) || 1;
    const at = this.#claim();
    target[at + Vertex.X] = source[from + Vertex.X] + (source[to + Vertex.X] - source[from + Vertex.X]) * t;
    target[at + Vertex.Y] = source[from + Vertex.Y] + (source[to + Vertex.Y] - source[from + Vertex.Y]) * t;
    target[at + Vertex.InX] = target[at + Vertex.OutX] = tangentX / size;
    target[at + Vertex.InY] = target[at + Vertex.OutY] = tangentY / size;
    target[at + Vertex.Length] = distance - this.#drawnTo;
    target[at + Vertex.Role] = Role.Smooth;
    this.#drawnTo = distance;
  }

  #copyVertex(spine: Float64Array, from: number, length: number): void {
    const target = this.#target;
    const at = this.#claim();
    for (let i = 0; i < Vertex.Length; i++) target[at + i] = spine[from + i];
    target[at + Vertex.Length] = length;
    target[at + Vertex.Role] = Math.min(spine[from + Vertex.Role], Role.Corner);
  }

  #meetsItsStart(firstDash: number): boolean {
    const target = this.#target;
    const view = this.#view;
    const last = this.length - Vertex.Size;
    const gap = Math.hypot(
      target[firstDash + Vertex.X] - target[last + Vertex.X],
      target[firstDash + Vertex.Y] - target[last + Vertex.Y],
    );
    return last > firstDash && gap * maxScale(view.matrix) < view.tolerance;
  }

  /** On a closed run, a dash that reaches the end goes on into the first dash, with a join and no caps. */
  #joinEnds(firstDash: number): void {
    const target = this.#target;
    if (this.#dashStart === firstDash) {
      this.#endDash(Role.LoopEnd);
      return;
    }
    const next = endOfRun(target, firstDash) + Vertex.Size;
    for (let at = firstDash + Vertex.Size; at < next; at += Vertex.Size)
      this.#copyVertex(target, at, target[at + Vertex.Length]);
    if (this.length > target.length) return;
    target.copyWithin(firstDash, next, this.length);
    this.length -= next - firstDash;
  }
}
