// Filters run on a grid of output pixels whose axes are those of the filtered element. Where the element is
// rotated, skewed or mirrored, that grid is not the output's, and the result is drawn through the difference.
import {
  axisScales,
  determinant,
  IDENTITY,
  invert,
  keepsAxes,
  type Matrix,
  matrix,
  multiply,
  scaling,
  transformPoint,
} from '../../geometry/matrix.js';
import {
  contains,
  hasArea,
  heightOf,
  inflate,
  type Rect,
  roundOut,
  transformRect,
  widthOf,
} from '../../geometry/rect.js';
import { allocateSurface, releaseSurface, type Surface } from '../../raster/surface.js';
import { createGroup } from '../../scene/build.js';
import type { Group } from '../../scene/nodes.js';
import { splitIntoBands } from '../bands.js';
import { type Canvas, narrowed, reachOf } from '../canvas.js';
import { drawOffscreen, drawSurface } from '../offscreen.js';
import type { FilterHost } from './effect.js';
import { planFilter, runFilter } from './evaluate.js';
import { type FilterImage, paintImage } from './image.js';
import { chainFilters } from './plan.js';

/** Interpolating a turned result reads the pixels next to the wanted ones. */
const INTERPOLATION_MARGIN = 2;

/** Axes that are skewed closer together than this get a coarser grid, or one pixel would span very many cells. */
const FLATTEST_SINE = 1 / 8;

/** Cutting a turned window finer than this would cost more in margins than it saves. */
const SMALLEST_PIECE = 512;

/** Draws a group's children through its filters. `m` maps the group's space to device space. */
export function drawFiltered(canvas: Canvas, group: Group, m: Matrix, opacity: number): void {
  const { context } = canvas;
  const window = reachOf(canvas, group.bounds, m);
  const { toGrid, turn } = splitTransform(multiply(scaling(1 / context.mode.samples), m));
  const toDevice = multiply(scaling(context.mode.samples), turn);
  const fromDevice = invert(toDevice);
  if (!fromDevice || !hasArea(window)) return;
  const host: FilterHost = { budget: context.budget, draw: (node, at, box) => drawOffscreen(context, [node], at, box) };
  const source = group.children.length === 1 ? group.children[0] : createGroup(group.children);
  const plan = planFilter(chainFilters(group.filters, source), toGrid, context.budget);
  const isTurned = !keepsAxes(turn);
  for (const piece of isTurned ? squarish(window, context.mode.samples) : [window]) {
    const wanted = inflate(roundOut(transformRect(fromDevice, piece)), isTurned ? INTERPOLATION_MARGIN : 0);
    const surface = toRgba(runFilter(plan, wanted, host));
    if (!surface) continue;
    drawSurface(narrowed(canvas, piece), surface, toDevice, opacity);
    releaseSurface(surface);
  }
}

/** m = turn · toGrid, where `toGrid` only scales and moves, and `turn` keeps the origin. */
function splitTransform(m: Matrix): { toGrid: Matrix; turn: Matrix } {
  if (m.b === 0 && m.c === 0 && m.a > 0 && m.d > 0) return { toGrid: m, turn: IDENTITY };
  const lengths = axisScales(m);
  const sine = Math.abs(determinant(m)) / lengths.x / lengths.y;
  const density = Math.min(sine / FLATTEST_SINE, 1);
  const scale = { x: lengths.x * density, y: lengths.y * density };
  const turn = matrix(m.a / scale.x, m.b / scale.x, m.c / scale.y, m.d / scale.y, 0, 0);
  const origin = transformPoint(invert(turn) ?? IDENTITY, { x: m.e, y: m.f });
  return { toGrid: matrix(scale.x, 0, 0, scale.y, origin.x, origin.y), turn };
}

/** The bounds of a long band that is turned are mostly outside it. Those of a square are not. */
function squarish(window: Rect, samples: number): Rect[] {
  const side = Math.max(Math.min(widthOf(window), heightOf(window)), SMALLEST_PIECE * samples);
  return splitIntoBands(window, 2 * side * side, side);
}

/** Exchanges an image for a surface that holds just its pixels. */
function toRgba(image: FilterImage): Surface | undefined {
  const { box, surface, tint } = image;
  if (!hasArea(box)) return undefined;
  if (surface && !tint && contains(box, surface.box)) return surface;
  const pixels = allocateSurface(box);
  paintImage(pixels, image, 'copy');
  if (surface) releaseSurface(surface);
  return pixels;
}
