// The picture in the box of an `img` or an `svg`.
import { resolve } from '../../css/values/quantity.js';
import { hasArea, heightOf, type Rect, rectAt, widthOf } from '../../geometry/rect.js';
import type { RoundedRect } from '../../geometry/rounded-rect.js';
import type { SceneNode } from '../../scene/nodes.js';
import { concreteSize } from '../../svg/images/image.js';
import type { Framed, Replaced } from '../tree/boxes.js';
import { fitted } from './layers.js';
import { clippedTo, snapped } from './shapes.js';

/** `exact` is the content box before it is put on whole pixels. */
export function paintReplaced(
  framed: Framed,
  replaced: Replaced,
  exact: Rect,
  content: RoundedRect,
): readonly SceneNode[] {
  const isImage = framed.element.name !== 'svg';
  if (isImage && framed.style.visibility !== 'visible') return [];
  const area = snapped(isImage ? objectArea(framed, replaced, exact) : exact);
  const node = hasArea(area) && replaced.draw(area);
  if (!node) return [];
  return framed.box.overflowX === 'visible' ? [node] : clippedTo([node], content);
}

function objectArea({ box: { objectFit, objectPosition } }: Framed, replaced: Replaced, area: Rect): Rect {
  if (objectFit === 'fill') return area;
  const room = { width: widthOf(area), height: heightOf(area) };
  const natural = concreteSize(replaced, {}, room);
  const scaled = fitted(replaced.ratio, room, objectFit === 'cover' ? 'cover' : 'contain');
  const { width, height } =
    objectFit === 'none' || (objectFit === 'scale-down' && natural.width < scaled.width) ? natural : scaled;
  const [x, y] = [resolve(objectPosition.x, room.width - width), resolve(objectPosition.y, room.height - height)];
  return rectAt(area.left + x, area.top + y, width, height);
}
