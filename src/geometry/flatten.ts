import { CURVE_STACK, MOST_HALVINGS, MOST_STEPS } from './curve.js';
import type { Outline } from './outline.js';
import { CLOSE, COORDS_PER_VERB, LINE, MOVE, type Path } from './path.js';
import { spendOnPoints, type View } from './view.js';

/**
 * Turns the first `verbCount` verbs of a path into polygons in device space. A curve beyond one side of
 * the view becomes its chord, which changes no winding number inside.
 */
export function flatten({ verbs, coords }: Path, verbCount: number, view: View, outline: Outline): void {
  outline.clear();
  spendOnPoints(view, verbCount, 0);
  for (let i = 0, at = 0; i < verbCount; at += COORDS_PER_VERB[verbs[i++]]) {
    const verb = verbs[i];
    if (verb === MOVE) outline.close();
    if (verb === MOVE || verb === LINE) {
      outline.add(coords[at], coords[at + 1]);
    } else if (verb !== CLOSE) {
      CURVE_STACK[0].load(verb, coords, at);
      flattenCurve(0, 0, view, outline);
    }
  }
  outline.close();
  outline.transform(view.matrix);
}

function flattenCurve(level: number, halvings: number, view: View, outline: Outline): void {
  const curve = CURVE_STACK[level];
  const steps = Math.ceil(Math.sqrt(curve.bend(view.matrix) / view.tolerance));
  if (steps > 1 && steps < Infinity && halvings < MOST_HALVINGS && !curve.isOutside(view.matrix, view.bounds)) {
    spendOnPoints(view, Math.min(steps, MOST_STEPS), outline.length / 2);
    if (steps > MOST_STEPS) {
      curve.halve(CURVE_STACK[level + 1]);
      flattenCurve(level + 1, halvings + 1, view, outline);
      flattenCurve(level, halvings + 1, view, outline);
      return;
    }
    for (let step = 1; step < steps; step++) {
      curve.evaluate(step / steps);
      outline.add(curve.x, curve.y);
    }
  }
  outline.add(curve.x3, curve.y3);
}
