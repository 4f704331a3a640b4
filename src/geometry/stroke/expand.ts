// Expands a spine into the outline of its stroke, to be filled by the nonzero rule. The outline goes out along
// the left side and back along the right, which is the left side of the reversed run. It is built in user
// space and transformed last, so the pen is skewed and stretched with the path.
import { maxScale } from '../matrix.js';
import type { Outline } from '../outline.js';
import type { Pen } from '../pen.js';
import { spendOnPoints, type View } from '../view.js';
import { IN_X, IS_CORNER, LENGTH, OUT_X, type Spine, VERTEX_SIZE, X, Y } from './spine.js';
import { toleranceFor } from './trace.js';

export function expandSpine(spine: Spine, pen: Pen, view: View, outline: Outline): void {
  outline.clear();
  const expander = new Expander(spine.vertices, pen, view, outline);
  for (let run = 0; run < spine.runCount; run++) {
    const first = spine.startOf(run);
    const last = spine.startOf(run + 1) - VERTEX_SIZE;
    if (spine.isClosed(run)) expander.addLoop(first, last);
    else expander.addOpenRun(first, last);
  }
  outline.transform(view.matrix);
}

/** With y down, the left of the unit tangent (x, y) is (y, -x). */
class Expander {
  private readonly vertices: Float64Array;
  private readonly pen: Pen;
  private readonly view: View;
  private readonly outline: Outline;
  private readonly radius: number;
  /** One step round the pen. */
  private readonly stepCos: number;
  private readonly stepSin: number;
  private readonly stepsPerHalfTurn: number;
  /** Where the cosine of a turn is above this, no join can be told from a miter, which takes one point. */
  private readonly slightTurn: number;

  // The vertex being joined or capped, and the unit tangents before and after it.
  private x = Number.NaN;
  private y = Number.NaN;
  private inX = Number.NaN;
  private inY = Number.NaN;
  private outX = Number.NaN;
  private outY = Number.NaN;

  constructor(vertices: Float64Array, pen: Pen, view: View, outline: Outline) {
    this.vertices = vertices;
    this.pen = pen;
    this.view = view;
    this.outline = outline;
    this.radius = pen.width / 2;
    const deviceRadius = this.radius * maxScale(view.matrix);
    const halfStepCos = Math.max(1 - (toleranceFor(deviceRadius, view) / deviceRadius || 1), Math.cos(Math.PI / 6));
    this.stepCos = 2 * halfStepCos * halfStepCos - 1;
    this.stepSin = Math.sqrt(1 - this.stepCos * this.stepCos);
    this.stepsPerHalfTurn = Math.PI / this.stepSin;
    this.slightTurn = pen.join === 'round' ? this.stepCos : Math.sqrt((1 + this.stepCos) / 2);
  }

  addLoop(first: number, last: number): void {
    const shortest = Math.min(this.vertices[first + VERTEX_SIZE + LENGTH], this.vertices[last + LENGTH]);
    this.addSide(first, last, VERTEX_SIZE);
    this.visit(last, 1);
    this.addJoin(shortest, true, true);
    this.outline.close();
    this.addSide(last, first, -VERTEX_SIZE);
    this.visit(last, -1);
    this.addJoin(shortest, true, false);
    this.outline.close();
  }

  addOpenRun(first: number, last: number): void {
    this.addSide(first, last, VERTEX_SIZE);
    this.visit(last, 1);
    this.addCap();
    this.addSide(last, first, -VERTEX_SIZE);
    this.visit(first, -1);
    this.addCap();
    this.outline.close();
  }

  /** The left side between two vertices, without the points at either end. */
  private addSide(start: number, end: number, step: number): void {
    const { vertices } = this;
    const direction = step > 0 ? 1 : -1;
    this.visit(start, direction);
    for (let at = start + step; at !== end + step; at += step) {
      const { x: fromX, y: fromY, outX: fromTangentX, outY: fromTangentY } = this;
      this.visit(at, direction);
      // Where the piece bends left, the normals at its ends meet on this side, at `focus` from the curve.
      const bend = fromTangentY * this.inX - fromTangentX * this.inY;
      const advance = (this.x - fromX) * this.inX + (this.y - fromY) * this.inY;
      if (bend > 0 && advance < bend * this.radius)
        this.addFold(fromX, fromY, fromTangentX, fromTangentY, advance / bend);
      if (at === end) break;
      if (this.inX === this.outX && this.inY === this.outY) {
        this.addOffset(this.inX, this.inY);
      } else {
        const shortest = Math.min(vertices[at + LENGTH], vertices[at + VERTEX_SIZE + LENGTH]);
        this.addJoin(shortest, vertices[at + IS_CORNER] === 1, step > 0);
      }
    }
  }

  private visit(at: number, direction: number): void {
    const { vertices } = this;
    const before = at + (direction > 0 ? IN_X : OUT_X);
    const after = at + (direction > 0 ? OUT_X : IN_X);
    this.x = vertices[at + X];
    this.y = vertices[at + Y];
    this.inX = vertices[before] * direction;
    this.inY = vertices[before + 1] * direction;
    this.outX = vertices[after] * direction;
    this.outY = vertices[after + 1] * direction;
  }

  /** Adds the point one radius to the left of the vertex, as seen along the given vector. */
  private addOffset(tangentX: number, tangentY: number): void {
    this.outline.add(this.x + tangentY * this.radius, this.y - tangentX * this.radius);
  }

  /**
   * A pen wider than the curve's radius sweeps backwards beyond the focus. Left alone, that triangle would
   * wind the wrong way and cut a hole, so it is traced in the other direction.
   */
  private addFold(fromX: number, fromY: number, tangentX: number, tangentY: number, focus: number): void {
    const { outline, radius } = this;
    const focusX = fromX + tangentY * Math.max(focus, 0);
    const focusY = fromY - tangentX * Math.max(focus, 0);
    spendOnPoints(this.view, 5, outline.length / 2);
    outline.add(focusX, focusY);
    this.addOffset(this.inX, this.inY);
    outline.add(fromX + tangentY * radius, fromY - tangentX * radius);
    outline.add(focusX, focusY);
  }

  /** `shortest` is the length of the shorter piece. A full reversal is the outer side for the way out alone. */
  private addJoin(shortest: number, isCorner: boolean, isWayOut: boolean): void {
    const { inX, inY, outX, outY, pen } = this;
    const sin = inX * outY - inY * outX;
    const cos = inX * outX + inY * outY;
    const isOuter = sin > 0 || (sin === 0 && isWayOut);
    const join = isCorner ? pen.join : 'round';
    // The two sides meet at 1 / cos(turn / 2) radii from the vertex, and tan(turn / 2) radii along each piece.
    const sidesMeet = isOuter
      ? cos > this.slightTurn || (join !== 'round' && join !== 'bevel' && pen.miterLimit ** 2 * (1 + cos) >= 2)
      : -2 * sin * this.radius < shortest * (1 + cos);
    if (sidesMeet && cos > -1) {
      this.addOffset((inX + outX) / (1 + cos), (inY + outY) / (1 + cos));
      return;
    }
    this.addOffset(inX, inY);
    // Where the inner sides do not meet, going through the vertex keeps both pieces whole.
    if (!isOuter) this.outline.add(this.x, this.y);
    else if (join === 'round') this.addArc();
    else if (join === 'miter-clip') this.addClippedMiter(cos);
    this.addOffset(outX, outY);
  }

  private addClippedMiter(cos: number): void {
    const { inX, inY, outX, outY } = this;
    const along = (this.pen.miterLimit - Math.sqrt(Math.max(1 + cos, 0) / 2)) / Math.sqrt((1 - cos) / 2);
    this.addOffset(inX - inY * along, inY + inX * along);
    this.addOffset(outX + outY * along, outY - outX * along);
  }

  private addCap(): void {
    const { inX, inY } = this;
    this.outX = -inX;
    this.outY = -inY;
    if (this.pen.cap === 'square') {
      this.addOffset(inX - inY, inY + inX);
      this.addOffset(-inX - inY, inX - inY);
      return;
    }
    this.addOffset(inX, inY);
    if (this.pen.cap === 'round') this.addArc();
    this.addOffset(-inX, -inY);
  }

  /** The points strictly between the offsets of the two tangents, clockwise round the vertex. */
  private addArc(): void {
    const { stepCos, stepSin, outX, outY } = this;
    let { inX: x, inY: y } = this;
    spendOnPoints(this.view, this.stepsPerHalfTurn, this.outline.length / 2);
    for (let step = 0; step < this.stepsPerHalfTurn && x * outX + y * outY < stepCos; step++) {
      const turnedX = x * stepCos - y * stepSin;
      y = x * stepSin + y * stepCos;
      x = turnedX;
      this.addOffset(x, y);
    }
  }
}
