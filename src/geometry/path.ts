import { CLOSE, CONIC, CUBIC, LINE, MOVE } from '../base/kernel-contract.js';
import type { Matrix } from './matrix.js';

export { CLOSE, CONIC, CUBIC, LINE, MOVE };

/** How many entries of `coords` each verb takes. */
export const COORDS_PER_VERB: readonly number[] = [2, 2, 5, 6, 0];

export type FillRule = 'nonzero' | 'evenodd';

/**
 * Verbs, and their numbers back to back:
 *
 *     MOVE, LINE   x y
 *     CONIC        weight  controlX controlY  x y
 *     CUBIC        x1 y1  x2 y2  x y
 *     CLOSE
 *
 * A conic is a rational quadratic. Weight 1 gives a parabola, and less gives an elliptical arc exactly,
 * where a cubic would be off by 0.03% of the radius. Every subpath starts with a MOVE, also after a CLOSE.
 */
export interface Path {
  readonly verbs: Uint8Array;
  readonly coords: Float64Array;
}

/** A typed array with a buffer of its own costs more to make than a small path does to draw, so paths share slabs. */
const SLAB_BYTES = 2 ** 15;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

function allocatePath(verbCount: number, coordCount: number): Path {
  const bytes = coordCount * 8 + ((verbCount + 7) & ~7);
  if (bytes > SLAB_BYTES / 4) return { verbs: new Uint8Array(verbCount), coords: new Float64Array(coordCount) };
  if (slabUsed + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const start = slabUsed;
  slabUsed += bytes;
  return {
    verbs: new Uint8Array(slab, start + coordCount * 8, verbCount),
    coords: new Float64Array(slab, start, coordCount),
  };
}

export function copyPath({ verbs, coords }: Path): Path {
  const path = allocatePath(verbs.length, coords.length);
  path.verbs.set(verbs);
  path.coords.set(coords);
  return path;
}

const FIRST_CAPACITY = 256;
const MOST_VERBS_KEPT = 2 ** 16;

/** Collects segments. It is costly to make and cheap to reuse: `finish` leaves it empty. */
export class PathBuilder {
  verbs = new Uint8Array(FIRST_CAPACITY);
  coords = new Float64Array(FIRST_CAPACITY * 6);
  verbCount = 0;
  coordCount = 0;
  /** Index in `coords` of the point at which the current subpath began. */
  #subpathStart = 0;

  moveTo(x: number, y: number): void {
    const at = this.#add(MOVE, 2);
    this.#subpathStart = at;
    this.coords[at] = x;
    this.coords[at + 1] = y;
  }

  lineTo(x: number, y: number): void {
    const at = this.#addSegment(LINE, 2);
    this.coords[at] = x;
    this.coords[at + 1] = y;
  }

  quadTo(controlX: number, controlY: number, x: number, y: number): void {
    this.conicTo(1, controlX, controlY, x, y);
  }

  conicTo(weight: number, controlX: number, controlY: number, x: number, y: number): void {
    const at = this.#addSegment(CONIC, 5);
    const { coords } = this;
    coords[at] = weight;
    coords[at + 1] = controlX;
    coords[at + 2] = controlY;
    coords[at + 3] = x;
    coords[at + 4] = y;
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const at = this.#addSegment(CUBIC, 6);
    const { coords } = this;
    coords[at] = x1;
    coords[at + 1] = y1;
    coords[at + 2] = x2;
    coords[at + 3] = y2;
    coords[at + 4] = x;
    coords[at + 5] = y;
  }

  close(): void {
    if (this.verbCount > 0 && this.verbs[this.verbCount - 1] !== CLOSE) this.#add(CLOSE, 0);
  }

  /** Adds a whole path, transformed. A conic's weight does not change under an affine map. */
  append({ verbs, coords }: Path, m: Matrix): void {
    let from = 0;
    for (let i = 0; i < verbs.length; i++) {
      const verb = verbs[i];
      const end = from + COORDS_PER_VERB[verb];
      let to = this.#add(verb, end - from);
      const target = this.coords;
      if (verb === MOVE) this.#subpathStart = to;
      else if (verb === CONIC) target[to++] = coords[from++];
      for (; from < end; from += 2) {
        target[to++] = m.a * coords[from] + m.c * coords[from + 1] + m.e;
        target[to++] = m.b * coords[from] + m.d * coords[from + 1] + m.f;
      }
    }
  }

  /** Adds verbs that carry on from the last. They bring their own move after a close. */
  appendAsItIs({ verbs, coords }: Path): void {
    const needed = this.verbCount + verbs.length;
    if (needed > this.verbs.length) this.#resize(Math.max(needed, this.verbs.length * 2));
    this.verbs.set(verbs, this.verbCount);
    this.coords.set(coords, this.coordCount);
    this.verbCount = needed;
    this.coordCount += coords.length;
  }

  /** The segments so far, until the builder is next used. */
  view(): Path {
    return { verbs: this.verbs.subarray(0, this.verbCount), coords: this.coords.subarray(0, this.coordCount) };
  }

  finish(): Path {
    const path = copyPath(this.view());
    this.clear();
    return path;
  }

  clear(): void {
    this.verbCount = 0;
    this.coordCount = 0;
    if (this.verbs.length > MOST_VERBS_KEPT) this.#resize(FIRST_CAPACITY);
  }

  #addSegment(verb: number, coordCount: number): number {
    if (this.verbs[this.verbCount - 1] === CLOSE) {
      this.moveTo(this.coords[this.#subpathStart], this.coords[this.#subpathStart + 1]);
    }
    return this.#add(verb, coordCount);
  }

  #add(verb: number, coordCount: number): number {
    if (this.verbCount === this.verbs.length) this.#resize(this.verbCount * 2);
    this.verbs[this.verbCount++] = verb;
    this.coordCount += coordCount;
    return this.coordCount - coordCount;
  }

  #resize(capacity: number): void {
    const { verbs, coords } = this;
    this.verbs = new Uint8Array(capacity);
    this.coords = new Float64Array(capacity * 6);
    this.verbs.set(verbs.subarray(0, this.verbCount));
    this.coords.set(coords.subarray(0, this.coordCount));
  }
}

const scratch = new PathBuilder();

export function transformPath(m: Matrix, path: Path): Path {
  scratch.append(path, m);
  return scratch.finish();
}
