import { grown, type Numbers, newScratch, recycled } from '../scratch.js';

// The layout of one vertex in `Spine.vertices`.
export const X = 0;
export const Y = 1;
/** The unit tangent with which the path arrives. */
export const IN_X = 2;
export const IN_Y = 3;
/** The unit tangent with which it leaves. */
export const OUT_X = 4;
export const OUT_Y = 5;
/** The length of the piece that arrives. */
export const LENGTH = 6;
/** 1 where two segments of the path meet and the pen's join applies; 0 inside a curve, where a turn is round. */
export const IS_CORNER = 7;
export const VERTEX_SIZE = 8;

/**
 * The centre line of a stroke, flattened, in the path's own space. Each vertex keeps the true tangents,
 * so caps, joins and dashes are square to the curve and not to a chord of it.
 *
 * A run is a subpath or a dash. A closed run repeats its first point at its end; a run of one vertex is a dot.
 */
export class Spine {
  vertices: Numbers = newScratch();
  length = 0;
  /** For each run, the index in `vertices` just past it; negated if the run is closed. */
  private ends: Numbers = newScratch();
  runCount = 0;

  clear(): void {
    this.length = 0;
    this.runCount = 0;
    this.vertices = recycled(this.vertices);
    this.ends = recycled(this.ends);
  }

  /** Adds a vertex that the path passes straight through, until `leave` says otherwise. */
  add(x: number, y: number, tangentX: number, tangentY: number, length: number): void {
    const at = this.length;
    if (at === this.vertices.length) this.vertices = grown(this.vertices, 0);
    const { vertices } = this;
    vertices[at + X] = x;
    vertices[at + Y] = y;
    vertices[at + IN_X] = tangentX;
    vertices[at + IN_Y] = tangentY;
    vertices[at + OUT_X] = tangentX;
    vertices[at + OUT_Y] = tangentY;
    vertices[at + LENGTH] = length;
    vertices[at + IS_CORNER] = 0;
    this.length = at + VERTEX_SIZE;
  }

  /** Sets how the path leaves the last vertex. */
  leave(tangentX: number, tangentY: number, isCorner: number): void {
    const at = this.length - VERTEX_SIZE;
    this.vertices[at + OUT_X] = tangentX;
    this.vertices[at + OUT_Y] = tangentY;
    this.vertices[at + IS_CORNER] = isCorner;
  }

  /** Ends the current run, if one has begun. */
  endRun(closed: boolean): void {
    const first = this.startOf(this.runCount);
    const last = this.length - VERTEX_SIZE;
    if (last < first) return;
    if (this.runCount === this.ends.length) this.ends = grown(this.ends, 0);
    const isLoop = closed && last > first;
    if (isLoop) this.leave(this.vertices[first + OUT_X], this.vertices[first + OUT_Y], 1);
    this.ends[this.runCount++] = isLoop ? -this.length : this.length;
  }

  removeRun(run: number): void {
    const size = this.startOf(run + 1) - this.startOf(run);
    this.vertices.copyWithin(this.startOf(run), this.startOf(run + 1), this.length);
    this.length -= size;
    this.runCount--;
    for (let i = run; i < this.runCount; i++) this.ends[i] = this.ends[i + 1] - Math.sign(this.ends[i + 1]) * size;
  }

  startOf(run: number): number {
    return run === 0 ? 0 : Math.abs(this.ends[run - 1]) | 0;
  }

  isClosed(run: number): boolean {
    return this.ends[run] < 0;
  }
}
