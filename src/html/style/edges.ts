// The sides of a box, from its style.
import { usedColor } from '../../css/values/color.js';
import { resolve } from '../../css/values/quantity.js';
import type { Edge, Framed } from '../tree/boxes.js';
import type { BoxStyle } from './box-style.js';
import { mapSides, type Sides } from './properties.js';

export function bordersOf({ borderWidth, borderStyle }: BoxStyle): Sides<number> {
  return mapSides(borderStyle, (style, side) => (style === 'none' || style === 'hidden' ? 0 : borderWidth[side]));
}

export function edgesOf({ box, style }: Framed): Sides<Edge> {
  return mapSides(bordersOf(box), (width, side) => ({
    width,
    style: box.borderStyle[side],
    color: usedColor(box.borderColor[side], style),
  }));
}

/** Border plus padding. Percentages on all sides are of the containing block's width. */
export function insetsOf(box: BoxStyle, whole: number): Sides<number> {
  return mapSides(bordersOf(box), (border, side) => border + Math.max(resolve(box.padding[side], whole), 0));
}

/** With `auto` as zero. */
export function marginsOf({ margin }: BoxStyle, whole: number): Sides<number> {
  return mapSides(margin, (length) => (length === 'auto' ? 0 : resolve(length, whole)));
}
