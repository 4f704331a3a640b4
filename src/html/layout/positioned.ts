// Absolute positions, after CSS 2 §10.3.7 and §10.6.4. Such a box affects no other, so it is laid out when it is painted.
import { resolve } from '../../css/values/quantity.js';
import { heightOf, type Rect, widthOf } from '../../geometry/rect.js';
import { marginsOf } from '../style/edges.js';
import { BOTTOM, LEFT, mapSides, RIGHT, TOP } from '../style/properties.js';
import type { Layout, Placed, StaticPosition } from './fragments.js';
import { across, clamp, down, heightConstraintOf, proportionsOf } from './sizes.js';

/** `within` is the containing block, in the same space as the static position. */
export function placePositioned(position: StaticPosition, within: Rect, layout: Layout): Placed {
  const { positioned: box, x, y, anchorX, anchorY } = position;
  const space = { width: widthOf(within), height: heightOf(within) };
  const [top, right, bottom, left] = mapSides(box.box.offsets, (length, side) =>
    length === 'auto' ? undefined : resolve(length, side === TOP || side === BOTTOM ? space.height : space.width),
  );
  const margin = marginsOf(box.box, space.width);
  const stretches = box.kind !== 'replaced' && box.kind !== 'table';

  const widths = layout.widthConstraintOf(box, space);
  const besideStatic = anchorX === 0 ? within.right - x : anchorX === 1 ? x - within.left : space.width;
  const room =
    (left === undefined && right === undefined ? besideStatic : space.width - (left ?? 0) - (right ?? 0)) -
    across(margin);
  const fillsWidth = stretches && left !== undefined && right !== undefined;
  const width = clamp(widths.given ?? (fillsWidth ? room : clamp(room, layout.autoWidthsOf(box, space))), widths);

  const heights = heightConstraintOf(box, space);
  const isFree = stretches && box.box.height === 'auto' && !proportionsOf(box, 0);
  const height =
    isFree && top !== undefined && bottom !== undefined
      ? clamp(space.height - top - bottom - down(margin), heights)
      : undefined;
  const fragment = layout.layOut(box, space, { width, height });

  const start = (
    near: number | undefined,
    far: number | undefined,
    sides: number[],
    size: number,
    whole: number,
  ): number | undefined => {
    const [before, after] = sides.map((side) => margin[side]);
    if (far === undefined) return near === undefined ? undefined : near + before;
    const free = whole - (near ?? 0) - far - before - size - after;
    const [isAutoBefore, isAutoAfter] = sides.map((side) => box.box.margin[side] === 'auto');
    const isVertical = sides[0] === TOP;
    if (near === undefined || (isAutoBefore && !isAutoAfter)) return (near ?? 0) + before + free;
    return near + before + (isAutoBefore && (free > 0 || isVertical) ? free / 2 : 0);
  };
  const fromLeft = start(left, right, [LEFT, RIGHT], fragment.width, space.width);
  const fromTop = start(top, bottom, [TOP, BOTTOM], fragment.height, space.height);
  return {
    fragment,
    x: fromLeft === undefined ? x + margin[LEFT] - anchorX * (fragment.width + across(margin)) : within.left + fromLeft,
    y: fromTop === undefined ? y + margin[TOP] - anchorY * (fragment.height + down(margin)) : within.top + fromTop,
  };
}
