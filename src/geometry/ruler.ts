import { firstWhere } from '../base/search.js';
import { Curve } from './curve.js';
import { CLOSE, COORDS_PER_VERB, LINE, MOVE, type Path } from './path.js';

/** A place on a path, and the direction there in degrees. */
export interface Station {
  readonly x: number;
  readonly y: number;
  readonly angle: number;
}

/** Within one step the parameter is taken to grow evenly with the distance. */
const STEPS_PER_CURVE = 32;

/** Finds the point at a given distance along a path. A move between subpaths has no length. */
export class Ruler {
  readonly length: number;
  /** For each verb, the distance to its end. */
  readonly reaches: number[] = [];
  readonly #coords: Float64Array;
  /** For each segment: its verb, where its numbers start, where its end point is, and the distance to that end. */
  readonly #segments: { verb: number; at: number; endAt: number; reach: number }[] = [];
  readonly #curve = new Curve();

  constructor({ verbs, coords }: Path) {
    this.#coords = coords;
    let [reach, at, subpathStart] = [0, 0, 0];
    for (const verb of verbs) {
      const endAt = verb === CLOSE ? subpathStart : at + COORDS_PER_VERB[verb] - 2;
      if (verb === MOVE) subpathStart = at;
      const length = verb === MOVE ? 0 : this.#lengthOf(verb, at, endAt);
      reach += length;
      this.reaches.push(reach);
      if (length > 0) this.#segments.push({ verb, at, endAt, reach });
      at += COORDS_PER_VERB[verb];
    }
    this.length = reach;
  }

  /** Undefined before the start and past the end. */
  stationAt(distance: number): Station | undefined {
    const segments = this.#segments;
    const index = firstWhere(segments.length, (i) => segments[i].reach >= distance);
    if (!(distance >= 0) || index === segments.length) return undefined;
    const { verb, at, endAt, reach } = segments[index];
    const start = index === 0 ? 0 : segments[index - 1].reach;
    if (verb !== LINE && verb !== CLOSE) return this.#stationOnCurve(verb, at, distance - start);
    const [x, y] = this.#coords.subarray(at - 2, at);
    const [dx, dy] = [this.#coords[endAt] - x, this.#coords[endAt + 1] - y];
    const t = (distance - start) / (reach - start);
    return station(x + t * dx, y + t * dy, dx, dy);
  }

  /** Stops at the ends. A path of no length has only its first point, and no direction. */
  nearestStation(distance: number): Station {
    const [x = 0, y = 0] = this.#coords;
    return this.stationAt(Math.min(Math.max(distance, 0), this.length)) ?? { x, y, angle: 0 };
  }

  #lengthOf(verb: number, at: number, endAt: number): number {
    const coords = this.#coords;
    if (verb === LINE || verb === CLOSE)
      return Math.hypot(coords[endAt] - coords[at - 2], coords[endAt + 1] - coords[at - 1]);
    this.#curve.load(verb, coords, at);
    let length = 0;
    for (let step = 0; step < STEPS_PER_CURVE; step++) length += this.#stepLength(step);
    return length;
  }

  #stationOnCurve(verb: number, at: number, distance: number): Station {
    const curve = this.#curve;
    curve.load(verb, this.#coords, at);
    let [step, left] = [0, distance];
    let length = this.#stepLength(0);
    while (left > length && step + 1 < STEPS_PER_CURVE) {
      left -= length;
      length = this.#stepLength(++step);
    }
    // At an end the derivative may vanish, so the parameter stays just inside.
    curve.evaluate(Math.min(Math.max((step + left / length) / STEPS_PER_CURVE, 1e-9), 1 - 1e-9));
    return station(curve.x, curve.y, curve.dx, curve.dy);
  }

  #stepLength(step: number): number {
    return this.#curve.length(step / STEPS_PER_CURVE, (step + 1) / STEPS_PER_CURVE);
  }
}

function station(x: number, y: number, dx: number, dy: number): Station {
  return { x, y, angle: (Math.atan2(dy, dx) * 180) / Math.PI };
}
