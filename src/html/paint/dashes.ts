// Dashed and dotted borders. The gaps give or take a little, so that a side starts and ends with a whole dash.
import type { Pen } from '../../geometry/pen.js';
import type { Primitive } from '../../geometry/primitive.js';
import { heightOf, type Rect, widthOf } from '../../geometry/rect.js';
import { type RoundedRect, roundedPath } from '../../geometry/rounded-rect.js';
import { createShape } from '../../scene/build.js';
import type { SceneNode } from '../../scene/nodes.js';
import type { Edge } from '../tree/boxes.js';

/** Dots up to this width are square. */
const WIDEST_SQUARE_DOT = 3;

export function isBroken({ style }: Edge): boolean {
  return style === 'dashed' || style === 'dotted';
}

function hasRoundDots({ style, width }: Edge): boolean {
  return style === 'dotted' && width > WIDEST_SQUARE_DOT;
}

/** Along the middle of a strip. */
export function dashedLine(strip: Rect, isLevel: boolean, edge: Edge): SceneNode {
  const half = edge.width / 2;
  const end = hasRoundDots(edge) ? half : 0;
  const [x, y] = isLevel ? [end, half] : [half, end];
  const line: Primitive = {
    kind: 'line',
    x1: strip.left + x,
    y1: strip.top + y,
    x2: strip.right - x,
    y2: strip.bottom - y,
  };
  return stroked(line, edge, isLevel ? widthOf(strip) : heightOf(strip), false);
}

/** The dashes are a little too wide, for the caller to clip to the border. */
export function dashedOutline(middle: RoundedRect, edge: Edge): SceneNode {
  // Ramanujan's approximation of a quarter of an ellipse, less the two straight pieces that it replaces.
  const cuts = middle.radii.map(
    ({ x, y }) => x + y - (Math.PI / 4) * (3 * (x + y) - Math.sqrt((3 * x + y) * (x + 3 * y))),
  );
  const length = cuts.reduce((rest, cut) => rest - cut, 2 * (widthOf(middle.area) + heightOf(middle.area)));
  return stroked(roundedPath(middle), edge, Math.floor(length), true);
}

function stroked(primitive: Primitive, edge: Edge, length: number, isClosed: boolean): SceneNode {
  const { width, style, color } = edge;
  const isThin = width < 3;
  const [dash, gap] = style === 'dotted' ? [width, width] : isThin ? [3 * width, 2 * width] : [2 * width, width];
  const isRound = hasRoundDots(edge);
  const fitted = style === 'dotted' && !isRound ? gap : fitGap(length, dash, gap, isClosed);
  // The last dot falls just short of the end, or it might be lost to rounding.
  const pattern = isRound ? [0, dash + fitted - 1e-6] : [dash, fitted];
  const dashes = length > 2 * dash && fitted > 0 ? { pattern, offset: 0 } : undefined;
  const pen: Pen = {
    width: isClosed && !isRound ? width + 2 : width,
    cap: isRound ? 'round' : 'butt',
    join: 'round',
    miterLimit: 4,
    dashes,
  };
  return createShape(primitive, { stroke: { paint: { kind: 'solid', color }, opacity: 1, pen } });
}

/** Of the two numbers of dashes that nearly fit, takes the one whose gap is nearer to the usual. */
function fitGap(length: number, dash: number, gap: number, isClosed: boolean): number {
  const fewer = Math.floor((length + (isClosed ? 0 : gap)) / (dash + gap));
  const [wide, narrow] = [fewer, fewer + 1].map((count) => (length - count * dash) / (isClosed ? count : count - 1));
  return narrow <= 0 || Math.abs(wide - gap) < Math.abs(narrow - gap) ? Math.min(wide, length) : narrow;
}
