// Shapes of one colour as flat commands, which the kernels play without coming back for each. The commands and their
// geometry are bytes that any thread can read. `Command` in the contract has the layout.
import type { Budget } from '../base/budget.js';
import { COST } from '../base/costs.js';
import {
  Command,
  CommandKind,
  type FillRule,
  LINE,
  MOVE,
  Placement,
  POINT_BYTES,
  Sampler,
  SavedOutline,
} from '../base/kernel-contract.js';
import { IDENTITY, type Matrix, matrix, maxScale, transformPoint } from '../geometry/matrix.js';
import type { Path } from '../geometry/path.js';
import type { LineCap, LineJoin, Pen } from '../geometry/pen.js';
import { hasSimpleOutline, type Primitive } from '../geometry/primitive.js';
import { hasArea, intersect, type Rect } from '../geometry/rect.js';
import { CAPS, JOINS } from './build-outline.js';
import { linesIfDense } from './dense.js';
import { savedGlyphsOf } from './glyph-outline.js';
import { allocate, heap, kernels } from './heap.js';
import { pathOf, TOLERANCE, verbCountOf } from './outline.js';
import { type CachedOutline, OutlineCache } from './outline-cache.js';
import { colorBrush, workPerPixelOf } from './painter.js';
import type { ScanTarget } from './scan.js';
import { scanShape } from './scan-shape.js';

export interface Commands {
  readonly commands: Uint8Array;
  readonly geometry: Uint8Array;
}

/** A longer path might not fit the kernels' usual workspace, and the time around it would not matter. */
const MOST_VERBS = 4096;
const FIRST_BYTES = 2 ** 16;

/** Bytes that grow at their end. */
class Tape {
  length = 0;
  u8: Uint8Array;
  i32: Int32Array;
  f32: Float32Array;
  f64: Float64Array;

  constructor(buffer: ArrayBufferLike = new ArrayBuffer(FIRST_BYTES)) {
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
  }

  /** The offset of so many new bytes. It may replace the views. */
  claim(bytes: number): number {
    const start = this.length;
    const end = start + ((bytes + 15) & ~15);
    if (end > this.u8.length) {
      const before = this.u8.subarray(0, start);
      Object.assign(this, new Tape(new ArrayBuffer(Math.max(end, 2 * this.u8.length))));
      this.u8.set(before);
    }
    this.length = end;
    return start;
  }
}

/** Fresh memory can cost more than writing the commands does. */
let spare: Commands | undefined;
const MOST_SPARE_BYTES = 2 ** 24;

/** Says that nothing will read some commands again, so that their memory can serve the next. */
export function discardCommands(commands: Commands): void {
  const bytes = commands.commands.buffer.byteLength + commands.geometry.buffer.byteLength;
  if (bytes <= MOST_SPARE_BYTES) spare = commands;
}

/** Use it inside one `withHeap`. */
export class CommandWriter {
  readonly #commands: Tape;
  readonly #geometry: Tape;
  readonly #budget: Budget;
  readonly #outlines = new OutlineCache();
  /** Where in the geometry each cached outline has its copy. */
  readonly #copies = new Map<CachedOutline, number>();

  constructor(budget: Budget) {
    const used = spare;
    spare = undefined;
    this.#commands = new Tape(used?.commands.buffer);
    this.#geometry = new Tape(used?.geometry.buffer);
    this.#budget = budget;
  }

  /** The offset of the next command. */
  get end(): number {
    return this.#commands.length;
  }

  get bytes(): number {
    return this.#commands.length + this.#geometry.length;
  }

  /** Adds a fill, or with a pen a stroke, in a premultiplied colour. `bounds` are in device space. Returns whether it could. */
  add(primitive: Primitive, pen: Pen | undefined, rule: FillRule, m: Matrix, color: number, bounds: Rect): boolean {
    if (pen?.dashes || verbCountOf(primitive) > MOST_VERBS) return false;
    if (linesIfDense(primitive, pen, m, this.#budget) > 0) return false;
    const at = this.#addGeometry(primitive, pen, rule, m);
    if (at < 0) return false;
    const { i32, f32, f64 } = this.#commands;
    i32[(at + Command.Rule) >> 2] = rule;
    i32[(at + Command.Color) >> 2] = color;
    f32[(at + Command.WorkPerPixel) >> 2] = workPerPixelOf(color);
    const sides = (at + Command.Bounds) >> 2;
    f32[sides] = Math.floor(bounds.left);
    f32[sides + 1] = Math.floor(bounds.top);
    f32[sides + 2] = -Math.ceil(bounds.right);
    f32[sides + 3] = -Math.ceil(bounds.bottom);
    const transform = (at + Command.Transform) >> 3;
    f64[transform] = m.a;
    f64[transform + 1] = m.b;
    f64[transform + 2] = m.c;
    f64[transform + 3] = m.d;
    f64[transform + 4] = m.e;
    f64[transform + 5] = m.f;
    return true;
  }

  /** Takes back the commands from an offset on. */
  rewind(end: number): void {
    this.#commands.length = end;
  }

  finish(): Commands {
    return {
      commands: this.#commands.u8.subarray(0, this.#commands.length),
      geometry: this.#geometry.u8.subarray(0, this.#geometry.length),
    };
  }

  /** Each of these begins a command and returns its offset, or -1 if it cannot. */
  #addGeometry(primitive: Primitive, pen: Pen | undefined, rule: FillRule, m: Matrix): number {
    const isRepeated = primitive.kind === 'path' && primitive.isRepeated;
    if (!isRepeated && primitive.kind !== 'glyphs') return this.#addPath(primitive, pen, m);
    const view = { matrix: m, tolerance: TOLERANCE, budget: this.#budget, outlines: this.#outlines, rule };
    if (primitive.kind === 'glyphs')
      return pen ? -1 : this.#addPlacements(savedGlyphsOf(primitive, view), primitive.placements);
    const strike = this.#outlines.strikeFor(m, pen, view);
    const saved = strike && this.#outlines.of(pathOf(primitive), strike);
    return saved ? this.#addPlacements([saved], [IDENTITY]) : this.#addPath(primitive, pen, m);
  }

  #addPath(primitive: Primitive, pen: Pen | undefined, m: Matrix): number {
    const { verbs, coords } = pathOf(primitive);
    const geometry = this.#geometry;
    const start = geometry.claim(coords.length * 8 + verbs.length);
    geometry.f64.set(coords, start >> 3);
    geometry.u8.set(verbs, start + coords.length * 8);
    const at = this.#begin(
      pen ? CommandKind.Stroke : CommandKind.Fill,
      start,
      verbs.length,
      hasSimpleOutline(primitive, pen),
    );
    const { i32, f64 } = this.#commands;
    i32[(at + Command.Verbs) >> 2] = start + coords.length * 8;
    if (!pen) return at;
    i32[(at + Command.Cap) >> 2] = CAPS[pen.cap];
    i32[(at + Command.Join) >> 2] = JOINS[pen.join];
    f64[(at + Command.PenWidth) >> 3] = pen.width;
    f64[(at + Command.MiterLimit) >> 3] = pen.miterLimit;
    f64[(at + Command.Stretch) >> 3] = maxScale(m);
    return at;
  }

  #addPlacements(outlines: readonly (CachedOutline | undefined)[], places: readonly Matrix[]): number {
    if (outlines.includes(undefined)) return -1;
    const geometry = this.#geometry;
    const start = geometry.claim(outlines.length * Placement.Size);
    for (let i = 0, at = start; i < outlines.length; i++, at += Placement.Size) {
      const copy = this.#copyOf(outlines[i] as CachedOutline);
      geometry.i32[(at + Placement.Outline) >> 2] = copy;
      geometry.f64[(at + Placement.X) >> 3] = places[i].e;
      geometry.f64[(at + Placement.Y) >> 3] = places[i].f;
    }
    return this.#begin(CommandKind.Placements, start, outlines.length, true);
  }

  #copyOf(saved: CachedOutline): number {
    let copy = this.#copies.get(saved);
    if (copy === undefined) {
      const end = heap.i32[(saved + SavedOutline.End) >> 2];
      copy = this.#geometry.claim(end - saved);
      this.#geometry.u8.set(heap.u8.subarray(saved, end), copy);
      this.#copies.set(saved, copy);
    }
    return copy;
  }

  #begin(kind: CommandKind, geometry: number, count: number, isSimple: boolean): number {
    const at = this.#commands.claim(Command.Size);
    const { i32 } = this.#commands;
    i32[(at + Command.Kind) >> 2] = kind;
    i32[(at + Command.Geometry) >> 2] = geometry;
    i32[(at + Command.Count) >> 2] = count;
    i32[(at + Command.IsSimple) >> 2] = Number(isSimple);
    return at;
  }
}

/** Their addresses in the heap. */
export interface UploadedCommands {
  readonly commands: number;
  readonly geometry: number;
}

export function uploadCommands({ commands, geometry }: Commands): UploadedCommands {
  const address = allocate(commands.length + geometry.length);
  heap.u8.set(commands, address);
  heap.u8.set(geometry, address + commands.length);
  return { commands: address, geometry: address + commands.length };
}

/** Draws the commands between two offsets wherever the painter is aimed. The window must fit the accumulator. */
export function playCommands(
  { commands, geometry }: UploadedCommands,
  start: number,
  end: number,
  sampler: Sampler.Area | Sampler.Adaptive,
  target: Omit<ScanTarget, 'take'>,
): void {
  const { window, scissor, budget } = target;
  const limit = intersect(window, scissor);
  if (!hasArea(limit)) return;
  const perCell = sampler === Sampler.Area ? COST.areaCell : COST.sampledCell;
  budget.spend(((end - start) / Command.Size) * COST.groupChild);
  kernels.setCommandCosts(
    COST.drawnNode / 2,
    COST.outlineByte + COST.rescannedByte,
    perCell,
    COST.simplifyingEffort,
    COST.sweptPixel,
  );
  kernels.aimCommands(sampler, geometry, limit.left, limit.top, limit.right, limit.bottom);
  for (let at = commands + start; at < commands + end; ) {
    kernels.setView(window.left, window.top, window.right, window.bottom, TOLERANCE);
    at = kernels.playCommands(at, commands + end);
    budget.spend(kernels.playedWork());
    if (!kernels.wasDeclined()) continue;
    drawDeclined(at, geometry, sampler, { ...target, take: colorBrush(intAt(at + Command.Color)) });
    at += Command.Size;
  }
}

const intAt = (address: number): number => heap.i32[address >> 2];
const floatAt = (address: number): number => heap.f64[address >> 3];

/** Reads a command back, and draws it the general way. */
function drawDeclined(
  at: number,
  geometry: number,
  sampler: Sampler.Area | Sampler.Adaptive,
  target: ScanTarget,
): void {
  const [kind, rule, count] = [Command.Kind, Command.Rule, Command.Count].map((field) => intAt(at + field));
  const [a, b, c, d, e, f] = heap.f64.subarray((at + Command.Transform) >> 3);
  const m = matrix(a, b, c, d, e, f);
  const start = geometry + intAt(at + Command.Geometry);
  const method = { sampler, tolerance: TOLERANCE };
  if (kind === CommandKind.Placements) {
    scanShape({ kind: 'path', path: placedPath(start, count, geometry, m) }, undefined, rule, IDENTITY, method, target);
    return;
  }
  const verbs = geometry + intAt(at + Command.Verbs);
  const path = { verbs: heap.u8.slice(verbs, verbs + count), coords: heap.f64.slice(start >> 3, verbs >> 3) };
  scanShape({ kind: 'path', path }, kind === CommandKind.Stroke ? penOf(at) : undefined, rule, m, method, target);
}

function penOf(command: number): Pen {
  return {
    width: floatAt(command + Command.PenWidth),
    cap: (Object.keys(CAPS) as LineCap[])[intAt(command + Command.Cap)],
    join: (Object.keys(JOINS) as LineJoin[])[intAt(command + Command.Join)],
    miterLimit: floatAt(command + Command.MiterLimit),
  };
}

/** The contours of some placements, in device space. */
function placedPath(start: number, count: number, geometry: number, m: Matrix): Path {
  const verbs: number[] = [];
  const coords: number[] = [];
  for (let at = start; at < start + count * Placement.Size; at += Placement.Size) {
    const { x, y } = transformPoint(m, { x: floatAt(at + Placement.X), y: floatAt(at + Placement.Y) });
    const saved = geometry + intAt(at + Placement.Outline);
    const shift = saved - intAt(saved + SavedOutline.Home);
    for (let contour = saved + SavedOutline.Contours; contour < intAt(saved + SavedOutline.End) + shift; ) {
      const end = intAt(contour) + shift;
      for (let point = contour + POINT_BYTES; point < end; point += POINT_BYTES) {
        verbs.push(point === contour + POINT_BYTES ? MOVE : LINE);
        coords.push(floatAt(point) + x, floatAt(point + 8) + y);
      }
      contour = end;
    }
  }
  return { verbs: Uint8Array.from(verbs), coords: Float64Array.from(coords) };
}
