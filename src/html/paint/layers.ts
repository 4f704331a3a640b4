// The images of a background or a mask: each is sized, placed and repeated as CSS Backgrounds says.
import { COST } from '../../base/costs.js';
import { resolve } from '../../css/values/quantity.js';
import { multiply, translation } from '../../geometry/matrix.js';
import { rectPrimitive } from '../../geometry/primitive.js';
import { contains, hasArea, heightOf, intersect, type Rect, rect, rectAt, widthOf } from '../../geometry/rect.js';
import { type RoundedRect, roundedPrimitive } from '../../geometry/rounded-rect.js';
import { createShape, OPAQUE_FILL } from '../../scene/build.js';
import type { Paint, SceneNode } from '../../scene/nodes.js';
import type { Size } from '../../svg/document/element-context.js';
import type { DocumentState } from '../../svg/document/state.js';
import { concreteSize, type NaturalSize } from '../../svg/images/image.js';
import { imageAt } from '../images.js';
import type { CssGradient } from '../style/gradients.js';
import type { Layer, Repeat } from '../style/layers.js';
import type { Framed, Replaced } from '../tree/boxes.js';
import { clippedTo } from './shapes.js';

/** How tiles lie along one axis: where one starts, how far it is to the next, and the stretch that they all cover. */
interface Tiling {
  readonly start: number;
  readonly size: number;
  readonly step: number;
  readonly from: number;
  readonly to: number;
}

/** `origin` is what the layer's size and position refer to, and `shown` is where it is painted. */
export function paintLayer(
  layer: Layer,
  origin: Rect,
  shown: RoundedRect,
  framed: Framed,
  state: DocumentState,
): readonly SceneNode[] {
  const { image } = layer;
  if (image === 'none') return [];
  state.budget.spend(COST.boxLayer + ('url' in image ? 0 : image.work));
  const picture = 'url' in image ? imageAt(image.url, framed, state) : gradientPicture(image);
  const size = picture && tileSize(layer, picture, { width: widthOf(origin), height: heightOf(origin) });
  if (!picture || !size || !(size.width > 0 && size.height > 0)) return [];
  const across = tilingOf(
    layer.repeat[0],
    origin.left,
    widthOf(origin),
    size.width,
    resolve(layer.x, widthOf(origin) - size.width),
  );
  const down = tilingOf(
    layer.repeat[1],
    origin.top,
    heightOf(origin),
    size.height,
    resolve(layer.y, heightOf(origin) - size.height),
  );
  const covered = intersect(shown.area, rect(across.from, down.from, across.to, down.to));
  const tile = rectAt(across.start, down.start, across.size, down.size);
  if (!hasArea(covered)) return [];

  const fillWith = (paint: Paint): readonly SceneNode[] => {
    const fill = { ...OPAQUE_FILL, paint };
    if (contains(covered, shown.area)) return [createShape(roundedPrimitive(shown), { fill })];
    return clippedTo([createShape(rectPrimitive(covered), { fill })], shown);
  };
  const isSingle = contains(tile, covered);
  if (isSingle && !('url' in image)) return fillWith(gradientIn(image, tile));
  const content = picture.draw(isSingle ? tile : rect(0, 0, across.size, down.size));
  if (!content) return [];
  if (isSingle) return clippedTo([content], shown);
  return fillWith({
    kind: 'pattern',
    width: across.step,
    height: down.step,
    content,
    transform: translation(tile.left, tile.top),
  });
}

function gradientIn(gradient: CssGradient, area: Rect): Paint {
  const paint = gradient.paintIn(widthOf(area), heightOf(area));
  return paint.kind === 'solid'
    ? paint
    : { ...paint, transform: multiply(translation(area.left, area.top), paint.transform) };
}

function gradientPicture(gradient: CssGradient): Replaced {
  const draw = (area: Rect): SceneNode =>
    createShape(rectPrimitive(area), { fill: { ...OPAQUE_FILL, paint: gradientIn(gradient, area) } });
  return { draw };
}

/** The largest size of these proportions that fits in the room, or the smallest that covers it. */
export function fitted(ratio: number | undefined, room: Size, fit: 'contain' | 'cover'): Size {
  if (!ratio) return room;
  const isWider = ratio * room.height > room.width;
  return isWider === (fit === 'contain')
    ? { width: room.width, height: room.width / ratio }
    : { width: room.height * ratio, height: room.height };
}

/** With `round`, a whole number of tiles fills the room. */
function tileSize({ size, repeat }: Layer, natural: NaturalSize, room: Size): Size {
  const given =
    typeof size === 'string'
      ? []
      : size.map((side, i) => (side === 'auto' ? undefined : resolve(side, i === 0 ? room.width : room.height)));
  const { width, height } =
    typeof size === 'string'
      ? fitted(natural.ratio, room, size)
      : concreteSize(natural, { width: given[0], height: given[1] }, room);
  const scaleTo = (how: Repeat, whole: number, side: number): number | undefined =>
    how === 'round' ? whole / Math.max(Math.round(whole / side), 1) / side : undefined;
  const [scaleX, scaleY] = [scaleTo(repeat[0], room.width, width), scaleTo(repeat[1], room.height, height)];
  return {
    width: width * (scaleX ?? (size[0] === 'auto' ? scaleY : 1) ?? 1),
    height: height * (scaleY ?? (size[1] === 'auto' ? scaleX : 1) ?? 1),
  };
}

function tilingOf(repeat: Repeat, origin: number, whole: number, size: number, offset: number): Tiling {
  const count = Math.floor(whole / size);
  if (repeat === 'space' && count > 1)
    return { start: origin, size, step: (whole - size) / (count - 1), from: -Infinity, to: Infinity };
  const start = origin + offset;
  if (repeat === 'repeat' || repeat === 'round') return { start, size, step: size, from: -Infinity, to: Infinity };
  // A lone tile is put on whole pixels, as a box is.
  const [from, to] =
    Number.isInteger(origin) && Number.isInteger(whole) && size >= 1
      ? [Math.round(start), Math.round(start + size)]
      : [start, start + size];
  return { start: from, size: to - from, step: to - from, from, to };
}
