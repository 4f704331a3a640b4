// Weighted area sampling. Thin strokes take the incremental line algorithm; all else is an outline under the same cone.
import { Role, Sampler, Vertex } from '../../base/kernel-contract.js';
import { type Matrix, maxScale, minScale } from '../../geometry/matrix.js';
import type { Pen } from '../../geometry/pen.js';
import type { Primitive } from '../../geometry/primitive.js';
import { inflate, intersect, roundToCentres } from '../../geometry/rect.js';
import { endOfRun } from '../../geometry/spine.js';
import { ConeLines } from '../cone-lines.js';
import { TOLERANCE, withSpine } from '../outline.js';
import type { ScanConverter } from '../scan.js';
import { outlinedConverter } from './outlined.js';

/** The line algorithm rounds every join. Up to this width in pixels, that cannot be seen. */
const WIDEST_POLYLINE = 1.5;
/** A lone segment has no join and is exact at any width, but a wide one is cheaper as an outline. */
const WIDEST_LINE = 4;

/** How far each cap lengthens a line, in widths. A round one is taken as a square one of the same area. */
const CAP_LENGTH = { butt: 0, round: Math.PI / 8, square: 0.5 } as const;

const outlined = outlinedConverter(Sampler.Cone, 1);

export const GUPTA_SPROULL: ScanConverter = {
  margin: outlined.margin,
  fill: outlined.fill,
  stroke(primitive, pen, m, target): void {
    if (!isThin(primitive, pen, m)) {
      outlined.stroke(primitive, pen, m, target);
      return;
    }
    const window = intersect(target.window, roundToCentres(target.scissor));
    const lines = new ConeLines(pen.width * Math.sqrt(maxScale(m) * minScale(m)), { ...target, window });
    const view = { matrix: m, bounds: inflate(window, outlined.margin), tolerance: TOLERANCE, budget: target.budget };
    withSpine(primitive, pen, view, (spine) => {
      for (let first = 0; first < spine.length; )
        first = addRun(lines, spine, first, pen.width * CAP_LENGTH[pen.cap], m);
    });
    lines.scan();
  },
};

function isThin(primitive: Primitive, pen: Pen, m: Matrix): boolean {
  const scale = maxScale(m);
  const widest = primitive.kind === 'line' && pen.cap !== 'round' ? WIDEST_LINE : WIDEST_POLYLINE;
  return pen.width * scale <= widest && minScale(m) > 0.99 * scale;
}

/** Returns where the next run starts. */
function addRun(lines: ConeLines, vertices: Float64Array, first: number, capLength: number, m: Matrix): number {
  const last = endOfRun(vertices, first);
  const isClosed = vertices[last + Vertex.Role] === Role.LoopEnd;
  const cap = isClosed ? 0 : capLength;
  const scale = maxScale(m);
  // A loop has no ends, which is to say that both are far away.
  const beyond = isClosed ? Infinity : 0;
  let total = 0;
  for (let at = first + Vertex.Size; at <= last; at += Vertex.Size) total += vertices[at + Vertex.Length];

  let walked = 0;
  let x = vertices[first + Vertex.X] - vertices[first + Vertex.OutX] * cap;
  let y = vertices[first + Vertex.Y] - vertices[first + Vertex.OutY] * cap;
  for (let at = Math.min(first + Vertex.Size, last); at <= last; at += Vertex.Size) {
    const toX = vertices[at + Vertex.X] + (at === last ? vertices[at + Vertex.InX] * cap : 0);
    const toY = vertices[at + Vertex.Y] + (at === last ? vertices[at + Vertex.InY] * cap : 0);
    const before = walked === 0 ? 0 : walked + cap;
    walked += vertices[at + Vertex.Length];
    const after = at === last ? 0 : total - walked + cap;
    const segment = {
      x1: m.a * x + m.c * y + m.e,
      y1: m.b * x + m.d * y + m.f,
      x2: m.a * toX + m.c * toY + m.e,
      y2: m.b * toX + m.d * toY + m.f,
    };
    lines.add(segment, before * scale + beyond, after * scale + beyond);
    x = toX;
    y = toY;
  }
  return last + Vertex.Size;
}
