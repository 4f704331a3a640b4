// Weighted area sampling. A thin straight line takes the incremental line algorithm. Whatever has joins or may overlap
// itself is an outline under the same cone.
import { Sampler, Vertex } from '../../base/kernel-contract.js';
import { type Matrix, maxScale, minScale, type Point, transformPoint } from '../../geometry/matrix.js';
import type { Pen } from '../../geometry/pen.js';
import { isOneSegment, type Primitive } from '../../geometry/primitive.js';
import { inflate, intersect, roundToCentres } from '../../geometry/rect.js';
import { endOfRun } from '../../geometry/spine.js';
import { ConeLines } from '../cone-lines.js';
import { heap } from '../heap.js';
import { TOLERANCE, withSpine } from '../outline.js';
import type { ScanConverter } from '../scan.js';
import { outlinedConverter } from './outlined.js';

/** The line algorithm is exact at any width, but a line of more pixels than this is cheaper as an outline. */
const WIDEST_LINE = 4;

const outlined = outlinedConverter(Sampler.Cone, 1);

export const GUPTA_SPROULL: ScanConverter = {
  margin: outlined.margin,
  fill: outlined.fill,
  stroke(primitive, pen, m, target): void {
    if (!isThinLine(primitive, pen, m)) {
      outlined.stroke(primitive, pen, m, target);
      return;
    }
    const window = intersect(target.window, roundToCentres(target.scissor));
    const lines = new ConeLines(pen.width * Math.sqrt(maxScale(m) * minScale(m)), { ...target, window });
    const view = { matrix: m, bounds: inflate(window, outlined.margin), tolerance: TOLERANCE, budget: target.budget };
    const cap = pen.cap === 'square' ? pen.width / 2 : 0;
    withSpine(primitive, pen, view, (start, end) => {
      const spine = heap.f64.subarray(start / 8, end / 8);
      for (let first = 0, last = 0; first < spine.length; first = last + Vertex.Size) {
        last = endOfRun(spine, first);
        const from = transformPoint(m, pointAhead(spine, first, -cap));
        const to = transformPoint(m, pointAhead(spine, last, cap));
        lines.add({ x1: from.x, y1: from.y, x2: to.x, y2: to.y });
      }
    });
    lines.scan();
  },
};

/** The caps of dashes could overlap. */
function isThinLine(primitive: Primitive, pen: Pen, m: Matrix): boolean {
  const hasPlainEnds = pen.cap === 'butt' || (pen.cap === 'square' && !pen.dashes);
  const scale = maxScale(m);
  return hasPlainEnds && isOneSegment(primitive) && pen.width * scale <= WIDEST_LINE && minScale(m) > 0.99 * scale;
}

function pointAhead(spine: Float64Array, vertex: number, distance: number): Point {
  return {
    x: spine[vertex + Vertex.X] + spine[vertex + Vertex.OutX] * distance,
    y: spine[vertex + Vertex.Y] + spine[vertex + Vertex.OutY] * distance,
  };
}
