// Borders and outlines. CSS leaves the looks of most styles open, and these follow what Chromium draws.
import type { Budget } from '../../base/budget.js';
import { COST } from '../../base/costs.js';
import { rectPrimitive } from '../../geometry/primitive.js';
import { heightOf, type Rect, rect, widthOf } from '../../geometry/rect.js';
import { insetRounded, isRounded, type RoundedRect, roundedPath } from '../../geometry/rounded-rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import { BLACK, type Color, srgbToLinear } from '../../scene/paint.js';
import { BOTTOM, LEFT, mapSides, RIGHT, type Sides, TOP } from '../style/properties.js';
import type { Edge } from '../tree/boxes.js';
import { dashedLine, dashedOutline, isBroken } from './dashes.js';
import { clippedBy, filled, snapped } from './shapes.js';

function isVisible({ width, style, color }: Edge): boolean {
  return width > 0 && color.a > 0 && style !== 'none' && style !== 'hidden';
}

function isShaded({ style }: Edge): boolean {
  return style === 'inset' || style === 'outset' || style === 'groove' || style === 'ridge';
}

/** Sides that look alike are painted as one, so that no seam shows between them. */
function looksOf(edge: Edge, side: number): string {
  const { r, g, b, a } = edge.color;
  return `${edge.style} ${r} ${g} ${b} ${a} ${isShaded(edge) && (side === TOP || side === LEFT)} ${isBroken(edge) && edge.width}`;
}

export function paintBorder(edges: Sides<Edge>, outer: RoundedRect, budget: Budget): SceneNode[] {
  const groups = new Map<string, number[]>();
  for (const [side, edge] of edges.entries()) {
    if (isVisible(edge)) groups.set(looksOf(edge, side), [...(groups.get(looksOf(edge, side)) ?? []), side]);
  }
  const widths = mapSides(edges, ({ width }) => width);
  return [...groups.values()].flatMap((sides) => {
    const nodes = paintAlike(edges[sides[0]], sides, widths, outer);
    const isAlone = widths.every((width, side) => width === 0 || sides.includes(side));
    budget.spend((nodes.length + (isAlone ? 0 : 2)) * COST.boxShape);
    return isAlone ? nodes : clippedBy(nodes, sectorsOf(sides, widths, outer));
  });
}

/** Paints as if all the sides were like these. */
function paintAlike(edge: Edge, sides: readonly number[], widths: Sides<number>, outer: RoundedRect): SceneNode[] {
  const at = (share: number, round = Math.round): RoundedRect =>
    insetRounded(
      outer,
      widths.map((width) => round(width * share)),
    );
  const ring = (from: RoundedRect, to: RoundedRect, color = edge.color): SceneNode =>
    filled(roundedPath(from, to), color);
  const inner = at(1, Number);
  if (isBroken(edge)) {
    if (isRounded(outer)) return clippedBy([dashedOutline(at(0.5, Math.floor), edge)], ring(outer, inner, BLACK));
    return sides.map((side) =>
      dashedLine(stripOf(outer.area, side, edge.width), side === TOP || side === BOTTOM, edge),
    );
  }
  if (edge.style === 'double' && edge.width >= 3) return [ring(outer, at(1 / 3)), ring(at(2 / 3), inner)];
  if (!isShaded(edge)) return [ring(outer, inner)];
  const isOutsideDark = (edge.style === 'inset' || edge.style === 'groove') === (sides[0] === TOP || sides[0] === LEFT);
  if (edge.style === 'inset' || edge.style === 'outset') return [ring(outer, inner, shade(edge.color, isOutsideDark))];
  return [
    ring(outer, at(0.5), shade(edge.color, isOutsideDark)),
    ring(at(0.5), inner, shade(edge.color, !isOutsideDark)),
  ];
}

function stripOf({ left, top, right, bottom }: Rect, side: number, width: number): Rect {
  return rect(
    side === RIGHT ? right - width : left,
    side === BOTTOM ? bottom - width : top,
    side === LEFT ? left + width : right,
    side === TOP ? top + width : bottom,
  );
}

/** The part of a box that belongs to some of its sides. Two sides meet along the line through their corners. */
function sectorsOf(sides: readonly number[], widths: Sides<number>, { area, radii }: RoundedRect): SceneNode {
  const corners = radii.map((radius, corner) => {
    const [isLeft, isTop] = [corner % 3 === 0, corner < 2];
    const [across, down] = [widths[isLeft ? LEFT : RIGHT], widths[isTop ? TOP : BOTTOM]];
    // The line goes on until it is past the curve, which it is at the chord between the curve's ends.
    const toChord = radius.x > 0 ? 1 / (across / Math.max(radius.x, across) + down / Math.max(radius.y, down)) : 1;
    const toFarSide = Math.min(
      widthOf(area) / (widths[LEFT] + widths[RIGHT]),
      heightOf(area) / (widths[TOP] + widths[BOTTOM]),
    );
    const reach = across + down > 0 ? Math.min(Math.max(toChord, 1), Math.max(toFarSide, 1)) : 0;
    const [x, y] = [isLeft ? area.left : area.right, isTop ? area.top : area.bottom];
    return { outer: [x, y], inner: [x + across * reach * (isLeft ? 1 : -1), y + down * reach * (isTop ? 1 : -1)] };
  });
  // One polygon that goes round each sector in turn, and back to its start along the same lines, has no seams.
  const points = sides.flatMap((side) => {
    const [from, to] = [corners[side], corners[(side + 1) % 4]];
    return [...corners[0].outer, ...from.outer, ...to.outer, ...to.inner, ...from.inner, ...from.outer];
  });
  return filled({ kind: 'polygon', points });
}

/** The brightest channel moves by this much for a side in the light or in the shade. */
const SHADE_STEP = 0.33;
/** Luminances beyond which a colour has no room to be darker or lighter: those of #202020 and #ebebeb. */
const [DARKEST, LIGHTEST] = [0.0145, 0.831];

function shade(color: Color, isDark: boolean): Color {
  const luminance = 0.2126 * srgbToLinear(color.r) + 0.7152 * srgbToLinear(color.g) + 0.0722 * srgbToLinear(color.b);
  const steps = luminance <= DARKEST ? 2 - Number(isDark) : isDark ? -1 : Number(luminance <= LIGHTEST);
  const brightest = Math.max(color.r, color.g, color.b);
  const target = Math.min(Math.max(brightest + steps * SHADE_STEP, 0), 1);
  const scaled = (channel: number): number => (brightest > 0 ? channel / brightest : 1) * target;
  return { r: scaled(color.r), g: scaled(color.g), b: scaled(color.b), a: color.a };
}

/** The borders that table cells share, each centred on a side of the cell and reaching over its corners. */
export function paintSharedEdges(edges: Sides<Edge>, { left, top, right, bottom }: Rect): SceneNode[] {
  const [above, after, below, before] = edges.map(({ width }) => width);
  const outer = snapped(rect(left - before / 2, top - above / 2, right + after / 2, bottom + below / 2));
  return edges.flatMap((edge, side) => {
    if (!isVisible(edge)) return [];
    const strip = stripOf(outer, side, edge.width);
    const isLevel = side === TOP || side === BOTTOM;
    if (isBroken(edge)) return [dashedLine(strip, isLevel, edge)];
    if (edge.style !== 'double' || edge.width < 3) return [filled(rectPrimitive(strip), edge.color)];
    const third = Math.round(edge.width / 3);
    return (isLevel ? [TOP, BOTTOM] : [LEFT, RIGHT]).map((line) =>
      filled(rectPrimitive(stripOf(strip, line, third)), edge.color),
    );
  });
}
