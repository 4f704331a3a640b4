// Vertical writing is laid out as horizontal writing, and then turned a quarter clockwise.
import type { BoxStyle } from '../style/box-style.js';
import { mapSides, type Sides } from '../style/properties.js';

/** A style as it is before the turn: what ends up on the right starts at the top. */
export function turned(box: BoxStyle): BoxStyle {
  const back = <T>(sides: Sides<T>): Sides<T> => mapSides(sides, (_, side) => sides[(side + 1) % 4]);
  return {
    ...box,
    ...{ width: box.height, minWidth: box.minHeight, maxWidth: box.maxHeight, overflowX: box.overflowY },
    ...{ height: box.width, minHeight: box.minWidth, maxHeight: box.maxWidth, overflowY: box.overflowX },
    offsets: back(box.offsets),
    margin: back(box.margin),
    padding: back(box.padding),
    borderWidth: back(box.borderWidth),
    borderStyle: back(box.borderStyle),
    borderColor: back(box.borderColor),
    radii: mapSides(back(box.radii), ([across, down]) => [down, across]),
  };
}

/** What the content of a vertical box takes from the box itself: how it is laid out, but no size, side or paint. */
export function contentStyle(box: BoxStyle, plain: BoxStyle): BoxStyle {
  const { display, flexDirection, flexWrap, justifyContent, alignContent, alignItems, rowGap, columnGap } = box;
  return {
    ...plain,
    content: box.content,
    display,
    flexDirection,
    flexWrap,
    justifyContent,
    alignContent,
    alignItems,
    rowGap,
    columnGap,
  };
}
