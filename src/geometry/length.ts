import { Curve } from './curve.js';
import { CLOSE, COORDS_PER_VERB, LINE, MOVE, type Path } from './path.js';

/** Quadrature over this many parts is good to a millionth, except across a cusp. */
const PARTS = 8;

const curve = new Curve();

export function pathLength({ verbs, coords }: Path): number {
  const distance = (from: number, to: number): number =>
    Math.hypot(coords[to] - coords[from], coords[to + 1] - coords[from + 1]);
  let length = 0;
  let start = 0;
  let at = 0;
  for (const verb of verbs) {
    if (verb === MOVE) start = at;
    else if (verb === LINE || verb === CLOSE) length += distance(at - 2, verb === LINE ? at : start);
    else {
      curve.load(verb, coords, at);
      for (let part = 0; part < PARTS; part++) length += curve.length(part / PARTS, (part + 1) / PARTS);
    }
    at += COORDS_PER_VERB[verb];
  }
  return length;
}
