// Flattens a path into a spine. It stays in the path's own space, where the pen is round, but the number of
// steps comes from device space.
import { CURVE_STACK, type Curve, MOST_HALVINGS, MOST_STEPS } from '../curve.js';
import { maxScale } from '../matrix.js';
import { CLOSE, COORDS_PER_VERB, LINE, MOVE, type Path } from '../path.js';
import type { Pen } from '../pen.js';
import { inflate, type Rect } from '../rect.js';
import { spendOnPoints, type View } from '../view.js';
import { OUT_X, OUT_Y, type Spine, VERTEX_SIZE, X, Y } from './spine.js';

/** A piece that still turns sharply after this many bisections holds a cusp. */
const MOST_BISECTIONS = 10;
/** An unseen curve is measured in this many parts, so that the dashes after it fall where they should. */
const UNSEEN_PARTS = 16;
/** A segment shorter than this many pixels is rounding error, and its direction would make a false join. */
const NEGLIGIBLE_PIXELS = 1e-7;

/** Beyond a radius of millions of pixels the tolerance grows with the pen, which bounds the steps in a turn. */
export function toleranceFor(penRadius: number, view: View): number {
  return Math.max(view.tolerance, penRadius * 1e-8);
}

export function traceSpine(path: Path, verbCount: number, pen: Pen, view: View, spine: Spine): void {
  spine.clear();
  spendOnPoints(view, 2 * verbCount, 0);
  new Tracer(pen, view, spine).trace(path, verbCount);
}

class Tracer {
  private readonly spine: Spine;
  private readonly view: View;
  private readonly measures: boolean;
  /** The pen's radius in device pixels, at its widest. */
  private readonly radius: number;
  private readonly tolerance: number;
  /** Farther out than this, a curve's stroke cannot be seen. */
  private readonly near: Rect;
  /** The cosine of the most that one piece may turn. */
  private readonly leastAlignment: number;
  private readonly negligible: number;
  private readonly longestHook: number;

  constructor(pen: Pen, view: View, spine: Spine) {
    const scale = maxScale(view.matrix);
    this.spine = spine;
    this.view = view;
    this.measures = pen.dashes !== undefined;
    this.radius = (pen.width / 2) * scale;
    this.tolerance = toleranceFor(this.radius, view);
    this.near = inflate(view.bounds, this.radius * Math.SQRT2);
    this.leastAlignment = Math.max(1 - (8 * this.tolerance) / this.radius, 0);
    this.longestHook = pen.width / 16;
    this.negligible = NEGLIGIBLE_PIXELS / scale;
  }

  trace({ verbs, coords }: Path, verbCount: number): void {
    const { spine } = this;
    let start = 0;
    for (let i = 0, at = 0; i < verbCount; at += COORDS_PER_VERB[verbs[i++]]) {
      const verb = verbs[i];
      if (verb === MOVE) {
        spine.endRun(false);
        start = at;
        if (i + 1 < verbCount && verbs[i + 1] !== MOVE) spine.add(coords[at], coords[at + 1], 1, 0, 0);
      } else if (verb === LINE || verb === CLOSE) {
        this.lineTo(coords, verb === LINE ? at : start);
        if (verb === CLOSE) spine.endRun(true);
      } else {
        CURVE_STACK[0].load(verb, coords, at);
        CURVE_STACK[0].removeHooks(this.longestHook);
        if (this.aim(CURVE_STACK[0], 0)) {
          spine.leave(CURVE_STACK[0].dx, CURVE_STACK[0].dy, 1);
          this.addCurve(0, 0);
        }
      }
    }
    spine.endRun(false);
  }

  private lineTo(coords: Float64Array, at: number): void {
    const { spine } = this;
    const dx = coords[at] - spine.vertices[spine.length - VERTEX_SIZE + X];
    const dy = coords[at + 1] - spine.vertices[spine.length - VERTEX_SIZE + Y];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (!(length > this.negligible && length < Infinity)) return;
    spine.leave(dx / length, dy / length, 1);
    spine.add(coords[at], coords[at + 1], dx / length, dy / length, length);
  }

  private addCurve(level: number, halvings: number): void {
    const { view, spine } = this;
    const curve = CURVE_STACK[level];
    const bend = curve.bend(view.matrix);
    this.aim(curve, 1);
    if (!(bend < Infinity) || halvings === MOST_HALVINGS || curve.isOutside(view.matrix, this.near)) {
      const { dx, dy } = curve;
      spine.add(curve.x3, curve.y3, dx, dy, this.unseenLength(curve));
      return;
    }
    // The stroke's outer edge strays more than the curve does: by the radius times an eighth of the turn squared.
    const turn = (1 - this.alignment(curve)) * 0.31;
    const steps = Math.ceil(Math.sqrt((bend + this.radius * turn) / this.tolerance)) || 1;
    spendOnPoints(view, 2 * Math.min(steps, MOST_STEPS), spine.length / 4);
    if (steps > MOST_STEPS) {
      curve.halve(CURVE_STACK[level + 1]);
      this.addCurve(level + 1, halvings + 1);
      this.addCurve(level, halvings + 1);
      return;
    }
    for (let step = 0; step < steps; step++) this.addPiece(curve, step, steps, 0);
  }

  /** Adds part `step` of a curve cut into `steps`, bisecting it while it turns more than the pen allows. */
  private addPiece(curve: Curve, step: number, steps: number, bisections: number): void {
    const { spine } = this;
    const last = spine.length - VERTEX_SIZE;
    this.aim(curve, (step + 1) / steps);
    const { x, y, dx, dy } = curve;
    if (!(this.alignment(curve) < this.leastAlignment)) {
      const chord = Math.sqrt((x - spine.vertices[last + X]) ** 2 + (y - spine.vertices[last + Y]) ** 2);
      spine.add(x, y, dx, dy, this.measures ? curve.length(step / steps, (step + 1) / steps) : chord);
    } else if (bisections < MOST_BISECTIONS) {
      spendOnPoints(this.view, 2, spine.length / 4);
      this.addPiece(curve, 2 * step, 2 * steps, bisections + 1);
      this.addPiece(curve, 2 * step + 1, 2 * steps, bisections + 1);
    } else {
      // A cusp: arrive as before and turn on the spot.
      spine.add(x, y, spine.vertices[last + OUT_X], spine.vertices[last + OUT_Y], 0);
      spine.leave(dx, dy, 0);
      spine.add(x, y, dx, dy, 0);
    }
  }

  /** The cosine of the angle between the spine's last tangent and the one just taken from the curve. */
  private alignment({ dx, dy }: Curve): number {
    const { vertices, length } = this.spine;
    return dx * vertices[length - VERTEX_SIZE + OUT_X] + dy * vertices[length - VERTEX_SIZE + OUT_Y];
  }

  /** Evaluates a curve and makes its derivative a unit vector. Fails if the curve is no more than a point. */
  private aim(curve: Curve, t: number): boolean {
    curve.evaluate(t);
    const speed = Math.sqrt(curve.dx * curve.dx + curve.dy * curve.dy);
    if (!(speed > this.negligible)) return this.aimAtRest(curve, t);
    curve.dx /= speed;
    curve.dy /= speed;
    return speed < Infinity;
  }

  /** Where the derivative vanishes, as at a doubled control point, the direction is that of a point close by. */
  private aimAtRest(curve: Curve, t: number): boolean {
    const { x, y } = curve;
    curve.evaluate(t === 0 ? 1e-4 : t - 1e-4);
    const speed = Math.sqrt(curve.dx * curve.dx + curve.dy * curve.dy);
    curve.x = x;
    curve.y = y;
    curve.dx = speed > 0 ? curve.dx / speed : 1;
    curve.dy = speed > 0 ? curve.dy / speed : 0;
    return (
      Math.abs(curve.x2 - x) + Math.abs(curve.y2 - y) + Math.abs(curve.x3 - x) + Math.abs(curve.y3 - y) >
      this.negligible
    );
  }

  private unseenLength(curve: Curve): number {
    if (!this.measures) return Math.sqrt((curve.x3 - curve.x0) ** 2 + (curve.y3 - curve.y0) ** 2);
    let length = 0;
    spendOnPoints(this.view, UNSEEN_PARTS, 0);
    for (let part = 0; part < UNSEEN_PARTS; part++)
      length += curve.length(part / UNSEEN_PARTS, (part + 1) / UNSEEN_PARTS);
    return length;
  }
}
