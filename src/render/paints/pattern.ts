// A tile is drawn at device resolution, stretched to a whole number of pixels. Tiles then meet between pixels,
// and sampling wraps round, so there are no seams.
import { COST } from '../../base/costs.js';
import {
  axisScales,
  compose,
  IDENTITY,
  invert,
  keepsAxes,
  type Matrix,
  multiply,
  scaling,
  translation,
} from '../../geometry/matrix.js';
import {
  areaOf,
  contains,
  hasArea,
  heightOf,
  inflate,
  intersect,
  type Rect,
  rect,
  rectAt,
  roundOut,
  transformRect,
  widthOf,
} from '../../geometry/rect.js';
import { type Brush, imageBrush, layerBrush } from '../../raster/painter.js';
import { createSurface, movedSurface, releaseSurface, type Surface } from '../../raster/surface.js';
import type { Pattern, SceneNode } from '../../scene/nodes.js';
import { type Canvas, canvasOn, createLayer, narrowed, type RenderContext } from '../canvas.js';
import { drawOffscreen, drawSurface } from '../offscreen.js';

export interface PatternUse {
  readonly context: RenderContext;
  /** From the shape's space to device space. */
  readonly matrix: Matrix;
  /** Of the shape, in its own space. */
  readonly bounds: Rect;
  /** The pixels that will be painted. */
  readonly window: Rect;
}

/** A tile of more pixels than this is drawn only as far as it is seen, and not kept. */
const LARGEST_WHOLE_TILE = 2 ** 21;
/** Under a strong skew the part that is seen can be far larger than the window. Beyond this it is drawn coarser. */
const LARGEST_PART = 2 ** 25;
const PRECISE_PLANE = rect(-(2 ** 50), -(2 ** 50), 2 ** 50, 2 ** 50);

/** A rotated or skewed tile is drawn twice as fine, if it is this small, so that sampling does not blur it. */
const LARGEST_FINE_TILE = 2 ** 16;

export function withPatternBrush(
  pattern: Pattern,
  use: PatternUse,
  opacity: number,
  paint: (brush: Brush) => void,
): void {
  const { context, window } = use;
  if (!hasArea(window)) return;
  const loneTile = loneTileMatrix(pattern, use);
  if (loneTile) {
    context.budget.spend(areaOf(window) * COST.tilePixel);
    const layer = createLayer(context, window);
    context.draw(canvasOn(forTiles(context), layer), pattern.content, loneTile, 1);
    paint(layerBrush(layer, opacity, 0));
    releaseSurface(layer);
    return;
  }
  let layout = layOut(pattern, use, 1);
  const isTurned = layout && !keepsAxes(layout.toImage) && context.mode.samples === 1 && !context.mode.isAliased;
  if (layout && isTurned && layout.width * layout.height <= LARGEST_FINE_TILE) layout = layOut(pattern, use, 2);
  if (layout) paintRepeated(pattern, context, layout, opacity, paint);
}

/** A shape inside one tile, as design tools write an image fill, needs no resampling: the tile is drawn in place. */
function loneTileMatrix({ transform, width, height }: Pattern, { matrix, bounds }: PatternUse): Matrix | undefined {
  const toTiles = invert(multiply(transform, scaling(width, height)));
  const tiles = toTiles && roundOut(transformRect(toTiles, bounds));
  if (!tiles || widthOf(tiles) !== 1 || heightOf(tiles) !== 1) return undefined;
  return compose(matrix, transform, translation(tiles.left * width, tiles.top * height));
}

function paintRepeated(
  pattern: Pattern,
  context: RenderContext,
  layout: Layout,
  opacity: number,
  paint: (brush: Brush) => void,
): void {
  const { width, height, toImage, box } = layout;
  const isWhole = width * height <= LARGEST_WHOLE_TILE;
  const draw = (): Surface => drawTiles(forTiles(context), pattern, layout, isWhole ? rect(0, 0, width, height) : box);
  const surface = isWhole ? context.textures.get(pattern, width, height, draw) : draw();
  const interpolation = context.mode.isAliased || context.mode.samples > 1 ? 'nearest' : 'bilinear';
  paint(imageBrush(surface, { toImage, interpolation, repeats: true, grain: 1 }, opacity));
  if (!isWhole) releaseSurface(surface);
}

function forTiles(context: RenderContext): RenderContext {
  return { ...context, mode: { ...context.mode, converter: context.mode.tileConverter } };
}

interface Layout {
  /** The size of a tile in pixels. */
  readonly width: number;
  readonly height: number;
  /** From device space to the plane of those pixels. */
  readonly toImage: Matrix;
  /** The pixels of that plane that are needed: along each axis one whole tile, or less. */
  readonly box: Rect;
}

function layOut(pattern: Pattern, use: PatternUse, detail: number): Layout | undefined {
  const toDevice = multiply(use.matrix, pattern.transform);
  const toPattern = invert(toDevice);
  const scale = axisScales(toDevice);
  const width = pixelsAlong(pattern.width * scale.x * detail);
  const height = pixelsAlong(pattern.height * scale.y * detail);
  if (!toPattern || !Number.isFinite(width * height)) return undefined;
  const toPlane = multiply(scaling(width / pattern.width, height / pattern.height), toPattern);
  const seen = roundOut(inflate(transformRect(toPlane, use.window), 1));
  // So far from the first tile that float64 has no fractions left, there is no telling which pixel is meant.
  if (!contains(PRECISE_PLANE, seen) || !hasArea(seen)) return undefined;

  const [left, right] = widthOf(seen) < width ? [seen.left, seen.right] : [0, width];
  const [top, bottom] = heightOf(seen) < height ? [seen.top, seen.bottom] : [0, height];
  const area = (right - left) * (bottom - top);
  if (area > Math.max(LARGEST_PART, 2 * areaOf(use.window)))
    return layOut(pattern, use, detail * Math.sqrt(LARGEST_PART / area / 2));
  return { width, height, toImage: toPlane, box: rect(left, top, right, bottom) };
}

/** A tile that is not a whole number of pixels gets the next larger, since it will be resampled. */
function pixelsAlong(length: number): number {
  return Math.max(Math.ceil(length - 0.01), 1);
}

/** Draws the tiles that `box` touches, which are at most two along each axis. */
function drawTiles(context: RenderContext, pattern: Pattern, { width, height }: Layout, box: Rect): Surface {
  context.budget.spend(areaOf(box) * COST.tilePixel);
  // The box may be very far from the origin, and device coordinates have 32 bits.
  const local = createSurface(rectAt(0, 0, widthOf(box), heightOf(box)));
  const firstX = Math.floor(box.left / width) * width - box.left;
  const firstY = Math.floor(box.top / height) * height - box.top;
  for (const y of [firstY, firstY + height]) {
    for (const x of [firstX, firstX + width]) {
      const window = intersect(rectAt(x, y, width, height), local.box);
      const toTile = compose(translation(x, y), scaling(width / pattern.width, height / pattern.height));
      if (hasArea(window)) drawTile(narrowed(canvasOn(context, local), window), pattern.content, toTile);
    }
  }
  return movedSurface(local, box);
}

/** A tile is kept, and can be large, so it has no room for fragments itself. */
function drawTile(canvas: Canvas, content: SceneNode, m: Matrix): void {
  const { context, window } = canvas;
  if (!context.mode.keepsFragments) {
    context.draw(canvas, content, m, 1);
    return;
  }
  const tile = drawOffscreen(context, [content], m, window);
  drawSurface(canvas, tile, IDENTITY, 1);
  releaseSurface(tile);
}
